#pragma once

#include <array>

#include "linear/read/fit/parameters.hpp"
#include "linear/read/light.hpp"
#include "numeric/point_spread.hpp"

namespace guardbar {

/// The picture that a symbol with given characters makes in a profile, as a function of its parameters.
///
/// The symbol is cut into cells of half a module. With P_k the Legendre polynomials along it, cell c has
///
///   place     x(c) = module * sum warp_k P_k(c)
///   light     l(c) = the mean of the profile from x(c) to x(c + 1)
///   darkness  u(c) = (paper(c) - l(c)) / (paper(c) - black(c))
///   ink       z(c) = u - tone * u * (1 - u)
///   model     m(c) = sum s_e S(c - c_e + s_e * spread) + (sigmaSlope P_1 + sigmaBend P_2) * dm / dlogSigma
///   residual  r(c) = z(c) - m(c)
///
/// The sum is over the edges e, which lie at c_e; s_e is 1 into a bar and -1 out of it; and S is the blurred
/// step of `EdgeResponse`.
class SymbolModel {
 public:
  static constexpr int kMaxCells = 1280;
  static constexpr int kMaxEdges = 512;
  /// With room for an edge's reach on both sides.
  static constexpr int kCellPadding = 32;
  /// The blurs that can be modelled, in modules.
  static constexpr float kLeastSigma = 0.2F;
  static constexpr float kMostSigma = 2.1F;

  struct Cells {
    std::array<float, kMaxCells + 2 * kCellPadding> storage{};
    float& operator[](int cell) { return storage[cell + kCellPadding]; }
    const float& operator[](int cell) const { return storage[cell + kCellPadding]; }
  };

  /// Lays the cells over the candidate, and guesses every parameter but the warp. Returns false when it is
  /// too long to model, or has no contrast. The light must outlive the calls that follow.
  bool start(const Light& light, const Candidate& candidate, Parameters& guess);

  /// Sets the residuals. The candidate may have other values than at the start.
  void evaluate(const Candidate& candidate, const Parameters& parameters);

  /// Sets the Jacobian J = -dr / dparameters, where the model was last evaluated.
  void differentiate(const Candidate& candidate);

  /// Copies the bounds, blur, residuals and quiet zones to the candidate.
  void describe(Candidate& candidate) const;

  /// The parameters that the candidate's format has; they stand first.
  [[nodiscard]] int unknowns() const { return unknowns_; }
  [[nodiscard]] int cells() const { return cells_; }
  /// In samples, and negative for a symbol that is read backwards.
  [[nodiscard]] float module() const { return module_; }
  [[nodiscard]] float sigmaOf(const Parameters& parameters) const {
    return sigma_ * std::exp(parameters[Parameter::kLogSigma]);
  }
  [[nodiscard]] const Cells& polynomial(int degree) const { return basis_[degree]; }
  [[nodiscard]] const Cells& column(int parameter) const { return columns_[parameter]; }
  [[nodiscard]] const Cells& residuals() const { return residuals_; }
  [[nodiscard]] float squaredError() const { return squaredError_; }
  [[nodiscard]] float meanSquaredError() const { return squaredError_ / static_cast<float>(cells_); }
  /// The mean squared error over one character and the module on each side of it.
  [[nodiscard]] float errorAround(int character) const;
  [[nodiscard]] const EdgeTable& step() const { return response_.step; }
  [[nodiscard]] int firstEdgeOf(int character) const { return firstEdges_[character]; }
  /// In cells, before ink spread. Even edges lead into a bar.
  [[nodiscard]] float edge(int index) const { return edges_[index]; }
  /// Cells by which ink spread moves an edge.
  [[nodiscard]] float spreadOf(int edge) const {
    return edge % 2 == 0 ? -parameters_[Parameter::kSpread] : parameters_[Parameter::kSpread];
  }
  [[nodiscard]] Proportions proportions() const;

  /// For the inspector: the position of a cell's start in samples, and the light that the model gives it.
  [[nodiscard]] float positionOf(float cell) const;
  [[nodiscard]] float modelledLight(int cell) const;

 private:
  using Edges = FixedVector<float, kMaxEdges>;

  float layOut(const Candidate& candidate, const Parameters& parameters, Edges& edges);
  float scaleToCells(Edges& edges) const;
  void fillBasis();
  void sampleInk();
  void drawBars();
  void draw(const EdgeTable& table, const float* weights, Cells& out) const;
  void differentiateByEdges(const Candidate& candidate);
  [[nodiscard]] simd::F32 seriesAt(int first, int terms, int cell) const;
  [[nodiscard]] Levels levelsAt(int cell) const;

  const Light* light_ = nullptr;
  Parameters parameters_{};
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
  Edges edgeWeights_;
  std::array<int, kMaxCharacters + 1> firstEdges_{};
  int characters_ = 0;
  EdgeResponse response_;
  std::array<Cells, Parameter::kWarpTerms> basis_;
  Cells positions_;
  Cells ink_;
  Cells perContrast_;
  Cells model_;
  Cells residuals_;
  Cells scratch_;
  std::array<Cells, Parameter::kPaddedCount> columns_;
};

}  // namespace guardbar
