#pragma once

#include <array>

#include "base/simd.hpp"
#include "linear/read/fit/templates.hpp"
#include "linear/read/light.hpp"

namespace guardbar {

// A Kalman filter (Kalman, Journal of Basic Engineering 82(1), 1960) follows a symbol's place, size and light
// from character to character. Its state is the correction c that the present estimate needs, which has mean
// 0 and covariance P. `Window` is its update, and `advanced` its prediction.

/// The lanes of a correction.
struct Drift {
  static constexpr int kShift = 0;    ///< In modules.
  static constexpr int kStretch = 1;  ///< Of the module, as a share.
  static constexpr int kOffset = 2;   ///< In ink.
  static constexpr int kGain = 3;     ///< Of the ink about one half, as a share.
};

using Covariance = std::array<simd::F32, 4>;
using Tail = std::array<float, kTailCells>;

/// Where the next character is expected, and how sure that is.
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

/// The ink where an estimate puts the next character. To first order it is d + J c, where d is the ink less
/// the blur of earlier characters. For a template t, and cells of variance v, the likeliest correction
/// minimises
///
///   error(c) = |d + J c - t|^2 + v c' P^-1 c.
///
/// With G = (P J'J + v I)^-1 P, which is the same for every template, and b = J'(d - t),
///
///   c = -G b,      error = |d - t|^2 + c.b,      and P becomes v G.
///
/// So a template costs four dot products: with d, and with the columns of J but the constant one.
class Window {
 public:
  /// `variance` is that of a cell's ink about its template. The first order holds for about half a module, so
  /// the ink may be taken where a guess at the correction puts it, as in an iterated Kalman filter.
  Window(const Light& light, const Estimate& estimate, bool startsWithBar, int lag, int cells, float variance,
         simd::F32 guess = simd::F32{});

  /// Four templates at once, a lane each. The error includes what the correction costs.
  struct Match {
    simd::F32 error;
    std::array<simd::F32, 4> correction;

    [[nodiscard]] simd::F32 correctionOf(int lane) const {
      return simd::F32{correction[0][lane], correction[1][lane], correction[2][lane], correction[3][lane]};
    }
  };
  [[nodiscard]] Match match(const float* pictures) const;

  /// After the correction, whichever template it was for.
  [[nodiscard]] Covariance covariance() const {
    return {gain_[0] * variance_, gain_[1] * variance_, gain_[2] * variance_, gain_[3] * variance_};
  }

 private:
  /// In `kInkUnits`, with zeros up to a whole vector.
  using Column = std::array<std::int16_t, kMaxWindow + 4>;

  [[nodiscard]] simd::F32 timesJacobian(const Column& column) const;

  Column data_;                     ///< d.
  std::array<Column, 4> jacobian_;  ///< J, in the order of `Drift`.
  Covariance gain_;                 ///< G.
  simd::F32 pull_{};                ///< J'd.
  float energy_ = 0;                ///< |d|^2.
  float sign_;                      ///< The offset's column of J, which is the same in every cell.
  float variance_;
  int size_;
};

}  // namespace guardbar
