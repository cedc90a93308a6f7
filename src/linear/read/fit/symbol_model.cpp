#include "linear/read/fit/symbol_model.hpp"

#include <algorithm>
#include <utility>

#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// How the first guess is made.
struct Guess {
  static constexpr float kLeastSigma = 0.3F;
  static constexpr float kDisc = Blur{}.disc;
  /// Paper is measured one module and this many sigmas outside the bars, where their blur has faded.
  static constexpr float kSigmasToPaper = 1.5F;
  /// The most that paper is taken to differ between the middle and an end, as a share of the contrast.
  static constexpr float kMostTilt = 0.4F;
};

/// Modules of quiet zone that are fitted with the symbol, where there is that much.
constexpr float kFittedBlank = 4.5F;
/// In samples. Narrower modules leave nothing to fit.
constexpr float kLeastModule = 0.5F;
/// These keep the ink finite under a wild step: a cell's width in modules, and the contrast as a share of
/// the first.
constexpr float kLeastCellWidth = 0.01F;
constexpr float kLeastContrastShare = 0.1F;
/// The change of a width, in modules, over which its derivative is taken.
constexpr float kWidthNudge = 0.1F;

int unknownsOf(const Symbology& symbology) {
  if (symbology.mayBeEven) return Parameter::kCount;
  if (symbology.gaps) return Parameter::kEvenness;
  return symbology.twoWidths ? Parameter::kGap : Parameter::kWideRatio;
}

Proportions proportionsOf(const Parameters& parameters) {
  return {parameters[Parameter::kWideRatio], parameters[Parameter::kSpaceExcess], parameters[Parameter::kGap],
          parameters[Parameter::kEvenness]};
}

}  // namespace

bool SymbolModel::start(const Light& light, const Candidate& candidate, Parameters& guess) {
  const Symbology& symbology = *candidate.symbology;
  light_ = &light;
  characters_ = candidate.values.size();
  unknowns_ = unknownsOf(symbology);
  guess = {};
  guess[Parameter::kDisc] = Guess::kDisc;
  guess[Parameter::kWideRatio] = candidate.proportions.wide;
  guess[Parameter::kSpaceExcess] = candidate.proportions.spaceExcess;
  guess[Parameter::kGap] = candidate.proportions.gap;
  guess[Parameter::kEvenness] = candidate.proportions.evenness;
  sigma_ = std::clamp(candidate.blur, Guess::kLeastSigma, kMostSigma);

  const float modules = layOut(candidate, guess, edges_);
  symbolCells_ = nearestInt(modules * kCellsPerModule);
  module_ = (candidate.end() - candidate.start()) / modules;
  if (edges_.full() || symbolCells_ > kMaxCells - kCellPadding || std::abs(module_) < kLeastModule)
    return false;

  const float outside = module_ * (1 + Guess::kSigmasToPaper * candidate.blur);
  const auto lightAround = [&](float at) { return light.mean(at - module_ / 2, at + module_ / 2); };
  const float paperBefore = lightAround(candidate.start() - outside);
  const float paperAfter = lightAround(candidate.end() + outside);
  const float paper = (paperBefore + paperAfter) / 2;
  // About half of a symbol is ink.
  contrast_ = 2 * (paper - light.mean(candidate.start(), candidate.end()));
  if ((candidate.inverted ? -contrast_ : contrast_) < kLeastContrast) return false;
  guess[Parameter::kPaper] = paper / contrast_;
  guess[Parameter::kPaper + 1] =
      std::clamp((paperAfter - paperBefore) / (2 * contrast_), -Guess::kMostTilt, Guess::kMostTilt);
  guess[Parameter::kBlack] = paper / contrast_ - 1;

  const auto blankCells = [&](float edge, float module, float level) {
    const QuietZone zone = light.quietZone(edge, module, {level, contrast_}, candidate.blur);
    return static_cast<int>(kCellsPerModule *
                            std::clamp(zone.modules - 2 * candidate.blur, 1.0F, kFittedBlank));
  };
  firstCell_ = blankCells(candidate.start(), -module_, paperBefore);
  cells_ = (firstCell_ + symbolCells_ + blankCells(candidate.end(), module_, paperAfter) + 1) & ~3;
  scaleToCells(edges_);
  fillBasis();
  return true;
}

/// Sets the edges in modules, and returns the symbol's width.
float SymbolModel::layOut(const Candidate& candidate, const Parameters& parameters, Edges& edges) {
  const Symbology& symbology = *candidate.symbology;
  const Proportions proportions = proportionsOf(parameters);
  float position = 0;
  edges.clear();
  edges.push(0);
  for (int index = 0; index < characters_; ++index) {
    if (symbology.gaps && index > 0) edges.push(position += proportions.gap);
    firstEdges_[index] = edges.size() - 1;
    const Pattern pattern = candidate.patternOf(index);
    const int elements = elementsIn(pattern);
    for (int i = 0; i < elements; ++i)
      edges.push(position += widthOf(symbology, pattern, elements, i, proportions));
  }
  firstEdges_[characters_] = edges.size() - 1;
  return position;
}

