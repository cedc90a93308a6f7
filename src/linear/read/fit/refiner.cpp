#include "linear/read/fit/refiner.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// What is known of a parameter before the light is seen.
struct Prior {
  float deviation;  ///< Tighter priors keep wrong characters from fitting, and fit rough labels less.
  float least = -kHuge;
  float most = kHuge;
  float longestStep = 1;  ///< As far as the Jacobian can be trusted.
};

/// In the order of `Parameter`.
constexpr std::array<Prior, Parameter::kCount> kPriors{{
    // clang-format off
    {1e4F}, {1e3F}, {4}, {1.2F}, {0.2F}, {0.1F}, {0.06F}, {0.05F},  // Warp: place, size, perspective, a can, ripples.
    {2}, {0.5F}, {0.12F}, {0.05F}, {0.04F},                         // Paper.
    {2}, {0.2F}, {0.08F}, {0.04F},                                  // Black.
    {.deviation = 1, .longestStep = 0.35F}, {0.15F}, {0.1F},        // Sigma, its slope and its bend.
    {.deviation = 0.4F, .least = -0.8F, .most = 1.6F},              // Disc.
    {.deviation = 0.2F, .least = -0.7F, .most = 0.7F},              // Spread.
    {.deviation = 0.3F, .least = -0.8F, .most = 0.8F},              // Tone.
    {.deviation = 0.4F, .least = 1.8F, .most = 3.4F},               // Wide ratio.
    {.deviation = 0.1F, .least = -1, .most = 1.5F},                 // Space excess.
    {.deviation = 0.5F, .least = 0.5F, .most = 8},                  // Gap.
    {.deviation = 0.15F, .least = -0.3F, .most = 1.3F},             // Evenness.
    // clang-format on
}};

/// How the data are weighed against the priors.
struct Noise {
  /// The limits of a cell's variance, which is taken from the residuals.
  static constexpr float kLeastVariance = 1e-4F;
  static constexpr float kMostVariance = 0.01F;
  /// Neighbouring cells err alike, so they count as if their variance were this many times larger.
  static constexpr float kCorrelation = 4;
  /// The deviation of a character's bound before refinement, in modules, and what each module of blur adds.
  static constexpr float kOfBound = 0.1F;
  static constexpr float kOfBoundPerBlur = 0.3F;
};

struct Steps {
  /// Refinement ends when a step would remove less than this share of the error.
  static constexpr float kConverged = 0.04F;
  /// Marquardt's factor on the diagonal, which keeps nearly alike columns apart in a float's precision.
  static constexpr float kDamping = 1.0001F;
  /// Edges are drawn to the nearest phase of a table, so the cost may seem to rise this much on a good step.
  static constexpr float kRoughness = 1.05F;
  /// A step is tried whole, and then halved, this many times in all.
  static constexpr int kTries = 2;
};

constexpr float kWorkToEvaluateCell = 0.03F;
constexpr float kWorkToDifferentiateCell = 0.08F;
constexpr std::size_t kColumnStride = sizeof(SymbolModel::Cells) / sizeof(float);

}  // namespace

bool Refiner::start(const Light& light, const Candidate& candidate) {
  if (!model_.start(light, candidate, parameters_)) return false;
  expected_ = parameters_;
  // The tilt of the light was guessed from two spots only.
  expected_[Parameter::kPaper + 1] = 0;
  return fitWarp(candidate);
}

/// A smooth curve through the candidate's bounds.
bool Refiner::fitWarp(const Candidate& candidate) {
  const float origin = (candidate.start() + candidate.end()) / 2 / model_.module();
  equations_.reset(Parameter::kWarpTerms);
  std::array<float, Parameter::kWarpTerms> warp{};
  for (int index = 0; index < candidate.bounds.size(); ++index) {
    const float edge = model_.edge(model_.firstEdgeOf(index));
    const int cell = nearestInt(edge);
    const float place = candidate.bounds[index] / model_.module() - origin +
                        (static_cast<float>(cell) - edge) / kCellsPerModule;
    std::array<float, Parameter::kWarpTerms> row;
    for (int term = 0; term < Parameter::kWarpTerms; ++term) {
      row[term] = model_.polynomial(term)[cell];
      warp[term] += row[term] * place;
    }
    equations_.addRow(row.data());
  }
  const float variance = square(Noise::kOfBound + Noise::kOfBoundPerBlur * candidate.blur);
  for (int term = 0; term < Parameter::kWarpTerms; ++term)
    equations_.at(term, term) += variance / square(kPriors[Parameter::kWarp + term].deviation);
  if (!equations_.factor()) return false;
  equations_.solve(warp.data());
  warp[0] += origin;
  std::copy(warp.begin(), warp.end(), &parameters_[Parameter::kWarp]);
  // The place and the size are expected to stay, and the symbol to be flat.
  std::copy_n(warp.begin(), 2, &expected_[Parameter::kWarp]);
  return true;
}

