#include "linear/read/tally.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Bands and frames share their systematic errors, so all but the best count for this share, or
/// for that of the noise in the residual.
constexpr float kShareOfRest = 0.4F;
/// Old votes fade by this factor with each new one, which bounds what a lasting error can gather.
constexpr float kFade = 0.85F;
/// Evidence this strong against a character that led as strongly means that the symbol is another one.
constexpr float kContradiction = 3;
/// Each reading of another symbol lets the next one fit this much worse, and still take over.
constexpr float kPatienceWithStrays = 1.3F;

}  // namespace

bool Tally::isOfSameSymbol(const Candidate& candidate) const {
  if (candidate.symbology != symbology_ || candidate.values.size() != votes_.size()) return false;
  int differing = 0;
  for (int i = 0; i < votes_.size(); ++i) {
    if (candidate.values[i] == votes_[i].value) continue;
    if (std::min(candidate.evidence[i], votes_[i].lead) > kContradiction) return false;
    ++differing;
  }
  return 4 * differing <= votes_.size();
}

bool Tally::pool(Candidate& candidate) {
  const bool agrees = isOfSameSymbol(candidate);
  if (!agrees) {
    // A stray reading does not wipe out better ones, but several do.
    residual_ *= kPatienceWithStrays;
    if (symbology_ != nullptr && candidate.residual > residual_) return false;
    symbology_ = candidate.symbology;
    votes_.resize(candidate.values.size());
    std::fill(votes_.begin(), votes_.end(), CharacterVote{});
  }
  residual_ = agrees ? std::min(residual_, candidate.residual) : candidate.residual;
  for (int i = 0; i < votes_.size(); ++i) {
    CharacterVote& vote = votes_[i];
    const float evidence = candidate.evidence[i];
    vote.lead *= kFade;
    vote.add(candidate.values[i], evidence);
    if (candidate.values[i] == vote.value) vote.largest = std::max(vote.largest, evidence);
    vote.largest = std::min(vote.largest, vote.lead);
    candidate.values[i] = vote.value;
    candidate.evidence[i] =
        vote.largest + std::max(kShareOfRest, candidate.noiseShare) * (vote.lead - vote.largest);
  }
  // Wrong characters leave a smooth residual; only the noise in it averages out.
  count_ = agrees ? count_ * kFade + 1 : 1;
  const float kept = 1 - candidate.noiseShare * (1 - 1 / count_);
  candidate.residual *= kept;
  candidate.worstResidual *= kept;
  return agrees;
}

}  // namespace guardbar
