#include "linear/read/fit/symbol_model.hpp"

#include <algorithm>
#include <utility>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Modules of quiet zone that are fitted with the symbol, where there is that much.
constexpr float kFittedBlank = 4.5F;
/// Neighbouring cells err alike, so the priors are weighed as if the error were this many times larger.
constexpr float kErrorCorrelation = 4;
/// Refinement ends when a step would remove less than this share of the error.
constexpr float kConverged = 0.04F;
constexpr float kLeastSigma = 0.2F;
constexpr float kMostSigma = 2.1F;
constexpr float kWorkPerCell = 0.11F;
constexpr std::size_t kColumnStride = sizeof(SymbolModel::Cells) / sizeof(float);

template <std::size_t kTerms, typename Basis>
F32 seriesAt(const std::array<float, kTerms>& coefficients, const Basis& basis, int cell) {
  F32 total{};
  for (std::size_t term = 0; term < kTerms; ++term) total += coefficients[term] * load(&basis[term][cell]);
  return total;
}

}  // namespace

/// Tighter priors keep wrong characters from fitting, and fit rough labels less.
const SymbolModel::Parameters SymbolModel::kPriorDeviations{
    .warp = {1e4F, 1e3F, 4, 1.2F, 0.2F, 0.1F, 0.06F, 0.05F},
    .paper = {2, 0.5F, 0.12F, 0.05F, 0.04F},
    .black = {2, 0.2F, 0.08F, 0.04F},
    .logSigma = 1,
    .sigmaSlope = 0.15F,
    .sigmaBend = 0.1F,
    .disc = 0.4F,
    .spread = 0.2F,
    .tone = 0.3F,
    .wideRatio = 0.4F,
    .gap = 0.5F,
};

bool SymbolModel::start(const Light& light, const Candidate& candidate) {
  light_ = &light;
  characters_ = candidate.values.size();
  unknowns_ = kUnknowns - (candidate.symbology->gaps ? 0 : (candidate.symbology->twoWidths ? 1 : 2));
  const float modules = layOut(candidate, candidate.wideRatio, 1, edges_);
  symbolCells_ = nearestInt(modules * kCellsPerModule);
  module_ = (candidate.end() - candidate.start()) / modules;
  if (edges_.full() || symbolCells_ > kMaxCells - 32 || std::abs(module_) < 0.5F) return false;

  // About half of a symbol is ink.
  const float outside = module_ * (1 + 1.5F * candidate.blur);
  const float paperBefore =
      light.mean(candidate.start() - outside - module_ / 2, candidate.start() - outside + module_ / 2);
  const float paperAfter =
      light.mean(candidate.end() + outside - module_ / 2, candidate.end() + outside + module_ / 2);
  const float paper = (paperBefore + paperAfter) / 2;
  contrast_ = 2 * (paper - light.mean(candidate.start(), candidate.end()));
  if (contrast_ * (candidate.inverted ? -1.0F : 1.0F) < 1e-4F) return false;

  const auto blankCells = [&](float edge, float module, float level) {
    const QuietZone zone = light.quietZone(edge, module, {level, contrast_}, candidate.blur);
    return static_cast<int>(kCellsPerModule *
                            std::clamp(zone.modules - 2 * candidate.blur, 1.0F, kFittedBlank));
  };
  firstCell_ = blankCells(candidate.start(), -module_, paperBefore);
  cells_ = (firstCell_ + symbolCells_ + blankCells(candidate.end(), module_, paperAfter) + 1) & ~3;
  for (int cell = 0; cell <= cells_; cell += 4) {
    const F32 x = (kLaneIndex + static_cast<float>(cell)) * (2 / static_cast<float>(cells_)) - 1;
    F32 previous{};
    F32 polynomial = splat(1);
    for (int term = 0; term < kWarpTerms; ++term) {
      store(&basis_[term][cell], polynomial);
      const float share = static_cast<float>(term) / static_cast<float>(term + 1);
      previous = std::exchange(polynomial, (1 + share) * x * polynomial - share * previous);
    }
  }

  sigma_ = std::clamp(candidate.blur, 0.3F, kMostSigma);
  const float tilt = (paperAfter - paperBefore) / (2 * contrast_);
  expected_ = {.paper = {paper / contrast_},
               .black = {paper / contrast_ - 1},
               .disc = 0.5F,
               .wideRatio = candidate.wideRatio,
               .gap = 1};
  parameters_ = expected_;
  parameters_.paper[1] = std::clamp(tilt, -0.4F, 0.4F);
  return fitWarp(candidate);
}

