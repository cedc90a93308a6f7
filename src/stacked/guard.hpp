#pragma once

#include "guardbar/fixed_vector.hpp"
#include "stacked/scene.hpp"
#include "stacked/seed_finder.hpp"

namespace guardbar::pdf417 {

/// A stretch of a start or stop pattern.
struct Guard {
  /// Modules from one point to the next.
  static constexpr int kStep = 2;
  static constexpr int kMostPoints = 33;

  Side side = Side::Start;
  FixedVector<Point, kMostPoints> edge;  ///< Along its border with the row indicators.
  Point width;                           ///< Its 17 modules in the reading direction, square to its bars.
  Optics optics;
  float misfit = 0;  ///< The mean over its crossings.

  [[nodiscard]] float module() const { return lengthOf(width) / kModules; }
  [[nodiscard]] int modules() const { return kStep * (edge.size() - 1); }
  /// The point of the edge this many modules from its first. Past its ends the edge goes straight on.
  [[nodiscard]] Point at(float modules) const;
  /// Whether a seed lies on this stretch.
  [[nodiscard]] bool covers(const Seed& seed) const;
};

/// Follows a guard both ways from a seed, round bends and across scratches.
class GuardTracer {
 public:
  /// Returns false when the seed is no guard.
  bool trace(const Scene& scene, const Seed& seed, Guard& guard);

 private:
  struct Crossing {
    Point left;
    Point right;
  };

  PatternFit settle(const Scene& scene, Crossing& crossing);
  void follow(const Scene& scene, Crossing crossing, float direction, int mostPoints, Guard& guard);

  Pattern pattern_ = 0;
  Templates templates_;
  float misfit_ = 0;
  Point widths_;  ///< The sum over the crossings that fitted.
  int fitted_ = 0;
};

}  // namespace guardbar::pdf417
