#include "linear/read/fit/model_fit.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Misfits are the search's mean cost of a cell. Under this, a candidate is refined without waiting for
/// the other trials.
constexpr float kGoodMisfit = 0.3F;
/// Over this a trial is given up. It falls from the sharpest level to the blurriest, where anything fits.
constexpr float kWorstSharpMisfit = 1.25F;
constexpr float kWorstBlurredMisfit = 0.4F;
constexpr float kDeepLeniency = 1.5F;
/// Formats of any length have larger alphabets, which fit more closely.
constexpr float kAnyLengthLeniency = 0.75F;
/// Trials that fit worse than the best by this factor, and this much more, are given up too.
constexpr float kMisfitBehindBest = 2;
constexpr float kMisfitSlack = 0.1F;

constexpr int kQuickBeam = 6;
constexpr int kDeepBeam = 16;
constexpr int kDeepAnyLengthBeam = 10;
/// How many extents are tried, if their scores are this near the best one's.
constexpr int kQuickExtents = 3;
constexpr int kDeepExtents = 5;
constexpr float kQuickExtentLag = 1;
constexpr float kDeepExtentLag = 2;
/// A candidate that leaves this share of the variance is not worth changing.
constexpr float kHopelessResidual = 0.2F;
constexpr int kExtentsForRules = 2;
constexpr int kMostRefinements = 4;
/// Gauss-Newton steps at first, and after each change of characters.
constexpr int kFirstSteps = 5;
constexpr int kLaterSteps = 3;

/// The median smoothness of a symbol at each blur level, in modules, as measured on fitted symbols.
constexpr std::array<float, kBlurLevels> kSmoothness{0.55F, 0.66F, 0.81F, 1.02F, 1.27F, 1.53F, 1.8F, 2.1F};
/// No symbol has only narrow elements, and no blur that can be read merges or smooths them more than this.
constexpr float kLeastModulesPerElement = 1.15F;
constexpr float kMostModulesPerElement = 6.5F;
constexpr float kMostSmoothness = 2.415F;
/// The blurriest level at which formats of any length are looked for; they have too little redundancy beyond.
constexpr int kBlurriestForAnyLength = 4;

int blurLevelOf(float smoothness) {
  int level = 0;
  while (level + 1 < kBlurLevels && kSmoothness[level] + kSmoothness[level + 1] < 2 * smoothness) ++level;
  return level;
}

float worstMisfitAt(int blurLevel) {
  return kWorstSharpMisfit +
         (kWorstBlurredMisfit - kWorstSharpMisfit) * static_cast<float>(blurLevel) / (kBlurLevels - 1);
}

/// Formats whose alphabets are rules take long to search, so only a deep round does, for those of fixed
/// length.
bool isListed(const Symbology& symbology) {
  const auto hasRule = [](const Alphabet* alphabet) { return alphabet->valueOf != nullptr; };
  return std::none_of(symbology.head.begin(), symbology.head.end(), hasRule) &&
         std::none_of(symbology.body.begin(), symbology.body.end(), hasRule);
}

}  // namespace

void ModelFit::start(const Light& light, const Elements& elements) {
  light_ = &light;
  findExtents(light, elements, extents_);
}