/// Sets the edges in modules, and returns the symbol's width.
float SymbolModel::layOut(const Candidate& candidate, float wideRatio, float gap, Edges& edges) {
  const Symbology& symbology = *candidate.symbology;
  float position = 0;
  edges.clear();
  edges.push(0);
  for (int index = 0; index < characters_; ++index) {
    if (symbology.gaps && index > 0) edges.push(position += gap);
    firstEdges_[index] = edges.size() - 1;
    const Alphabet& alphabet = candidate.alphabetOf(index);
    for (int i = 0; i < alphabet.elements; ++i) {
      edges.push(position += widthOf(symbology, candidate.patternOf(index), alphabet.elements, i, wideRatio));
    }
  }
  firstEdges_[characters_] = edges.size() - 1;
  return position;
}

/// A smooth curve through the candidate's bounds.
bool SymbolModel::fitWarp(const Candidate& candidate) {
  const float boundVariance = square(0.1F + 0.3F * candidate.blur);
  const float scale = static_cast<float>(symbolCells_) / edges_.back();
  const float origin = (candidate.start() + candidate.end()) / 2 / module_;
  equations_.reset(kWarpTerms);
  Vector solution{};
  for (int index = 0; index <= characters_; ++index) {
    const float position = static_cast<float>(firstCell_) + edges_[firstEdges_[index]] * scale;
    const int cell = nearestInt(position);
    const float target =
        candidate.bounds[index] / module_ - origin + (static_cast<float>(cell) - position) / kCellsPerModule;
    for (int row = 0; row < kWarpTerms; ++row) {
      solution[row] += basis_[row][cell] * target;
      for (int column = 0; column <= row; ++column)
        equations_.at(row, column) += basis_[row][cell] * basis_[column][cell];
    }
  }
  for (int row = 0; row < kWarpTerms; ++row)
    equations_.at(row, row) += boundVariance / square(kPriorDeviations.warp[row]);
  if (!equations_.factor()) return false;
  equations_.solve(solution.data());
  solution[0] += origin;
  std::copy_n(solution.begin(), kWarpTerms, parameters_.warp.begin());
  std::copy_n(solution.begin(), 2, expected_.warp.begin());
  return true;
}

bool SymbolModel::refine(const Candidate& candidate, int mostSteps, Work& work) {
  for (int steps = 0;; ++steps) {
    evaluate(candidate);
    differentiate(candidate);
    work.spend(kWorkPerCell * static_cast<float>(cells_));
    if (!factorNormalEquations()) return false;
    const float fall = dot(gradient_.data(), gradient_.data(), kVectorSize);
    if (steps == mostSteps || !(fall > kConverged * squaredError_)) return true;

    Vector step = gradient_;
    equations_.finish(step.data());
    auto values = bitsAs<std::array<float, kUnknowns>>(parameters_);
    for (int i = 0; i < unknowns_; ++i) values[i] += std::clamp(step[i], -1.0F, 1.0F);
    const float logSigma = parameters_.logSigma;
    Parameters& next = parameters_ = bitsAs<Parameters>(values);
    next.logSigma = std::clamp(next.logSigma, logSigma - 0.35F, logSigma + 0.35F);
    if (sigma() < kLeastSigma || sigma() > kMostSigma) next.logSigma = logSigma;
    next.disc = std::clamp(next.disc, -0.8F, 1.6F);
    next.spread = std::clamp(next.spread, -0.7F, 0.7F);
    next.tone = std::clamp(next.tone, -0.8F, 0.8F);
    next.wideRatio = std::clamp(next.wideRatio, 1.8F, 3.4F);
    next.gap = std::clamp(next.gap, 0.5F, 5.0F);
  }
}

/// Resamples the light where the warp says, and scales it to ink.
void SymbolModel::sample() {
  for (int cell = 0; cell <= cells_; cell += 4)
    store(&positions_[cell], module_ * seriesAt(parameters_.warp, basis_, cell));
  for (int cell = 0; cell <= cells_; ++cell) slope_[cell] = light_->integral(positions_[cell]);
  for (int cell = 0; cell < cells_; cell += 4) {
    const F32 width = max((load(&positions_[cell + 1]) - load(&positions_[cell])) / module_, splat(0.01F));
    const F32 light = (load(&slope_[cell + 1]) - load(&slope_[cell])) / (width * (module_ * contrast_));
    const F32 paper = seriesAt(parameters_.paper, basis_, cell);
    const F32 perContrast = 1 / max(paper - seriesAt(parameters_.black, basis_, cell), splat(0.1F));
    const F32 ink = clamp((paper - light) * perContrast, -2, 3);
    store(&perContrast_[cell], perContrast);
    store(&ink_[cell], ink - parameters_.tone * ink * (1 - ink));
  }
}