bool Refiner::refine(const Candidate& candidate, int mostSteps, Work& work) {
  const auto cells = static_cast<float>(model_.cells());
  model_.evaluate(candidate, parameters_);
  work.spend(kWorkToEvaluateCell * cells);
  for (int steps = 0;; ++steps) {
    model_.differentiate(candidate);
    work.spend(kWorkToDifferentiateCell * cells);
    if (!factorNormalEquations()) return false;
    const float fall = dot(whitenedStep_.data(), whitenedStep_.data(), Parameter::kPaddedCount);
    const bool hasConverged = !(fall > Steps::kConverged * model_.squaredError());
    if (steps == mostSteps || hasConverged || !takeStep(candidate, work)) return true;
  }
}

/// Also whitens their right side.
bool Refiner::factorNormalEquations() {
  const float variance = Noise::kCorrelation *
                         std::clamp(model_.meanSquaredError(), Noise::kLeastVariance, Noise::kMostVariance);
  equations_.reset(model_.unknowns());
  whitenedStep_ = {};
  for (int row = 0; row < model_.unknowns(); ++row) {
    const float* derivatives = &model_.column(row)[0];
    for (int column = 0; column <= row; column += 4) {
      store(&equations_.at(row, column),
            dotFour(derivatives, &model_.column(column)[0], kColumnStride, model_.cells()));
    }
    stiffness_[row] = variance / square(kPriors[row].deviation);
    equations_.at(row, row) = equations_.at(row, row) * Steps::kDamping + stiffness_[row];
    whitenedStep_[row] = dot(derivatives, &model_.residuals()[0], model_.cells()) +
                         stiffness_[row] * (expected_[row] - parameters_[row]);
  }
  if (!equations_.factor()) return false;
  equations_.whiten(whitenedStep_.data());
  return true;
}

/// Of the parameters that the model was last evaluated with.
float Refiner::costOf(const Parameters& parameters) const {
  float cost = model_.squaredError();
  for (int i = 0; i < model_.unknowns(); ++i) cost += stiffness_[i] * square(parameters[i] - expected_[i]);
  return cost;
}

/// Returns false, and leaves the model as it was, when the step raises the cost.
bool Refiner::takeStep(const Candidate& candidate, Work& work) {
  Parameters step = whitenedStep_;
  equations_.finish(step.data());
  Parameters next = parameters_;
  for (int i = 0; i < model_.unknowns(); ++i) {
    const Prior& prior = kPriors[i];
    next[i] += std::clamp(step[i], -prior.longestStep, prior.longestStep);
    next[i] = std::clamp(next[i], prior.least, prior.most);
  }
  if (const float sigma = model_.sigmaOf(next);
      sigma < SymbolModel::kLeastSigma || sigma > SymbolModel::kMostSigma)
    next[Parameter::kLogSigma] = parameters_[Parameter::kLogSigma];

  const float cost = costOf(parameters_);
  const auto evaluate = [&](const Parameters& parameters) {
    model_.evaluate(candidate, parameters);
    work.spend(kWorkToEvaluateCell * static_cast<float>(model_.cells()));
  };
  for (int tries = 0; tries < Steps::kTries; ++tries) {
    evaluate(next);
    if (costOf(next) < Steps::kRoughness * cost) {
      parameters_ = next;
      return true;
    }
    for (int i = 0; i < model_.unknowns(); ++i) next[i] = (next[i] + parameters_[i]) / 2;
  }
  evaluate(parameters_);
  return false;
}

void Refiner::project(const float* change, int firstCell, int count, Parameters& projection) const {
  for (int row = 0; row < model_.unknowns(); row += 4)
    store(&projection[row], dotFour(change, &model_.column(row)[firstCell], kColumnStride, count));
  std::fill(projection.begin() + model_.unknowns(), projection.end(), 0.0F);
  equations_.whiten(projection.data());
}

}  // namespace guardbar
