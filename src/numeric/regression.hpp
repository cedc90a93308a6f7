#pragma once

#include <span>

#include "numeric/least_squares.hpp"

namespace guardbar {

/// Finds the x that minimises the sum of weight * (row . x - target)^2 over some equations.
class Regression {
 public:
  void reset(int unknowns);
  /// `row` has one value for each unknown.
  void add(std::span<const float> row, float target, float weight = 1);
  /// Adds the equation x[unknown] = target.
  void pull(int unknown, float target, float weight);
  /// Returns false when the equations do not determine x.
  [[nodiscard]] bool solve();

  /// Of x, once solved.
  [[nodiscard]] float operator[](int unknown) const { return vector_[unknown]; }

  /// The normal equations, for a caller that sums them itself.
  float& product(int row, int column) { return system_.at(row, column); }
  float& gradient(int unknown) { return vector_[unknown]; }

 private:
  LeastSquares system_;
  LeastSquares::Vector vector_{};
};

}  // namespace guardbar