/// Sums a table over the edges, with the sign of each and, if given, its weight.
void SymbolModel::draw(const EdgeTable& table, const float* weights, Cells& out) const {
  std::fill_n(&out[-kCellPadding], cells_ + 2 * kCellPadding, 0.0F);
  for (int index = 0; index < edges_.size(); ++index) {
    const auto [first, values] = table.at(edges_[index] + spreadOf(index));
    const float weight = (index % 2 == 0 ? 1.0F : -1.0F) * (weights != nullptr ? weights[index] : 1);
    for (int i = 0; i < 2 * EdgeTable::kReach; i += 4) addTo(&out[first + i], weight * load(values + i));
  }
}

void SymbolModel::evaluate(const Candidate& candidate) {
  cellsPerModule_ =
      static_cast<float>(symbolCells_) / layOut(candidate, parameters_.wideRatio, parameters_.gap, edges_);
  for (float& edge : edges_) edge = static_cast<float>(firstCell_) + edge * cellsPerModule_;
  response_.assign({sigma(), parameters_.disc});
  sample();
  draw(response_.step, nullptr, model_);
  // Past its reach, an edge has made its whole step.
  for (int index = 0; index + 1 < edges_.size(); index += 2) {
    const int from = response_.step.at(edges_[index] + spreadOf(index)).firstCell + 2 * EdgeTable::kReach;
    const int to =
        response_.step.at(edges_[index + 1] + spreadOf(index + 1)).firstCell + 2 * EdgeTable::kReach;
    for (int cell = from; cell < to; ++cell) model_[cell] += 1;
  }
}

/// Fills the columns with the derivatives of the model less the ink, and sets the residuals.
void SymbolModel::differentiate(const Candidate& candidate) {
  const auto columnOf = [this](const float& parameter) -> Cells& {
    return columns_[&parameter - parameters_.warp.data()];
  };
  Cells& bySigma = columnOf(parameters_.logSigma);
  draw(response_.bySigma, nullptr, bySigma);
  draw(response_.byDisc, nullptr, columnOf(parameters_.disc));
  draw(response_.slope, nullptr, slope_);
  movedEdges_.resize(edges_.size());
  for (int index = 0; index < edges_.size(); ++index) movedEdges_[index] = index % 2 == 0 ? 1 : -1;
  draw(response_.slope, movedEdges_.data(), columnOf(parameters_.spread));
  for (int unknown = kUnknowns - 2; unknown < unknowns_; ++unknown) {
    constexpr float kNudge = 0.1F;
    const bool isGap = unknown == kUnknowns - 1;
    const float modules = layOut(candidate, parameters_.wideRatio + (isGap ? 0 : kNudge),
                                 parameters_.gap + (isGap ? kNudge : 0), movedEdges_);
    for (int index = 0; index < edges_.size(); ++index) {
      const float moved =
          static_cast<float>(firstCell_) + movedEdges_[index] * static_cast<float>(symbolCells_) / modules;
      movedEdges_[index] = (edges_[index] - moved) / kNudge;
    }
    draw(response_.slope, movedEdges_.data(), columns_[unknown]);
  }

  F32 squares{};
  for (int cell = 0; cell < cells_; cell += 4) {
    const F32 sloped = load(&bySigma[cell]) * load(&basis_[1][cell]);
    const F32 bent = load(&bySigma[cell]) * load(&basis_[2][cell]);
    const F32 model = load(&model_[cell]) + parameters_.sigmaSlope * sloped + parameters_.sigmaBend * bent;
    const F32 residual = load(&ink_[cell]) - model;
    squares += residual * residual;
    store(&residuals_[cell], residual);
    store(&columnOf(parameters_.sigmaSlope)[cell], sloped);
    store(&columnOf(parameters_.sigmaBend)[cell], bent);
    store(&columnOf(parameters_.tone)[cell], model * (1 - model));
    const F32 toneSlope = 1 - parameters_.tone * (1 - 2 * model);
    const F32 perLight = toneSlope * load(&perContrast_[cell]);
    const auto fill = [&](auto& coefficients, F32 factor) {
      for (std::size_t term = 0; term < coefficients.size(); ++term) {
        store(&columnOf(coefficients[term])[cell], factor * load(&basis_[term][cell]));
      }
    };
    fill(parameters_.warp, load(&slope_[cell]) * -static_cast<float>(kCellsPerModule));
    fill(parameters_.paper, (model - 1) * perLight);
    fill(parameters_.black, -model * perLight);
  }
  squaredError_ = sum(squares);
}

