#include "image/gradient_map.hpp"

#include <algorithm>
#include <array>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A cell's gradient energy from sensor noise alone. Higher ignores more noise, and fainter codes with it.
constexpr float kNoiseEnergy = 16 * 6.0F;
/// Brings the score of black and white bars to about 255.
constexpr float kScoreGain = 3.2F;

/// That of one difference of 150 gray levels.
constexpr float kCrispEnergy = 22'500;

constexpr int kChunk = 4 * kCellSize;
/// Rows of cells kept for smoothing, and the values that each holds: cosine, sine and magnitude.
constexpr int kRingRows = 3;
constexpr int kChannels = 3;

/// Nine rows of pixels: a cell's eight, and the one below.
using Rows = std::array<const std::uint8_t*, kCellSize + 1>;

struct TwoCells {
  I32 xx{};
  I32 yy{};
  I32 xy{};
};

[[gnu::always_inline]] inline TwoCells sumTwoCells(const Rows& rows, int x) {
  TwoCells sums;
  const auto add = [&sums](I16 gx, I16 gy) {
    sums.xx += dotPairs(gx, gx);
    sums.yy += dotPairs(gy, gy);
    sums.xy += dotPairs(gx, gy);
  };
  for (const int y : {1, 5}) {
    add(oddBytes(rows[y] + x) - evenBytes(rows[y] + x - 1),
        evenBytes(rows[y + 1] + x) - evenBytes(rows[y - 1] + x));
    add(oddBytes(rows[y + 2] + x + 1) - evenBytes(rows[y + 2] + x),
        oddBytes(rows[y + 3] + x) - oddBytes(rows[y + 1] + x));
  }
  return sums;
}

F32 perCell(I32 left, I32 right) {
  return toFloat(__builtin_shufflevector(left, right, 0, 2, 4, 6) +
                 __builtin_shufflevector(left, right, 1, 3, 5, 7));
}

}  // namespace

void sumTensors(GrayView image, int cellRow, int cells, TensorRow sums) {
  Rows rows;
  for (int y = 0; y <= kCellSize; ++y)
    rows[y] = image.row(std::min(cellRow * kCellSize + y, image.height - 1));
  std::array<std::array<std::uint8_t, kChunk + 2>, kCellSize + 1> padded;
  Rows paddedRows;

  for (int cell = 0; cell < cells; cell += 4) {
    int x = cell * kCellSize;
    const Rows* source = &rows;
    if (x == 0 || x + kChunk >= image.width) {
      const int inside = std::min(kChunk + 1, image.width - x);
      for (int y = 0; y <= kCellSize; ++y) {
        std::uint8_t* copy = padded[y].data() + 1;
        copy[-1] = rows[y][std::max(x - 1, 0)];
        if (inside >= kChunk) {
          std::memcpy(copy, rows[y] + x, kChunk);
          copy[kChunk] = rows[y][x + inside - 1];
        } else {
          for (int i = 0; i <= kChunk; ++i) copy[i] = rows[y][x + std::min(i, inside - 1)];
        }
        paddedRows[y] = copy;
      }
      source = &paddedRows;
      x = 0;
    }
    const TwoCells left = sumTwoCells(*source, x);
    const TwoCells right = sumTwoCells(*source, x + kChunk / 2);
    store(sums.xx + cell, perCell(left.xx, right.xx));
    store(sums.yy + cell, perCell(left.yy, right.yy));
    store(sums.xy + cell, perCell(left.xy, right.xy));
  }
}

bool GradientMap::build(GrayView image) {
  width_ = (image.width + kCellSize - 1) / kCellSize;
  height_ = (image.height + kCellSize - 1) / kCellSize;
  stride_ = roundUp(width_) + 4;
  const auto cells = static_cast<std::size_t>(stride_) * (height_ + 2);
  const int ringSize = (kRingRows + 1) * kChannels * stride_;
  if (!rows_.reserve(ringSize) || !cosines_.reserve(cells) || !sines_.reserve(cells) ||
      !scores_.reserve(cells) || !crispness_.reserve(cells)) {
    return false;
  }
  std::fill_n(rows_.data(), ringSize, 0.0F);
  std::fill_n(scores_.data(), cells, 0);

  for (int y = 0; y <= height_; ++y) {
    float* row = &rows_[y % kRingRows * kChannels * stride_];
    if (y == height_) {
      std::fill_n(row, kChannels * stride_, 0.0F);
    } else {
      const TensorRow sums{row + 1, row + 1 + stride_, row + 1 + 2 * stride_};
      sumTensors(image, y, width_, sums);
      // Dividing by the magnitude keeps one strong edge from outvoting its neighbours.
      for (int x = 0; x < width_; x += 4) {
        const F32 xx = load(sums.xx + x);
        const F32 yy = load(sums.yy + x);
        store(&crispness_[cellAt(x, y)], lowBytes(((xx > kCrispEnergy) & 1) | ((yy > kCrispEnergy) & 2)));
        const F32 magnitude = sqrt(xx + yy + kNoiseEnergy);
        const F32 inverse = 1 / magnitude;
        store(sums.xx + x, (xx - yy) * inverse);
        store(sums.yy + x, 2 * load(sums.xy + x) * inverse);
        store(sums.xy + x, magnitude);
      }
    }
    if (y > 0) smoothRow(y - 1);
  }
  return true;
}

void GradientMap::smoothRow(int y) {
  const int rowSize = kChannels * stride_;
  const float* ring = rows_.data();
  float* columns = &rows_[kRingRows * rowSize];
  for (int i = 0; i < rowSize; i += 4) {
    store(columns + i, load(ring + i) + load(ring + rowSize + i) + load(ring + 2 * rowSize + i));
  }
  const auto threeWide = [](const float* at) { return load(at) + load(at + 1) + load(at + 2); };
  const int first = cellAt(0, y);
  for (int x = 0; x < width_; x += 4) {
    const F32 cosine = threeWide(columns + x);
    const F32 sine = threeWide(columns + stride_ + x);
    const F32 magnitude = threeWide(columns + 2 * stride_ + x);
    const F32 strength = sqrt(cosine * cosine + sine * sine);
    // The square root of strength times coherence squared.
    const F32 score = kScoreGain * sqrt(strength) * strength / magnitude;
    store(&cosines_[first + x], cosine);
    store(&sines_[first + x], sine);
    store(&scores_[first + x], lowBytes(round(min(score, splat(255)))));
  }
  for (int x = width_; x < roundUp(width_); ++x) scores_[first + x] = 0;
}

}  // namespace guardbar