/// Stretches edges in modules over the symbol's cells, and returns the cells in a module.
float SymbolModel::scaleToCells(Edges& edges) const {
  const float scale = static_cast<float>(symbolCells_) / edges.back();
  for (float& edge : edges) edge = static_cast<float>(firstCell_) + edge * scale;
  return scale;
}

/// Bonnet's recursion, (k + 1) P_k+1 = (2k + 1) x P_k - k P_k-1, for x from -1 to 1 along the cells.
void SymbolModel::fillBasis() {
  for (int cell = 0; cell <= cells_; cell += 4) {
    const F32 x = (kLaneIndex + static_cast<float>(cell)) * (2 / static_cast<float>(cells_)) - 1;
    F32 previous{};
    F32 polynomial = splat(1);
    for (int term = 0; term < Parameter::kWarpTerms; ++term) {
      store(&basis_[term][cell], polynomial);
      const float share = static_cast<float>(term) / static_cast<float>(term + 1);
      previous = std::exchange(polynomial, (1 + share) * x * polynomial - share * previous);
    }
  }
}

inline F32 SymbolModel::seriesAt(int first, int terms, int cell) const {
  F32 total{};
  for (int term = 0; term < terms; ++term) total += parameters_[first + term] * load(&basis_[term][cell]);
  return total;
}

void SymbolModel::evaluate(const Candidate& candidate, const Parameters& parameters) {
  parameters_ = parameters;
  layOut(candidate, parameters, edges_);
  cellsPerModule_ = scaleToCells(edges_);
  response_.assign({sigmaOf(parameters), parameters[Parameter::kDisc]});
  sampleInk();
  drawBars();

  // The blur's change along the symbol is modelled to first order, so its columns are part of the model.
  Cells& bySigma = columns_[Parameter::kLogSigma];
  draw(response_.bySigma, nullptr, bySigma);
  F32 squares{};
  for (int cell = 0; cell < cells_; cell += 4) {
    const F32 sloped = load(&bySigma[cell]) * load(&basis_[1][cell]);
    const F32 bent = load(&bySigma[cell]) * load(&basis_[2][cell]);
    const F32 model = load(&model_[cell]) + parameters[Parameter::kSigmaSlope] * sloped +
                      parameters[Parameter::kSigmaBend] * bent;
    const F32 residual = load(&ink_[cell]) - model;
    squares += residual * residual;
    store(&columns_[Parameter::kSigmaSlope][cell], sloped);
    store(&columns_[Parameter::kSigmaBend][cell], bent);
    store(&model_[cell], model);
    store(&residuals_[cell], residual);
  }
  squaredError_ = sum(squares);
}

/// Sets x and z.
void SymbolModel::sampleInk() {
  Cells& integrals = scratch_;
  for (int cell = 0; cell <= cells_; cell += 4) {
    const F32 position = module_ * seriesAt(Parameter::kWarp, Parameter::kWarpTerms, cell);
    store(&positions_[cell], position);
    store(&integrals[cell], light_->integral(position));
  }
  for (int cell = 0; cell < cells_; cell += 4) {
    const F32 width =
        max((load(&positions_[cell + 1]) - load(&positions_[cell])) / module_, splat(kLeastCellWidth));
    const F32 light = (load(&integrals[cell + 1]) - load(&integrals[cell])) / (width * (module_ * contrast_));
    const F32 paper = seriesAt(Parameter::kPaper, Parameter::kPaperTerms, cell);
    const F32 black = seriesAt(Parameter::kBlack, Parameter::kBlackTerms, cell);
    const F32 perContrast = 1 / max(paper - black, splat(kLeastContrastShare));
    const F32 darkness = clamp((paper - light) * perContrast, -2, 3);
    store(&perContrast_[cell], perContrast);
    store(&ink_[cell], darkness - parameters_[Parameter::kTone] * darkness * (1 - darkness));
  }
}

/// Sets the first term of m.
void SymbolModel::drawBars() {
  draw(response_.step, nullptr, model_);
  // Past its reach, an edge has made its whole step.
  const auto endOfReach = [this](int edge) {
    return response_.step.at(edges_[edge] + spreadOf(edge)).firstCell + 2 * EdgeTable::kReach;
  };
  for (int edge = 0; edge + 1 < edges_.size(); edge += 2) {
    for (int cell = endOfReach(edge), end = endOfReach(edge + 1); cell < end; ++cell) model_[cell] += 1;
  }
}

/// Sums a table over the edges, each times its sign s_e and, if given, its weight.
void SymbolModel::draw(const EdgeTable& table, const float* weights, Cells& out) const {
  std::fill_n(&out[-kCellPadding], cells_ + 2 * kCellPadding, 0.0F);
  for (int index = 0; index < edges_.size(); ++index) {
    const auto [first, values] = table.at(edges_[index] + spreadOf(index));
    const float weight = (index % 2 == 0 ? 1.0F : -1.0F) * (weights != nullptr ? weights[index] : 1);
    for (int i = 0; i < 2 * EdgeTable::kReach; i += 4) addTo(&out[first + i], weight * load(values + i));
  }
}

