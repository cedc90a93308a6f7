#pragma once

#include <array>

#include "numeric/least_squares.hpp"
#include "numeric/point_spread.hpp"
#include "stacked/patterns.hpp"

namespace guardbar::pdf417 {

/// The darkness along one pattern, in any unit, and half a module past each end. Sample i lies at
/// (i - 1/2) / 2 modules.
constexpr int kWindowSamples = kCellsPerModule * (kModules + 1);
using Window = std::array<float, kWindowSamples>;

/// Removes a window's mean and slope, which shadow and glare set. Scales it to a length of 1, and returns the
/// length that it had.
float normalise(Window& window);

/// What printer and camera do to an edge, in modules.
struct Optics {
  float sigma = 0.45F;
  float spread = 0;  ///< How far ink reaches past each edge of a bar.

  /// With `change` added, within what can be read.
  [[nodiscard]] Optics movedBy(Optics change) const;
};

/// How well a pattern explains a window, and what would explain it better.
struct PatternFit {
  float misfit = 1;  ///< The share of the window's variance that is left unexplained.
  float left = 0;    ///< Modules by which to move the window's ends in the reading direction.
  float right = 0;
  Optics change{0, 0};
};

/// Patterns as the camera shows them. With S the blurred step, a pattern's picture is the sum over its edges
/// k of s_k S(x - k + s_k spread), where s_k is 1 into a bar and -1 out of it.
class Templates {
 public:
  /// Must come before all else.
  void assign(Optics optics);
  [[nodiscard]] Optics optics() const { return optics_; }

  /// What all pictures share: the edges at 0 and 17, and the likely ink of the neighbours.
  [[nodiscard]] const Window& frame() const { return frame_; }
  /// The signed step at the left of a module from 1 to 16.
  [[nodiscard]] const Window& edge(int module, bool intoBar) const { return edges_[module][intoBar ? 1 : 0]; }

  [[nodiscard]] Window draw(Pattern pattern) const;

  /// One damped Gauss-Newton step on light, contrast, both ends and the optics. `window` is normalised.
  PatternFit fit(const Window& window, Pattern pattern);

 private:
  [[nodiscard]] const float* placed(const EdgeTable& table, int module, bool intoBar) const;

  Optics optics_;
  EdgeResponse response_;
  Window frame_{};
  std::array<std::array<Window, 2>, kModules> edges_{};
  LeastSquares solver_;
};

}  // namespace guardbar::pdf417
