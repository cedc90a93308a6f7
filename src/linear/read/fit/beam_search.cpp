#include "linear/read/fit/beam_search.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "linear/read/fit/beam_limits.hpp"

namespace guardbar {
namespace {

using namespace simd;
using namespace beam;

/// A character that is given by a rule is searched two elements at a time. No two neighbours in one are
/// wider together than the widest element.
constexpr auto kPairPatterns = [] {
  std::array<Pattern, kWidestElement*(kWidestElement - 1) / 2> pairs{};
  int count = 0;
  for (int total = 2; total <= kWidestElement; ++total) {
    for (int first = 1; first < total; ++first) pairs[count++] = first << 4 | (total - first);
  }
  return pairs;
}();
constexpr Alphabet kPairs{.elements = 2, .patterns = kPairPatterns};

bool isAnyBelow(F32 values, float limit) { return topBits(bitsAs<U8>(values < limit)) != 0; }

}  // namespace

bool BeamSearch::run(const Light& light, const Trial& trial, float worstMisfit, Candidate& candidate,
                     Work& work) {
  const Symbology& symbology = *trial.symbology;
  light_ = &light;
  trial_ = trial;
  totalCells_ = static_cast<float>(kCellsPerModule * symbology.fixedModules());
  cellAllowance_ = worstMisfit;
  finish_.rank = Pruning::kCredit;
  finish_.index = -1;
  seed();

  index_ = 0;
  for (int character = 0; character + 1 < kMaxCharacters && !beam_.empty(); ++character) {
    const Alphabet* alphabet = symbology.alphabetAt(character);
    rule_ = nullptr;
    if (const Alphabet* stop = symbology.stopAt(character)) step(*stop, true, work);
    if (alphabet == nullptr) break;
    if (alphabet->patterns.empty()) {
      rule_ = alphabet;
      for (pairsLeft_ = alphabet->elements / 2 - 1; pairsLeft_ >= 0; --pairsLeft_) step(kPairs, false, work);
    } else {
      step(*alphabet, false, work);
    }
  }
  if (finish_.index < 0) return false;
  trace(candidate);
  return true;
}

/// Extends every hypothesis by every character of an alphabet, and keeps the best.
void BeamSearch::step(const Alphabet& alphabet, bool isStop, Work& work) {
  const Symbology& symbology = *trial_.symbology;
  extensions_.clear();
  matches_.clear();
  cutoff_ = Pruning::kCredit;
  const TemplateSet* groups = nullptr;
  for (int parent = 0; parent < beam_.size() && index_ < kMaxSteps; ++parent) {
    const Hypothesis& from = beam_[parent];
    if (parent == 0 || from.style != beam_[parent - 1].style) {
      groups = &templates_.of(symbology, alphabet, isStop, from.style, trial_.blurLevel);
    }
    for (const TemplateGroup& group : *groups) {
      if (rule_ != nullptr) {
        const int spare =
            kCellsPerModule * (rule_->modules - 2 * pairsLeft_) - from.partialCells - group.cells;
        if (spare < 0 || (spare > 0 && pairsLeft_ == 0)) continue;
      }
      extend(parent, group, isStop, work);
    }
  }
  if (!isStop) advance(alphabet.elements + (symbology.gaps ? 1 : 0));
}

void BeamSearch::seed() {
  beam_.clear();
  inBar_ = true;
  Hypothesis first{};
  for (first.style = 0; first.style < static_cast<int>(kStyles.size()); ++first.style) {
    const Proportions& style = kStyles[first.style];
    if ((style.evenness > 0 && !trial_.symbology->mayBeEven) || (style.spaceExcess > 0 && !trial_.deep))
      continue;
    for (const float scale :
         {1.0F, 1 / Motion::kSeedSpacing, Motion::kSeedSpacing, 1 / square(Motion::kSeedSpacing)}) {
      first.estimate = firstEstimate(trial_.start, trial_.module * scale, trial_.levels,
                                     templates_.firstTail(trial_.blurLevel));
      beam_.push(first);
      if (!trial_.symbology->hasQuietZones()) break;  // Its finder has shown the module.
    }
    if (!trial_.symbology->twoWidths) break;
  }
}

/// Whether a character that ends at `end` lies in the profile, and has a blank after it if it needs one.
bool BeamSearch::mayEndAt(const Estimate& estimate, float end, bool isStop) const {
  if (end < -Ending::kOverhang || end > static_cast<float>(light_->size() - 1) + Ending::kOverhang)
    return false;
  if (!isStop || totalCells_ > 0) return true;
  const float cell = estimate.module / kCellsPerModule;
  const float beyond =
      light_->mean(end + Ending::kFirstBlankCell * cell, end + Ending::kLastBlankCell * cell);
  return estimate.levels.inkOf(beyond) <= Ending::kInkInBlank;
}

/// For a symbol of fixed length: the squared number of deviations by which its remaining cells, of width
/// `cell` from `position` on, miss the extent's end.
F32 BeamSearch::missOfEnd(F32 position, F32 cell, int cellsSoFar) const {
  const float rest = totalCells_ - static_cast<float>(cellsSoFar);
  const F32 missed = (trial_.end - position) / cell - rest;
  return missed * missed * (1 / (square(Ending::kRestStretch * rest) + square(Ending::kEndDeviation)));
}

/// Fills `results_` and the last of `matches_`.
void BeamSearch::matchAll(const Estimate& estimate, const TemplateGroup& group, F32 guess, Work& work) {
  const Window window(*light_, estimate, inBar_, lagOf(trial_.blurLevel), group.window,
                      cellVarianceAt(trial_.blurLevel), guess);
  work.spend(workOf(group));
  matches_.back() = {window.covariance(), &group};
  for (int first = 0; first < group.count; first += 4)
    results_[first / 4] = window.match(group.picturesFrom(first));
}

/// The end of a long character may move further than the filter's first order holds. Then it is matched again
/// where the best match puts it, unless that was far over `mostError`.
void BeamSearch::matchAgainIfMoved(const Estimate& estimate, const TemplateGroup& group, float mostError,
                                   Work& work) {
  if (group.cells < Motion::kLongCharacter || rule_ != nullptr) return;
  int best = -1;
  float least = Motion::kMostGainOfRematch * mostError;
  for (int first = 0; first < group.count; first += 4) {
    const F32 errors = results_[first / 4].error;
    if (!isAnyBelow(errors, least)) continue;
    for (int lane = 0; lane < std::min(4, group.count - first); ++lane) {
      if (errors[lane] < least) best = first + lane;
      least = std::min(least, errors[lane]);
    }
  }
  if (best < 0) return;
  const F32 guess = results_[best / 4].correctionOf(best % 4);
  const float moved =
      guess[Drift::kShift] + guess[Drift::kStretch] * static_cast<float>(group.cells) / kCellsPerModule;
  if (std::abs(moved) > Motion::kLinearReach) matchAll(estimate, group, guess, work);
}

/// Matches one hypothesis with each character of a group, four at a time, and offers those that may survive:
///
///   cost = the parent's cost + the window's error / the variance of a cell
///   rank = cost - the allowance for each cell * the cells so far + the miss of the end
///
/// The allowance lets hypotheses of different lengths be compared, and favours the one that explains more.
void BeamSearch::extend(int parent, const TemplateGroup& group, bool isStop, Work& work) {
  const Hypothesis& from = beam_[parent];
  const Estimate& estimate = from.estimate;
  const float cell = estimate.module / kCellsPerModule;
  const float expectedEnd = estimate.position + cell * static_cast<float>(group.cells);
  if (matches_.full() || group.count == 0 || !mayEndAt(estimate, expectedEnd, isStop)) return;

  const float variance = cellVarianceAt(trial_.blurLevel);
  const int cells = from.cells + group.window;
  const float allowance = cellAllowance_ * static_cast<float>(cells);
  const float& cutoff = isStop ? finish_.rank : cutoff_;
  const auto mostError = [&] { return (cutoff + allowance - from.cost) * variance; };
  if (mostError() <= 0) return;
  matches_.push({});
  matchAll(estimate, group, F32{}, work);
  matchAgainIfMoved(estimate, group, mostError(), work);

  for (int first = 0; first < group.count; first += 4) {
    const auto& [error, correction] = results_[first / 4];
    if (!isAnyBelow(error, mostError())) continue;
    const F32 shift = estimate.module * correction[Drift::kShift];
    const F32 stretch = correction[Drift::kStretch];
    const F32 end = expectedEnd + shift + (expectedEnd - estimate.position) * stretch;
    const F32 cost = from.cost + error * (1 / variance);
    F32 rank = cost - allowance;
    if (totalCells_ > 0 && !isStop) rank += missOfEnd(end, cell * (1 + stretch), cells);

    for (int lane = 0; lane < std::min(4, group.count - first); ++lane) {
      if (!(rank[lane] < cutoff)) continue;
      const int value = group.firstValue + first + lane;
      if (isStop) {
        const Step step{estimate.position + shift[lane], static_cast<std::uint16_t>(value),
                        static_cast<std::uint8_t>(parent)};
        finish_ = {step, index_, end[lane], cost[lane], rank[lane], cells, from.style};
      } else {
        offer({results_[first / 4].correctionOf(lane), cost[lane], rank[lane], end[lane], parent,
               matches_.size() - 1, value});
      }
    }
  }
}

/// Keeps an extension if it is among the best, and no better one ends in the same character and place.
void BeamSearch::offer(const Extension& extension) {
  const Hypothesis& parent = beam_[extension.parent];
  if (std::abs(extension.correction[Drift::kStretch]) > Motion::kMostStretch ||
      std::abs(extension.correction[Drift::kGain]) > Motion::kMostGain)
    return;
  if (rule_ != nullptr && pairsLeft_ == 0 &&
      rule_->valueOf(parent.partial << 8 | kPairPatterns[extension.value]) < 0)
    return;
  for (int i = 0; i < extensions_.size() && index_ > 0; ++i) {
    const Extension& other = extensions_[i];
    if (other.value != extension.value || beam_[other.parent].style != parent.style ||
        beam_[other.parent].partial != parent.partial ||
        std::abs(other.position - extension.position) >
            Pruning::kSamePlace * std::abs(parent.estimate.module)) {
      continue;
    }
    if (other.rank <= extension.rank) return;
    extensions_.erase(i);
    break;
  }
  extensions_.insertSorted(extension, [](const Extension& a, const Extension& b) { return a.rank < b.rank; });
  const int width = std::max(trial_.beamWidth, index_ == 0 ? Pruning::kFirstWidth : 0);
  if (extensions_.size() > width) extensions_.pop();
  cutoff_ = std::min(cutoff_, extensions_[0].rank + (trial_.deep ? Pruning::kDeepDepth : Pruning::kDepth));
  if (extensions_.size() == width) cutoff_ = std::min(cutoff_, extensions_.back().rank);
}

/// Makes the surviving extensions the beam.
void BeamSearch::advance(int elements) {
  nextBeam_.clear();
  for (const Extension& extension : extensions_) {
    if (extension.rank > cutoff_) break;
    const Hypothesis& parent = beam_[extension.parent];
    const Match& match = matches_[extension.match];
    const TemplateGroup& group = *match.group;
    const F32 correction = extension.correction;
    steps_[index_][nextBeam_.size()] = {
        parent.estimate.position + parent.estimate.module * correction[Drift::kShift],
        static_cast<std::uint16_t>(extension.value), static_cast<std::uint8_t>(extension.parent)};
    nextBeam_.resize(nextBeam_.size() + 1);
    Hypothesis& next = nextBeam_.back();
    const bool continues = rule_ != nullptr && pairsLeft_ > 0;
    next.partial = continues ? parent.partial << 8 | kPairPatterns[extension.value] : 0;
    next.partialCells = continues ? parent.partialCells + group.cells : 0;
    next.trend =
        index_ < 2 || rule_ != nullptr ? 0 : parent.trend + Motion::kTrendGain * correction[Drift::kStretch];
    const float* tail = group.tails + (extension.value - group.firstValue) * kTailCells;
    next.estimate =
        advanced(parent.estimate,
                 {correction, match.covariance, extension.position, group.cells, tail, inBar_}, next.trend);
    if (trial_.symbology->gaps)
      next.estimate.covariance[Drift::kShift][Drift::kShift] += square(Motion::kGapDrift);
    if (trial_.deep)
      next.estimate.covariance[Drift::kStretch][Drift::kStretch] +=
          Motion::kStretchOfCan * static_cast<float>(group.cells) / kCellsPerModule;
    next.cost = extension.cost;
    next.cells = parent.cells + group.cells;
    next.style = parent.style;
  }
  beam_.resize(nextBeam_.size());
  std::copy(nextBeam_.begin(), nextBeam_.end(), beam_.begin());
  if (elements % 2 == 1) inBar_ = !inBar_;
  ++index_;
}

/// Follows the best finish back to the start.
void BeamSearch::trace(Candidate& candidate) const {
  candidate.symbology = trial_.symbology;
  candidate.method = Method::ModelFit;
  candidate.complete = true;
  candidate.inverted = trial_.levels.contrast < 0;
  candidate.proportions = kStyles[finish_.style];
  candidate.blur = kSearchSigmas[trial_.blurLevel];
  candidate.residual = finish_.cost / static_cast<float>(finish_.cells);
  std::array<Step, kMaxSteps> path;
  path[finish_.index] = finish_.step;
  for (int index = finish_.index - 1; index >= 0; --index)
    path[index] = steps_[index][path[index + 1].parent];

  candidate.values.clear();
  candidate.bounds.clear();
  for (int index = 0; index <= finish_.index; ++index) {
    const int character = candidate.values.size();
    candidate.values.push(path[index].value);
    candidate.bounds.push(path[index].start);
    const Alphabet* alphabet = trial_.symbology->alphabetAt(character);
    if (index == finish_.index || !alphabet->patterns.empty()) continue;
    Pattern pattern = kPairPatterns[path[index].value];
    for (int pair = 1; pair < alphabet->elements / 2; ++pair)
      pattern = pattern << 8 | kPairPatterns[path[++index].value];
    candidate.ruledPatterns[character] = pattern;
    candidate.values[character] = static_cast<Value>(alphabet->valueOf(pattern));
  }
  candidate.bounds.push(finish_.end);
}

}  // namespace guardbar
