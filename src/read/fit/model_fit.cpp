#include "read/fit/model_fit.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Misfits are the search's mean cost of a cell. Under the first, a candidate is refined without waiting
/// for the other trials; over the second, a trial is given up.
constexpr float kGoodMisfit = 0.35F;
constexpr float kWorstMisfit = 1.2F;
constexpr float kWorstDeepMisfit = 1.8F;
/// Trials that fit worse than the best by this factor are given up too.
constexpr float kMisfitBehindBest = 1.7F;

constexpr float kQuickBeam = 6;
constexpr float kDeepBeam = 20;
constexpr float kDeepExtents = 3;
/// An extent is tried only if its score is this near the best one's.
constexpr float kExtentLag = 0.7F;
constexpr int kMostRefinements = 4;

/// A symbol's smoothness in modules is about `kSmoothnessWhenSharp + kSmoothnessPerSigma * sigma`.
constexpr float kSmoothnessWhenSharp = 0.3F;
constexpr float kSmoothnessPerSigma = 0.75F;
/// The blurriest level at which formats of any length are looked for; they have too little redundancy beyond.
constexpr int kBlurriestForAnyLength = 4;

int blurLevelNear(float sigma) {
  int level = 0;
  while (level + 1 < kBlurLevels && kSearchSigmas[level] + kSearchSigmas[level + 1] < 2 * sigma) ++level;
  return level;
}

bool isListed(const Symbology& symbology) {
  const auto hasRule = [](const Alphabet* alphabet) { return alphabet->valueOf != nullptr; };
  return std::none_of(symbology.head.begin(), symbology.head.end(), hasRule) &&
         std::none_of(symbology.body.begin(), symbology.body.end(), hasRule);
}

}  // namespace

void ModelFit::start(const Light& light, const Elements& elements) {
  light_ = &light;
  leastMisfit_ = 2 * kWorstDeepMisfit;
  findExtents(light, elements, extents_);
}

void ModelFit::plan(Round round, FormatSet formats) {
  round_ = round;
  trials_.clear();
  finalists_.clear();
  nextTrial_ = refined_ = 0;
  roundMisfit_ = 2 * kWorstDeepMisfit;
  for (int i = 0; i < std::min(extents_.size(), round.deep ? static_cast<int>(kDeepExtents) : 1); ++i) {
    const Extent& extent = extents_[i];
    if (extent.score < extents_[0].score - kExtentLag) break;
    const float smoothness = smoothnessOf(*light_, extent);
    for (const Symbology* symbology : symbologies()) {
      if (!symbology->formats.intersects(formats) ||
          (symbology->role == Role::AddOn) != (round.role == Role::AddOn) ||
          symbology->body.empty() != round.fixedLength || !isListed(*symbology)) {
        continue;
      }
      if (round.fixedLength) {
        planFixedLength(*symbology, extent, smoothness);
      } else {
        planAnyLength(*symbology, extent, smoothness);
      }
    }
  }
}

void ModelFit::planFixedLength(const Symbology& symbology, const Extent& extent, float smoothness) {
  const auto modules = static_cast<float>(fixedModulesOf(symbology));
  const float module = extent.length() / modules;
  const float sigma = (smoothness / module - kSmoothnessWhenSharp) / kSmoothnessPerSigma;
  // No symbol has elements narrower than a module, and no blur that can be read merges more than this.
  const float modulesPerElement = modules / static_cast<float>(extent.elements);
  if (modulesPerElement < 1.15F || modulesPerElement > 6.5F || sigma > 2.4F) return;
  const int level = blurLevelNear(sigma);
  addTrials(symbology, extent, module, level);
  if (!round_.deep) return;
  if (level > 0) addTrials(symbology, extent, module, level - 1);
  if (level + 1 < kBlurLevels) addTrials(symbology, extent, module, level + 1);
}

void ModelFit::planAnyLength(const Symbology& symbology, const Extent& extent, float smoothness) {
  for (int level = 0; level <= kBlurriestForAnyLength; ++level) {
    addTrials(symbology, extent,
              smoothness / (kSmoothnessWhenSharp + kSmoothnessPerSigma * kSearchSigmas[level]), level);
  }
}

void ModelFit::addTrials(const Symbology& symbology, const Extent& extent, float module, int blurLevel) {
  const int width = static_cast<int>(round_.deep ? kDeepBeam : kQuickBeam);
  const auto& [left, right, elements, score] = extent;
  trials_.push({&symbology, left.position, right.position, module, left.levels, blurLevel, width});
  trials_.push({&symbology, right.position, left.position, -module, right.levels, blurLevel, width});
}

bool ModelFit::next(Candidate& candidate, Work& work) {
  while (nextTrial_ < trials_.size() && !work.exhausted()) {
    const float worst =
        std::min(round_.deep ? kWorstDeepMisfit : kWorstMisfit, kMisfitBehindBest * roundMisfit_);
    if (!search_.run(*light_, trials_[nextTrial_++], worst, candidate, work)) continue;
    const float misfit = candidate.residual;
    leastMisfit_ = std::min(leastMisfit_, misfit);
    const bool isBest = misfit < roundMisfit_;
    roundMisfit_ = std::min(roundMisfit_, misfit);
    if (!round_.deep && isBest && misfit < kGoodMisfit && refine(*light_, candidate, work)) return true;
    const auto isSame = [&candidate](const Candidate& other) { return other.values == candidate.values; };
    if (std::any_of(finalists_.begin(), finalists_.end(), isSame)) continue;
    finalists_.insertSorted(candidate,
                            [](const Candidate& a, const Candidate& b) { return a.residual < b.residual; });
  }
  while (refined_ < std::min(finalists_.size(), round_.deep ? 3 : 2)) {
    candidate = finalists_[refined_++];
    if (candidate.residual < kMisfitBehindBest * roundMisfit_ && refine(*light_, candidate, work))
      return true;
  }
  return false;
}

bool ModelFit::refine(const Light& light, Candidate& candidate, Work& work) {
  if (!isListed(*candidate.symbology) || !model_.start(light, candidate)) return false;
  for (int round = 1;; ++round) {
    model_.refine(candidate, round == 1 ? 5 : 3, work);
    model_.describe(candidate);
    const auto values = candidate.values;
    if (!rivals_.weigh(model_, candidate, work)) return true;
    if (round == kMostRefinements || candidate.residual > 0.4F) {
      candidate.values = values;
      return true;
    }
  }
}

}  // namespace guardbar
