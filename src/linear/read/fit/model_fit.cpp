#include "linear/read/fit/model_fit.hpp"

#include <algorithm>

#include "numeric/tiny.hpp"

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
/// The other layouts take many more trials for each.
constexpr int kFewerExtents = 2;
/// Formats of any length seldom read unless blur leaves this many of their edges apart. A deep round tries
/// anyway.
constexpr int kLeastElementsOfAnyLength = 20;
constexpr float kQuickExtentLag = 1;
constexpr float kDeepExtentLag = 2;
/// How many of the best candidates are refined at the end of a round.
constexpr int kQuickFinalists = 2;
constexpr int kDeepFinalists = 3;
/// A candidate that leaves this share of the variance is not worth changing; nor weighing, unless some is
/// noise.
constexpr float kHopelessResidual = 0.2F;
constexpr int kMostRefinements = 4;
/// Gauss-Newton steps at first, and after each change of characters.
constexpr int kFirstSteps = 5;
constexpr int kLaterSteps = 3;

/// The median smoothness of a symbol at each blur level, in modules, as measured on fitted symbols.
constexpr std::array<float, kBlurLevels> kSmoothness{0.55F, 0.66F, 0.81F, 1.02F, 1.27F, 1.53F, 1.8F, 2.1F};
constexpr float kLeastModulesPerElement = 1.15F;
constexpr float kMostModulesPerElement = 6.5F;
constexpr float kMostSmoothness = 2.415F;
/// The blurriest level at which formats of any length are looked for; they have too little redundancy beyond.
constexpr int kBlurriestForAnyLength = 4;

/// The search for a first finder.
struct Finder {
  /// Wide elements make these formats smoother than others at the same blur, by this factor.
  static constexpr float kSmoother = 1.15F;
  static constexpr float kLeastSmoothness = 0.55F;
  static constexpr float kMostSmoothness = 2;
  static constexpr float kLeastModules = 45;  ///< Of a row.
  /// The factor by which the module at one end of a symbol of fixed length may differ from its mean.
  static constexpr float kPerspective = 1.15F;
  /// Between the modules that are tried. It moves the finder as far as one correction reaches.
  static constexpr float kModuleStep = 1.04F;
  static constexpr float kWorstMisfit = 0.7F;
  static constexpr float kWorstDeepMisfit = 1;
};

int blurLevelOf(float smoothness) {
  int level = 0;
  while (level + 1 < kBlurLevels && kSmoothness[level] + kSmoothness[level + 1] < 2 * smoothness) ++level;
  return level;
}

float worstMisfitAt(int blurLevel) {
  return kWorstSharpMisfit +
         (kWorstBlurredMisfit - kWorstSharpMisfit) * static_cast<float>(blurLevel) / (kBlurLevels - 1);
}

Layout layoutOf(const Symbology& symbology) {
  if (!symbology.hasQuietZones()) return Layout::Finders;
  return symbology.body.empty() ? Layout::FixedLength : Layout::AnyLength;
}

/// No symbol has only narrow elements, and no blur that can be read merges or smooths them beyond a limit.
bool mayBeOf(float modules, const Extent& extent, float smoothness) {
  const float modulesPerElement = modules / static_cast<float>(extent.elements);
  return modulesPerElement >= kLeastModulesPerElement && modulesPerElement <= kMostModulesPerElement &&
         smoothness <= kMostSmoothness * extent.length() / modules;
}

}  // namespace

void ModelFit::start(const Light& light, const Elements& elements) {
  light_ = &light;
  findExtents(light, elements, extents_);
}

void ModelFit::plan(Round round, FormatSet formats, Work& work) {
  round_ = round;
  trials_.clear();
  finalists_.clear();
  nextTrial_ = refined_ = 0;
  roundMisfit_ = kCertain;
  const int most =
      (round.deep ? kDeepExtents : kQuickExtents) - (round.layout == Layout::FixedLength ? 0 : kFewerExtents);
  for (int i = 0; i < std::min(extents_.size(), most); ++i) {
    const Extent extent =
        round.layout == Layout::Finders ? withDarkestAsInk(*light_, extents_[i]) : extents_[i];
    if (extent.score < extents_[0].score - (round.deep ? kDeepExtentLag : kQuickExtentLag)) break;
    if (round.layout == Layout::AnyLength && !round.deep && extent.elements < kLeastElementsOfAnyLength)
      continue;
    const float smoothness = smoothnessOf(*light_, extent);
    for (const Symbology* symbology : symbologies()) {
      if (layoutOf(*symbology) != round.layout || !symbology->formats.intersects(formats) ||
          !symbology->isSoughtAs(round.role))
        continue;
      if (round.layout == Layout::FixedLength) planFixedLength(*symbology, extent, smoothness);
      if (round.layout == Layout::AnyLength) planAnyLength(*symbology, extent, smoothness);
      if (round.layout == Layout::Finders) planByFinder(*symbology, extent, smoothness, work);
    }
  }
}

