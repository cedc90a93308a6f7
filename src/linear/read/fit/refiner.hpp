#pragma once

#include "base/work.hpp"
#include "linear/read/fit/symbol_model.hpp"
#include "numeric/least_squares.hpp"

namespace guardbar {

/// Fits a `SymbolModel` to the light by the Gauss-Newton method (Nocedal and Wright, Numerical Optimization,
/// 10.3). With r the residuals and p the parameters, it minimises
///
///   cost = |r|^2 + sum k_i (p_i - expected_i)^2,   where k_i = the variance of a cell / that of p_i's prior,
///
/// by steps that solve (J'J + K) step = J'r + K (expected - p). A step that raises the cost is taken back.
class Refiner {
 public:
  /// Starts from the candidate's bounds, blur and ratio. Returns false when it cannot be modelled.
  [[nodiscard]] bool start(const Light& light, const Candidate& candidate);

  /// Steps until the cost stops falling. The candidate may have other values than at the start. Returns false
  /// when the light does not determine the parameters.
  [[nodiscard]] bool refine(const Candidate& candidate, int mostSteps, Work& work);

  [[nodiscard]] const SymbolModel& model() const { return model_; }
  [[nodiscard]] const Parameters& parameters() const { return parameters_; }

  /// The part of a change d to the model that the parameters could mimic, as L^-1 J'd, where L L' = J'J + K.
  /// `count` is a multiple of 4.
  void project(const float* change, int firstCell, int count, Parameters& projection) const;
  /// The same for the residuals, which is the step that was not taken.
  [[nodiscard]] const Parameters& remainingStep() const { return whitenedStep_; }

 private:
  bool fitWarp(const Candidate& candidate);
  bool factorNormalEquations();
  bool takeStep(const Candidate& candidate, Work& work);
  [[nodiscard]] float costOf(const Parameters& parameters) const;

  SymbolModel model_;
  Parameters parameters_{};
  Parameters expected_{};
  Parameters stiffness_{};  ///< The k_i.
  Parameters whitenedStep_{};
  LeastSquares equations_;
};

}  // namespace guardbar
