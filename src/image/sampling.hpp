#pragma once

#include "base/simd.hpp"
#include "image/line.hpp"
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

  /// Writes `line.count` gray levels, rounded up to four.
  void alongLine(const Line& line, Shift shift, float* gray) const;
  void alongLine(Point origin, Point step, int count, float* gray) const {
    alongLine({origin, step, count}, {}, gray);
  }

 private:
  /// For each of four points, the square of pixels round it.
  struct Taps {
    simd::I32 offsets;       ///< Of the upper left pixel.
    simd::I16 rightWeights;  ///< Of the right pixel: once for each row.
    simd::I16 rowWeights;    ///< Of the upper row, and of the lower.
  };

  /// Takes parts of the level's pixels, from the first pixel's centre.
  [[nodiscard]] Taps tapsAt(simd::F32 x, simd::F32 y) const;
  [[nodiscard]] simd::F32 blend(const Taps& taps) const;

  // Wasm builds a constant vector anew wherever it is used, so those that each point needs are kept here.
  simd::F32 scale_;
  simd::F32 halfPixel_;
  simd::F32 lastX_;
  simd::F32 lastY_;
  simd::F32 shifter_;
  simd::F32 perWeight_;
  simd::I32 fractions_;
  simd::I32 stride_;
  const std::uint8_t* upper_;  ///< The first row, and the second if there is one.
  const std::uint8_t* lower_;
  float width_;
  float height_;
};

}  // namespace guardbar
