#include "linear/search/attempt_plan.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Places in `kAttempts`: the first thin band, the first deep fit, and the first after the thin bands.
constexpr int kThinBands = 3;
constexpr int kDeepFit = 4;
constexpr int kLastResorts = 7;

/// The sine of the angle within which two strips can hold the same bars.
constexpr float kSameDirection = 0.35F;
/// Factors on a target's merit: when it has shown characters, and when its rival is not tried yet.
constexpr float kPromise = 1.5F;
constexpr float kPrecedence = 1.1F;
/// Noise adds to the count of elements, so a leader's lines must also agree as well, to within this.
constexpr float kLikeAgreement = 0.03F;

/// The agreement of a target's best band that earns it bands above and below the middle, more for a strip
/// that hardly looks like bars, and that which earns it a deep fit.
constexpr float kAgreementOfBars = 0.75F;
constexpr float kAgreementOfDoubtfulBars = 0.8F;
constexpr float kAgreementOfClearBars = 0.9F;
constexpr int kElementsOfDoubtfulBars = 30;
/// Under the first, other bands show what the middle one did. Over the second, even thin ones may differ.
constexpr float kUneven = 0.1F;
constexpr float kVeryUneven = 0.25F;

/// Formats of any length read only while blur leaves many of their elements apart. They are searched for
/// deeply from the first number, and on an outranked strip when its leader and it have the next two.
constexpr int kElementsForDeepFit = 36;
constexpr int kElementsOfLeader = 30;
constexpr int kElementsOfFollower = 20;
constexpr float kCoherenceOfFollower = 0.6F;
/// The likeliest trials of a deep fit come first, and those beyond this much work seldom win.
constexpr float kWorkForDeepFixedLength = 6'000;
constexpr float kWorkForDeepFit = 8'000;

float meritOf(const Target& target) {
  return static_cast<float>(target.strip.elements) * target.strip.coherence *
         (target.promising ? kPromise : 1) / (1 + target.unevenness);
}

bool mayBeBars(const Target& target) {
  const Strip& strip = target.strip;
  if (mayBePrint(strip) || strip.isLowRow) return false;
  return looksOf(strip) >= Looks::Likely
             ? target.agreement > kAgreementOfBars
             : target.agreement > kAgreementOfDoubtfulBars && strip.elements >= kElementsOfDoubtfulBars;
}

bool isDue(const Target& target, int index, Standing standing) {
  if (index == 0)
    return !standing.isAfterSymbol || standing.isVideo || looksOf(target.strip) >= Looks::Likely;
  const bool isOutranked = standing.leadersElements > 0;
  const bool isUneven = target.unevenness > kUneven;
  if (target.promising) return index <= kDeepFit || ((isUneven || standing.isVideo) && !isOutranked);
  if (standing.isAfterSymbol || !mayBeBars(target)) return false;
  if (index < kThinBands) return isUneven || !isOutranked;
  return !isOutranked && target.agreement > kAgreementOfClearBars &&
         (index == kDeepFit || (index < kLastResorts && target.unevenness > kVeryUneven));
}

/// A blurred symbol may read on one sampling of its bars and not on the next, so the cheap search for formats
/// of fixed length is repeated more freely than the others.
bool deservesEveryLayout(const Target& target, int index, Standing standing) {
  const Strip& strip = target.strip;
  if (standing.leadersElements > 0) {
    return index == 0 && !standing.isAfterSymbol && standing.leadersElements >= kElementsOfLeader &&
           strip.elements >= kElementsOfFollower && strip.coherence >= kCoherenceOfFollower;
  }
  if (index == kDeepFit) return strip.elements >= kElementsForDeepFit;
  return index == 0 || target.promising || target.unevenness > kUneven;
}

}  // namespace

bool liesIn(const Strip& strip, const Strip& other) {
  return std::abs(cross(strip.bars, other.bars)) < kSameDirection && contains(other.corners(), strip.centre);
}

bool outranks(const Target& other, const Target& target) {
  const Strip& leader = other.strip;
  const Strip& strip = target.strip;
  const bool isInLine = std::abs(cross(leader.axis, strip.centre - leader.centre)) < leader.height / 2;
  const float agreement = std::max(kAgreementOfClearBars, target.agreement - kLikeAgreement);
  return isInLine && other.agreement > agreement && !leader.isLowRow && !strip.isLowRow &&
         meritOf(other) * (target.attempts == 0 ? kPrecedence : 1) > meritOf(target) &&
         (liesIn(strip, leader) || liesIn(leader, strip));
}

std::optional<Attempt> planAttempt(const Target& target, int index, Standing standing) {
  if (!isDue(target, index, standing)) return std::nullopt;
  Attempt attempt{kAttempts[index].band};
  if (!deservesEveryLayout(target, index, standing)) attempt.only = Layout::FixedLength;
  // One deep fit is enough: a second seldom reads what it did not.
  if (index == kDeepFit) {
    attempt.effort = Effort::Deep;
    attempt.mostWork = attempt.only ? kWorkForDeepFixedLength : kWorkForDeepFit;
  }
  return attempt;
}

}  // namespace guardbar