void ModelFit::planFixedLength(const Symbology& symbology, const Extent& extent, float smoothness) {
  const auto modules = static_cast<float>(symbology.fixedModules());
  if (!mayBeOf(modules, extent, smoothness)) return;
  const float module = extent.length() / modules;
  const int level = blurLevelOf(smoothness / module);
  addTrials(symbology, extent, module, level);
  // What the symbol says changes its smoothness as much as a level of blur does.
  for (const int other : {level - 1, level + 1, level - 2}) {
    if (round_.deep && other >= 0 && other < kBlurLevels) addTrials(symbology, extent, module, other);
  }
}

void ModelFit::planAnyLength(const Symbology& symbology, const Extent& extent, float smoothness) {
  for (int level = 0; level <= kBlurriestForAnyLength; ++level) {
    addTrials(symbology, extent, symbology.narrowness * smoothness / kSmoothness[level], level);
  }
}

/// Almost any bars fit a character that is given by a rule, and slowly. So the first finder is tried alone,
/// at each module that is possible, and the search is made only where it fits.
void ModelFit::planByFinder(const Symbology& symbology, const Extent& extent, float smoothness, Work& work) {
  const auto modules = static_cast<float>(symbology.fixedModules());
  if (modules > 0 && !mayBeOf(modules, extent, smoothness)) return;
  float narrowest = smoothness / Finder::kMostSmoothness;
  float widest = std::min(smoothness / Finder::kLeastSmoothness, extent.length() / Finder::kLeastModules);
  if (modules > 0) {
    narrowest = std::max(narrowest, extent.length() / modules / Finder::kPerspective);
    widest = std::min(widest, extent.length() / modules * Finder::kPerspective);
  }
  for (const float direction : {1.0F, -1.0F}) {
    Trial best;
    float least = kHuge;
    const auto consider = [&](float module, int level) {
      const Trial trial = trialFrom(extent, symbology, module, level);
      const float error = search_.errorOfFinder(*light_, trial, work);
      if (error < least) best = trial;
      least = std::min(least, error);
    };
    float module = narrowest;
    while (module < widest) {
      consider(direction * module,
               std::min(blurLevelOf(smoothness / module / Finder::kSmoother), kBlurriestForAnyLength));
      module *= Finder::kModuleStep;
    }
    if (best.symbology == nullptr) continue;
    // What these symbols say changes their smoothness so much that the finder tells the blur better.
    for (int level = 0; level <= kBlurriestForAnyLength; ++level) consider(best.module, level);
    if (least >
        (round_.deep ? Finder::kWorstDeepMisfit : Finder::kWorstMisfit) * cellVarianceAt(best.blurLevel))
      continue;
    add(best);
    for (const int level : {best.blurLevel - 1, best.blurLevel + 1}) {
      if (round_.deep && level >= 0 && level <= kBlurriestForAnyLength)
        add(trialFrom(extent, symbology, best.module, level));
    }
  }
}

/// From the left end for a positive module, and from the right for a negative one.
Trial ModelFit::trialFrom(const Extent& extent, const Symbology& symbology, float module,
                          int blurLevel) const {
  const Extent::End& start = module > 0 ? extent.left : extent.right;
  const Extent::End& end = module > 0 ? extent.right : extent.left;
  const int width = !round_.deep ? kQuickBeam : (symbology.body.empty() ? kDeepBeam : kDeepAnyLengthBeam);
  return {&symbology, start.position, end.position, module, start.levels, blurLevel, width, round_.deep};
}

void ModelFit::addTrials(const Symbology& symbology, const Extent& extent, float module, int blurLevel) {
  add(trialFrom(extent, symbology, module, blurLevel));
  add(trialFrom(extent, symbology, -module, blurLevel));
}

void ModelFit::add(const Trial& trial) {
  // The far end plays no part in the search for a symbol of any length.
  const auto isSame = [&trial](const Trial& other) {
    return other.symbology == trial.symbology && other.start == trial.start &&
           other.blurLevel == trial.blurLevel;
  };
  if (trial.symbology->body.empty() || std::none_of(trials_.begin(), trials_.end(), isSame))
    trials_.push(trial);
}

bool ModelFit::next(Candidate& candidate, Work& work) {
  const float leniency =
      (round_.deep ? kDeepLeniency : 1) * (round_.layout == Layout::AnyLength ? kAnyLengthLeniency : 1);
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
  while (refined_ < std::min(finalists_.size(),
                             work.exhausted() ? 1 : (round_.deep ? kDeepFinalists : kQuickFinalists))) {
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
    if (candidate.residual * (1 - candidate.noiseShare) > kHopelessResidual) {
      candidate.evidence.resize(candidate.values.size());
      std::fill(candidate.evidence.begin(), candidate.evidence.end(), 0.0F);
      return true;
    }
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
