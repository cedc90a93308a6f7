#include "synthesis/processing.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace synthesis {
namespace {

constexpr int kSide = 8;
using Block = std::array<std::array<float, kSide>, kSide>;

/// The orthonormal cosine transform, with a row for each frequency; or its inverse.
Block cosines(bool isInverse) {
  Block basis;
  for (int frequency = 0; frequency < kSide; ++frequency) {
    for (int x = 0; x < kSide; ++x) {
      (isInverse ? basis[x][frequency] : basis[frequency][x]) =
          std::sqrt((frequency == 0 ? 1.0F : 2.0F) / kSide) *
          std::cos(std::numbers::pi_v<float> * frequency * (x + 0.5F) / kSide);
    }
  }
  return basis;
}

/// Transforms the rows, and then the columns.
Block transformed(Block block, const Block& basis) {
  for (int pass = 0; pass < 2; ++pass) {
    Block next{};
    for (int i = 0; i < kSide; ++i) {
      for (int j = 0; j < kSide; ++j) {
        for (int k = 0; k < kSide; ++k) next[i][j] += basis[i][k] * block[j][k];
      }
    }
    block = next;
  }
  return block;
}

float sharpenedAt(const Photo& photo, int x, int y, float sharpening) {
  const auto at = [&](int dx, int dy) -> float {
    return photo.pixels[std::clamp(y + dy, 0, photo.height - 1) * photo.width +
                        std::clamp(x + dx, 0, photo.width - 1)];
  };
  const float around = (at(-1, -1) + at(1, -1) + at(-1, 1) + at(1, 1)) / 4;
  return at(0, 0) + sharpening * (at(0, 0) - around);
}

}  // namespace

Photo processed(Photo photo, const Processing& processing) {
  const Block forward = cosines(false);
  const Block inverse = cosines(true);
  const Photo raw = photo;
  for (int top = 0; top + kSide <= photo.height; top += kSide) {
    for (int left = 0; left + kSide <= photo.width; left += kSide) {
      Block block;
      for (int i = 0; i < kSide * kSide; ++i)
        block[i / kSide][i % kSide] =
            sharpenedAt(raw, left + i % kSide, top + i / kSide, processing.sharpening);
      block = transformed(block, forward);
      for (int i = 0; i < kSide * kSide; ++i) {
        const int frequency = i / kSide + i % kSide;
        const float step = processing.coarseness * (1 + frequency / 2.0F);
        block[i / kSide][i % kSide] = step * std::rint(block[i / kSide][i % kSide] / step);
      }
      block = transformed(block, inverse);
      for (int i = 0; i < kSide * kSide; ++i) {
        photo.pixels[(top + i / kSide) * photo.width + left + i % kSide] =
            static_cast<std::uint8_t>(std::clamp(block[i / kSide][i % kSide] + 0.5F, 0.0F, 255.0F));
      }
    }
  }
  return photo;
}

}  // namespace synthesis
