#pragma once

#include <algorithm>

#include "base/simd.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// The gray levels at four points, interpolated. Here pixel centres lie at whole numbers. Points outside the
/// image take the nearest pixel.
[[gnu::always_inline]] inline simd::F32 interpolateFour(GrayView image, simd::F32 x, simd::F32 y) {
  using namespace simd;
  const auto lastX = static_cast<float>(image.width - 1);
  const auto lastY = static_cast<float>(image.height - 1);
  const int nextRow = image.height > 1 ? image.stride : 0;
  // In this order of operands, a coordinate that is not a number becomes 0.
  x = min(max(F32{}, x), splat(lastX));
  y = min(max(F32{}, y), splat(lastY));
  const I32 column = round(clamp(x - 0.5F, 0, lastX - 1));
  const I32 row = round(clamp(y - 0.5F, 0, std::max(lastY - 1, 0.0F)));
  const I32 offsets = row * image.stride + column;
  const auto pairAt = [&](int offset) { return loadAs<std::uint16_t>(image.data + offset); };
  // For each point, two neighbours on the upper row and two on the lower.
  const U16 pairs{pairAt(offsets[0]),           pairAt(offsets[0] + nextRow), pairAt(offsets[1]),
                  pairAt(offsets[1] + nextRow), pairAt(offsets[2]),           pairAt(offsets[2] + nextRow),
                  pairAt(offsets[3]),           pairAt(offsets[3] + nextRow)};
  const auto byte = [four = bitsAs<I32>(pairs)](int n) { return toFloat(four >> (8 * n) & 0xFF); };
  const F32 right = x - toFloat(column);
  const F32 upper = byte(0) + (byte(1) - byte(0)) * right;
  const F32 lower = byte(2) + (byte(3) - byte(2)) * right;
  return upper + (lower - upper) * (y - toFloat(row));
}

/// Samples one level of a pyramid, at points given in the pixels of the full image.
class LevelSampler {
 public:
  /// Takes the coarsest level whose pixels are no wider than `mostPixelWidth`.
  LevelSampler(const Pyramid& pyramid, float mostPixelWidth) : image_(pyramid.level(0)) {
    for (int level = 1; level < pyramid.levels() && mostPixelWidth * scale_ >= 2; ++level) {
      image_ = pyramid.level(level);
      scale_ /= 2;
    }
  }

  [[nodiscard]] simd::F32 at(simd::F32 x, simd::F32 y) const;

  /// 1 for each point that is inside the image, and 0 for the others.
  [[nodiscard]] simd::F32 isInside(simd::F32 x, simd::F32 y) const {
    x *= scale_;
    y *= scale_;
    return simd::toFloat((x >= 0) & (y >= 0) & (x <= static_cast<float>(image_.width)) &
                         (y <= static_cast<float>(image_.height)) & 1);
  }

  /// Writes `count` levels, rounded up to four, from `origin` on.
  void alongLine(Point origin, Point step, int count, float* gray) const;

 private:
  GrayView image_;
  float scale_ = 1;
};

}  // namespace guardbar
