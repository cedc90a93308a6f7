#pragma once

#include "base/simd.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Samples one level of a pyramid, at points given in the pixels of the full image.
class LevelSampler {
 public:
  /// Takes the coarsest level whose pixels are no wider than `mostPixelWidth`.
  LevelSampler(const Pyramid& pyramid, float mostPixelWidth);

  /// The gray levels at four points, interpolated. Points outside the image take the nearest pixel.
  [[nodiscard]] simd::F32 at(simd::F32 x, simd::F32 y) const;

  /// 1 for each point that is inside the image, and 0 for the others.
  [[nodiscard]] simd::F32 isInside(simd::F32 x, simd::F32 y) const {
    return simd::toFloat((x >= 0) & (y >= 0) & (x <= width_) & (y <= height_) & 1);
  }

  /// Writes `count` levels, rounded up to four, from `origin` on.
  void alongLine(Point origin, Point step, int count, float* gray) const;

 private:
  // Wasm builds a constant vector anew wherever it is used, so those that `at` needs are kept here.
  simd::F32 scale_;
  simd::F32 first_;
  simd::F32 lastX_;
  simd::F32 lastY_;
  simd::F32 shifter_;
  simd::U32 bias_;
  simd::I32 fractions_;
  simd::I32 stride_;
  const std::uint8_t* upper_;  ///< The first row, and the second if there is one.
  const std::uint8_t* lower_;
  float width_;
  float height_;
};

}  // namespace guardbar