void ModelFit::plan(Round round, FormatSet formats) {
  round_ = round;
  trials_.clear();
  finalists_.clear();
  nextTrial_ = refined_ = 0;
  roundMisfit_ = kCertain;
  // A symbol of any length needs only its start, and takes many more trials.
  const int most = (round.deep ? kDeepExtents : kQuickExtents) - (round.fixedLength ? 0 : 2);
  for (int i = 0; i < std::min(extents_.size(), most); ++i) {
    const Extent& extent = extents_[i];
    if (extent.score < extents_[0].score - (round.deep ? kDeepExtentLag : kQuickExtentLag)) break;
    const float smoothness = smoothnessOf(*light_, extent);
    for (const Symbology* symbology : symbologies()) {
      if (!symbology->formats.intersects(formats) ||
          (symbology->role == Role::AddOn) != (round.role == Role::AddOn) ||
          symbology->body.empty() != round.fixedLength ||
          (!isListed(*symbology) && (!round.deep || !round.fixedLength || i >= kExtentsForRules))) {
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

  const float modulesPerElement = modules / static_cast<float>(extent.elements);
  if (modulesPerElement < kLeastModulesPerElement || modulesPerElement > kMostModulesPerElement ||
      smoothness > kMostSmoothness * module)
    return;
  const int level = blurLevelOf(smoothness / module);
  addTrials(symbology, extent, module, level);
  // What the symbol says changes its smoothness as much as a level of blur does.
  for (const int other : {level - 1, level + 1, level - 2}) {
    if (round_.deep && other >= 0 && other < kBlurLevels) addTrials(symbology, extent, module, other);
  }
}

void ModelFit::planAnyLength(const Symbology& symbology, const Extent& extent, float smoothness) {
  for (int level = 0; level <= kBlurriestForAnyLength; ++level) {
    addTrials(symbology, extent, smoothness / kSmoothness[level], level);
  }
}

void ModelFit::addTrials(const Symbology& symbology, const Extent& extent, float module, int blurLevel) {
  const int width = round_.deep ? (round_.fixedLength ? kDeepBeam : kDeepAnyLengthBeam) : kQuickBeam;
  if (!isListed(symbology) && blurLevel > kBlurriestForAnyLength) return;
  const auto& [left, right, elements, score] = extent;
  for (const Trial& trial :
       {Trial{&symbology, left.position, right.position, module, left.levels, blurLevel, width},
        Trial{&symbology, right.position, left.position, -module, right.levels, blurLevel, width}}) {
    // The far end plays no part in the search for a symbol of any length.
    const auto isSame = [&trial](const Trial& other) {
      return other.symbology == trial.symbology && other.start == trial.start &&
             other.blurLevel == trial.blurLevel;
    };
    if (round_.fixedLength || std::none_of(trials_.begin(), trials_.end(), isSame)) trials_.push(trial);
  }
}

bool ModelFit::next(Candidate& candidate, Work& work) {
  const float leniency = (round_.deep ? kDeepLeniency : 1) * (round_.fixedLength ? 1 : kAnyLengthLeniency);
  while (nextTrial_ < trials_.size() && !work.exhausted()) {
    const Trial& trial = trials_[nextTrial_++];
    const float worst =
        std::min(worstMisfitAt(trial.blurLevel) * leniency, kMisfitBehindBest * roundMisfit_ + kMisfitSlack);
    if (!search_.run(*light_, trial, worst, candidate, work)) continue;
    const float misfit = candidate.residual;
    const bool isBest = misfit < roundMisfit_;
    roundMisfit_ = std::min(roundMisfit_, misfit);
    if (isBest && misfit < kGoodMisfit && refine(*light_, candidate, work)) return true;
    const auto isSame = [&candidate](const Candidate& other) { return other.values == candidate.values; };
    if (const Candidate* same = std::find_if(finalists_.begin(), finalists_.end(), isSame);
        same != finalists_.end()) {
      if (same->residual <= misfit) continue;
      finalists_.erase(static_cast<int>(same - finalists_.begin()));
    }
    finalists_.insertSorted(candidate,
                            [](const Candidate& a, const Candidate& b) { return a.residual < b.residual; });
  }
  while (refined_ < std::min(finalists_.size(), work.exhausted() ? 1 : (round_.deep ? 3 : 2))) {
    candidate = finalists_[refined_++];
    if (candidate.residual < kMisfitBehindBest * roundMisfit_ + kMisfitSlack &&
        refine(*light_, candidate, work))
      return true;
  }
  return false;
}

bool ModelFit::refine(const Light& light, Candidate& candidate, Work& work) {
  if (!refiner_.start(light, candidate)) return false;
  for (int round = 1;; ++round) {
    if (!refiner_.refine(candidate, round == 1 ? kFirstSteps : kLaterSteps, work)) return false;
    model().describe(candidate);
    const auto values = candidate.values;
    const auto patterns = candidate.ruledPatterns;
    if (!rivals_.weigh(refiner_, candidate, work)) return true;
    if (round == kMostRefinements || candidate.residual > kHopelessResidual) {
      candidate.values = values;
      candidate.ruledPatterns = patterns;
      return true;
    }
  }
}

}  // namespace guardbar