/// Leaves the whitened gradient in `gradient_`.
bool SymbolModel::factorNormalEquations() {
  const auto values = bitsAs<std::array<float, kUnknowns>>(parameters_);
  const auto expected = bitsAs<std::array<float, kUnknowns>>(expected_);
  const auto deviations = bitsAs<std::array<float, kUnknowns>>(kPriorDeviations);
  const float variance = kErrorCorrelation * std::clamp(meanSquaredError(), 1e-4F, 0.01F);
  equations_.reset(unknowns_);
  gradient_ = {};
  for (int row = 0; row < unknowns_; ++row) {
    for (int column = 0; column <= row; column += 4) {
      store(&equations_.at(row, column),
            dotFour(&columns_[row][0], &columns_[column][0], kColumnStride, cells_));
    }
    const float stiffness = variance / square(deviations[row]);
    equations_.at(row, row) = equations_.at(row, row) * 1.0001F + stiffness;
    gradient_[row] =
        dot(&columns_[row][0], &residuals_[0], cells_) + stiffness * (expected[row] - values[row]);
  }
  if (!equations_.factor()) return false;
  equations_.whiten(gradient_.data());
  return true;
}

void SymbolModel::project(const float* change, int firstCell, int count, Vector& projection) const {
  projection = {};
  for (int row = 0; row < unknowns_; row += 4) {
    store(&projection[row], dotFour(change, &columns_[row][firstCell], kColumnStride, count));
  }
  std::fill(projection.begin() + unknowns_, projection.end(), 0.0F);
  equations_.whiten(projection.data());
}

float SymbolModel::errorAround(int character) const {
  const int first = std::max(static_cast<int>(edges_[firstEdges_[character]]) - kCellsPerModule, 0);
  const int end = std::min(static_cast<int>(edges_[firstEdges_[character + 1]]) + kCellsPerModule, cells_);
  return dot(&residuals_[first], &residuals_[first], end - first) / static_cast<float>(end - first);
}

float SymbolModel::positionOf(float cell) const {
  const int index = std::clamp(static_cast<int>(cell), 0, cells_ - 1);
  return positions_[index] + (cell - static_cast<float>(index)) * (positions_[index + 1] - positions_[index]);
}

Levels SymbolModel::levelsAt(int cell) const {
  return {contrast_ * seriesAt(parameters_.paper, basis_, cell)[0], contrast_ / perContrast_[cell]};
}

float SymbolModel::modelledLight(int cell) const {
  const Levels levels = levelsAt(cell);
  return light_->mean(positions_[cell], positions_[cell + 1] + 1e-3F) + levels.contrast * residuals_[cell];
}

void SymbolModel::describe(Candidate& candidate) const {
  for (int index = 0; index <= characters_; ++index)
    candidate.bounds[index] = positionOf(edges_[firstEdges_[index]]);
  candidate.method = Method::ModelFit;
  candidate.wideRatio = parameters_.wideRatio;
  candidate.module =
      std::abs(candidate.end() - candidate.start()) * cellsPerModule_ / static_cast<float>(symbolCells_);
  candidate.blur = sigma() * kCellsPerModule / cellsPerModule_;

  const int count = std::min(symbolCells_, cells_ - firstCell_);
  const float* ink = &ink_[firstCell_];
  const float mean = dot(ink, &basis_[0][0], count) / static_cast<float>(count);
  const float variance = dot(ink, ink, count) / static_cast<float>(count) - square(mean) + 1e-6F;
  candidate.residual = meanSquaredError() / variance;
  candidate.noiseShare =
      std::clamp(1 - dot(&residuals_[0], &residuals_[1], cells_ - 1) / (squaredError_ + 1e-9F), 0.0F, 1.0F);
  candidate.worstResidual = 0;
  for (int index = 0; index < characters_; ++index) {
    const float residual = errorAround(index) / variance;
    if (residual > candidate.worstResidual) candidate.worstCharacter = index;
    candidate.worstResidual = std::max(candidate.worstResidual, residual);
  }

  const auto moduleAt = [this](int cell) {
    return (positions_[cell + 1] - positions_[cell]) * cellsPerModule_ + 1e-4F;
  };
  const int last = std::min(firstCell_ + symbolCells_, cells_ - 1);
  candidate.before =
      light_->quietZone(candidate.start(), -moduleAt(firstCell_), levelsAt(firstCell_), candidate.blur);
  candidate.after = light_->quietZone(candidate.end(), moduleAt(last), levelsAt(last), candidate.blur);
}

}  // namespace guardbar
