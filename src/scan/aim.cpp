#include "scan/aim.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// The chosen code keeps the aim until another is nearer by this share of the frame's shorter side, or lies
/// right under it. So a trembling hand does not flip between two.
constexpr float kLeadToTakeOver = 0.02F;
/// A blurred code may drop out of view for this long, and still be waiting.
constexpr double kLongestDropoutMs = 500;

/// 0 inside. The outline counts and not the centre, since a user may aim at any part of a long code.
float distanceTo(const Quad& quad, Point point) {
  if (contains(quad, point)) return 0;
  float least = std::numeric_limits<float>::max();
  for (int side = 0; side < 4; ++side) {
    const Point along = quad[(side + 1) % 4] - quad[side];
    const Point offset = point - quad[side];
    const float share = std::clamp(dot(offset, along) / std::max(dot(along, along), 1.0F), 0.0F, 1.0F);
    least = std::min(least, lengthOf(offset - along * share));
  }
  return least;
}

}  // namespace

void Aim::update(double timeMs, const PixelRegion& region, std::span<const CodeInView> codes) {
  if (pick_ == Pick::All) return;
  int count = 0;
  bool anyHasRead = false;
  bool isWaiting = false;
  for (const CodeInView& code : codes) {
    if (!region.holds(centreOf(code.corners))) continue;
    ++count;
    anyHasRead = anyHasRead || code.hasRead;
    isWaiting = isWaiting || (code.hasRead && !code.hasFired);
  }
  // A clock that is set back must not stall the aim.
  for (double* time : {&chosenSinceMs_, &lastCrowdMs_, &waitingSinceMs_, &lastWaitingMs_})
    *time = std::min(*time, timeMs);
  if (count > 1 && anyHasRead) lastCrowdMs_ = timeMs;
  const bool isOverdue = noteWaiting(timeMs, isWaiting);

  const CodeInView* chosen = pick_ == Pick::Lone && count > 1 ? nullptr : nearest(region, codes, isOverdue);
  if (chosen == nullptr) {
    aimed_.reset();
    isSettled_ = false;
    chosenSinceMs_ = kNever;
    return;
  }
  if (chosenSinceMs_ == kNever || chosen->id != chosenId_) chosenSinceMs_ = timeMs;
  chosenId_ = chosen->id;
  // The last of several codes to leave the view is not a lone one.
  const bool isLone = timeMs - lastCrowdMs_ >= kDwellMs;
  isSettled_ = chosen->hasRead && (isLone || isOverdue || timeMs - chosenSinceMs_ >= kDwellMs);
  if (isSettled_) waitingSinceMs_ = kNever;
  aimed_ = {chosen->hasRead ? chosen->id : 0, chosen->corners, !chosen->hasRead && isWaiting};
}

bool Aim::noteWaiting(double timeMs, bool isWaiting) {
  if (!isWaiting && timeMs - lastWaitingMs_ > kLongestDropoutMs) waitingSinceMs_ = kNever;
  if (!isWaiting || pick_ != Pick::NearestFirst) return false;
  if (waitingSinceMs_ == kNever) waitingSinceMs_ = timeMs;
  lastWaitingMs_ = timeMs;
  return timeMs - waitingSinceMs_ >= kPatienceMs;
}

const CodeInView* Aim::nearest(const PixelRegion& region, std::span<const CodeInView> codes,
                               bool mustHaveRead) const {
  const float lead = kLeadToTakeOver * std::min(region.frame.x, region.frame.y);
  const CodeInView* best = nullptr;
  float least = 0;
  for (const CodeInView& code : codes) {
    if (!region.holds(centreOf(code.corners)) || (mustHaveRead && !code.hasRead) ||
        (pick_ == Pick::NearestFirst && code.hasFired))
      continue;
    float distance = distanceTo(code.corners, region.centre());
    if (distance > 0 && code.id != chosenId_) distance += lead;
    // The rough outline of a code that has not read may overlap one that has.
    if (best != nullptr && (distance > least || (distance == least && !code.hasRead))) continue;
    best = &code;
    least = distance;
  }
  return best;
}

}  // namespace guardbar
