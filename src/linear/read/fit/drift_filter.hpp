#pragma once

#include <array>

#include "base/simd.hpp"
#include "linear/read/fit/templates.hpp"
#include "linear/read/light.hpp"

namespace guardbar {

/// Of four corrections: the shift in modules, the relative stretch, the offset in ink and the relative gain.
using Covariance = std::array<simd::F32, 4>;
using Tail = std::array<float, kTailCells>;

/// The state of a Kalman filter that follows a symbol's place, size and light from character to character.
struct Estimate {
  Covariance covariance;
  Tail tail;       ///< The blur of the characters so far, on the cells of the next window.
  float position;  ///< Where the next character begins, in samples.
  float module;
  Levels levels;
};

Estimate firstEstimate(float position, float module, Levels levels, const Tail& tail);

/// What one character showed.
struct Observation {
  simd::F32 correction;
  const Covariance& covariance;
  float end;  ///< With the correction applied.
  int cells;
  const float* tail;
  bool startsWithBar;
};

/// The estimate for the next character. `trend` is a further stretch that is expected there.
Estimate advanced(const Estimate& estimate, const Observation& observation, float trend);

/// The ink where an estimate puts the next character. To first order it is `data + J * correction`, so for
/// any template the likeliest correction, and the error that remains, follow from four dot products.
class Window {
 public:
  /// `variance` is that of a cell's ink about its template.
  Window(const Light& light, const Estimate& estimate, bool startsWithBar, int lag, int cells,
         float variance);

  /// Four templates at once, a lane each. The error includes what the correction costs.
  struct Match {
    simd::F32 error;
    std::array<simd::F32, 4> correction;
  };
  [[nodiscard]] Match match(const float* pictures) const;

  /// After the correction, whichever template it was for.
  [[nodiscard]] Covariance covariance() const {
    return {gain_[0] * variance_, gain_[1] * variance_, gain_[2] * variance_, gain_[3] * variance_};
  }

 private:
  struct Cell {
    simd::F32 data, shift, stretch, gain;  ///< Each the same in all lanes.
  };

  std::array<Cell, kMaxWindow> cells_;
  Covariance gain_;
  simd::F32 pull_{};
  float energy_ = 0;
  float sign_;
  float variance_;
  int size_;
};

}  // namespace guardbar