/// Each column is dm - dz. Where z or u would stand in one, m does: they are equal at a good fit, and m has
/// no noise. With g = dz/du / (paper - black) = (1 - tone * (1 - 2m)) / (paper - black), the columns are
///
///   warp_k   -P_k * dm/dc * cells a module      paper_k   P_k * g * (m - 1)
///   tone     m * (1 - m)                        black_k  -P_k * g * m
///   disc     sum s_e dS/ddisc
///
/// `evaluate` has left those of sigma, and `differentiateByEdges` has the rest.
void SymbolModel::differentiate(const Candidate& candidate) {
  Cells& slope = scratch_;
  draw(response_.slope, nullptr, slope);
  draw(response_.byDisc, nullptr, columns_[Parameter::kDisc]);
  differentiateByEdges(candidate);
  for (int cell = 0; cell < cells_; cell += 4) {
    const auto fillSeries = [&](int first, int terms, F32 factor) {
      for (int term = 0; term < terms; ++term)
        store(&columns_[first + term][cell], factor * load(&basis_[term][cell]));
    };
    const F32 model = load(&model_[cell]);
    const F32 g = (1 - parameters_[Parameter::kTone] * (1 - 2 * model)) * load(&perContrast_[cell]);
    fillSeries(Parameter::kWarp, Parameter::kWarpTerms, load(&slope[cell]) * -float{kCellsPerModule});
    fillSeries(Parameter::kPaper, Parameter::kPaperTerms, (model - 1) * g);
    fillSeries(Parameter::kBlack, Parameter::kBlackTerms, -model * g);
    store(&columns_[Parameter::kTone][cell], model * (1 - model));
  }
}

/// A parameter that moves each edge back by w_e has the column sum s_e w_e dS/dc. Ink spread has w_e = s_e.
/// For the widths, w_e comes from laying the symbol out again.
void SymbolModel::differentiateByEdges(const Candidate& candidate) {
  edgeWeights_.resize(edges_.size());
  for (int edge = 0; edge < edges_.size(); ++edge) edgeWeights_[edge] = edge % 2 == 0 ? 1 : -1;
  draw(response_.slope, edgeWeights_.data(), columns_[Parameter::kSpread]);

  for (int width = Parameter::kWideRatio; width < unknowns_; ++width) {
    Parameters nudged = parameters_;
    nudged[width] += kWidthNudge;
    layOut(candidate, nudged, edgeWeights_);
    scaleToCells(edgeWeights_);
    for (int edge = 0; edge < edges_.size(); ++edge)
      edgeWeights_[edge] = (edges_[edge] - edgeWeights_[edge]) / kWidthNudge;
    draw(response_.slope, edgeWeights_.data(), columns_[width]);
  }
}

Proportions SymbolModel::proportions() const { return proportionsOf(parameters_); }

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
  return {contrast_ * seriesAt(Parameter::kPaper, Parameter::kPaperTerms, cell)[0],
          contrast_ / perContrast_[cell]};
}

float SymbolModel::modelledLight(int cell) const {
  return light_->mean(positions_[cell], positions_[cell + 1] + kTinyLength) +
         levelsAt(cell).contrast * residuals_[cell];
}

void SymbolModel::describe(Candidate& candidate) const {
  for (int index = 0; index <= characters_; ++index)
    candidate.bounds[index] = positionOf(edges_[firstEdges_[index]]);
  candidate.method = Method::ModelFit;
  candidate.proportions = proportions();
  candidate.module =
      std::abs(candidate.end() - candidate.start()) * cellsPerModule_ / static_cast<float>(symbolCells_);
  candidate.blur = sigmaOf(parameters_) * kCellsPerModule / cellsPerModule_;

  const int count = std::min(symbolCells_, cells_ - firstCell_);
  const float* ink = &ink_[firstCell_];
  const float mean = dot(ink, &basis_[0][0], count) / static_cast<float>(count);
  const float variance = dot(ink, ink, count) / static_cast<float>(count) - square(mean) + kTiny;
  candidate.residual = meanSquaredError() / variance;
  // White noise is what neighbouring cells do not share.
  const float shared = dot(&residuals_[0], &residuals_[1], cells_ - 1) / (squaredError_ + kTiny);
  candidate.noiseShare = std::clamp(1 - shared, 0.0F, 1.0F);
  candidate.worstResidual = 0;
  for (int index = 0; index < characters_; ++index) {
    const float residual = errorAround(index) / variance;
    if (residual > candidate.worstResidual) candidate.worstCharacter = index;
    candidate.worstResidual = std::max(candidate.worstResidual, residual);
  }

  const auto moduleAt = [this](int cell) {
    return (positions_[cell + 1] - positions_[cell]) * cellsPerModule_ + kTinyLength;
  };
  const int last = std::min(firstCell_ + symbolCells_, cells_ - 1);
  candidate.before =
      light_->quietZone(candidate.start(), -moduleAt(firstCell_), levelsAt(firstCell_), candidate.blur);
  candidate.after = light_->quietZone(candidate.end(), moduleAt(last), levelsAt(last), candidate.blur);
}

}  // namespace guardbar
