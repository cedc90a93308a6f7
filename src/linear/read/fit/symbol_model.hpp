#pragma once

#include <array>

#include "base/work.hpp"
#include "linear/read/light.hpp"
#include "numeric/least_squares.hpp"
#include "numeric/point_spread.hpp"

namespace guardbar {

/// The picture that a symbol with given characters makes in a profile, refined by Gauss-Newton steps.
/// The light is resampled on cells that are even in the symbol's own modules, and scaled to ink.
class SymbolModel {
 public:
  static constexpr int kMaxCells = 1280;
  static constexpr int kMaxEdges = 512;
  /// With room for an edge's reach on both sides.
  static constexpr int kCellPadding = 32;

  struct Cells {
    std::array<float, kMaxCells + 2 * kCellPadding> storage{};
    float& operator[](int cell) { return storage[cell + kCellPadding]; }
    const float& operator[](int cell) const { return storage[cell + kCellPadding]; }
  };

  /// A value for each of the model's parameters, padded to whole vectors.
  static constexpr int kVectorSize = 28;
  using Vector = std::array<float, kVectorSize>;

  /// Starts from the candidate's bounds, blur and ratio. Returns false when it is too long to model.
  bool start(const Light& light, const Candidate& candidate);

  /// Steps until the error stops falling. The candidate may have other values than at the start.
  /// Returns false when the light does not determine the parameters.
  [[nodiscard]] bool refine(const Candidate& candidate, int mostSteps, Work& work);

  /// Copies the bounds, blur, residuals and quiet zones to the candidate.
  void describe(Candidate& candidate) const;

  [[nodiscard]] int cells() const { return cells_; }
  [[nodiscard]] const Cells& residuals() const { return residuals_; }
  [[nodiscard]] float meanSquaredError() const { return squaredError_ / static_cast<float>(cells_); }
  /// The mean squared error over one character and the module on each side of it.
  [[nodiscard]] float errorAround(int character) const;
  [[nodiscard]] const EdgeTable& step() const { return response_.step; }
  [[nodiscard]] int firstEdgeOf(int character) const { return firstEdges_[character]; }
  /// In cells, before ink spread. Even edges lead into a bar.
  [[nodiscard]] float edge(int index) const { return edges_[index]; }
  /// Cells by which ink spread moves an edge.
  [[nodiscard]] float spreadOf(int edge) const {
    return edge % 2 == 0 ? -parameters_.spread : parameters_.spread;
  }
  [[nodiscard]] float wideRatio() const { return parameters_.wideRatio; }

  /// The part of a change to the model that the parameters could mimic, whitened. `count` is a multiple of 4.
  void project(const float* change, int firstCell, int count, Vector& projection) const;
  /// The same for the residuals, which is the step that was not taken.
  [[nodiscard]] const Vector& remainingStep() const { return gradient_; }

  /// For the inspector: the position of a cell's start in samples, and the light that the model gives it.
  [[nodiscard]] float positionOf(float cell) const;
  [[nodiscard]] float modelledLight(int cell) const;

 private:
  static constexpr int kWarpTerms = 8;
  static constexpr int kPaperTerms = 5;
  static constexpr int kBlackTerms = 4;

  /// Arrays are coefficients of Legendre polynomials along the symbol.
  struct Parameters {
    std::array<float, kWarpTerms> warp;    ///< Position, in units of `module_`.
    std::array<float, kPaperTerms> paper;  ///< Light, in units of `contrast_`.
    std::array<float, kBlackTerms> black;
    float logSigma;  ///< Relative to `sigma_`.
    float sigmaSlope;
    float sigmaBend;
    float disc;
    float spread;  ///< Modules by which bars are too wide.
    float tone;    ///< The bend of what is left of the camera's tone curve.
    float wideRatio;
    float gap;
  };
  static constexpr int kUnknowns = sizeof(Parameters) / sizeof(float);
  static const Parameters kPriorDeviations;
  using Edges = FixedVector<float, kMaxEdges>;

  float layOut(const Candidate& candidate, float wideRatio, float gap, Edges& edges);
  bool fitWarp(const Candidate& candidate);
  void evaluate(const Candidate& candidate);
  void sample();
  void draw(const EdgeTable& table, const float* weights, Cells& out) const;
  void differentiate(const Candidate& candidate);
  bool factorNormalEquations();
  [[nodiscard]] Levels levelsAt(int cell) const;
  [[nodiscard]] float sigma() const { return sigma_ * std::exp(parameters_.logSigma); }

  const Light* light_ = nullptr;
  Parameters parameters_{};
  Parameters expected_{};
  int unknowns_ = 0;
  int cells_ = 0;
  int firstCell_ = 0;    ///< Where the first bar begins.
  int symbolCells_ = 0;  ///< From there to where the last ends.
  float module_ = 0;
  float contrast_ = 0;
  float sigma_ = 0;
  float cellsPerModule_ = kCellsPerModule;
  float squaredError_ = 0;
  Edges edges_;
  Edges movedEdges_;
  std::array<int, kMaxCharacters + 1> firstEdges_{};
  int characters_ = 0;
  EdgeResponse response_;
  std::array<Cells, kWarpTerms> basis_;
  Cells positions_;
  Cells ink_;
  Cells perContrast_;
  Cells model_;
  Cells residuals_;
  Cells slope_;
  std::array<Cells, kVectorSize> columns_;  ///< The last few only fill a vector.
  LeastSquares equations_;
  Vector gradient_{};
};

}  // namespace guardbar
