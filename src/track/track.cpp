#include "track/track.hpp"

namespace guardbar {
namespace {

/// The likeness, of the whole or of a half, that holds a track; and that which finds a lost one again.
constexpr float kLikenessToHold = 0.7F;
constexpr float kLikenessToFind = 0.85F;
constexpr float kLikenessWhenBlurred = 0.93F;
/// In cells of its outline: how far a hand may move a code from where it was expected.
constexpr int kReach = 5;
/// After so long, only a reading finds it again.
constexpr float kSoughtForMs = 1'500;

/// Noise, a shake and perspective leave some misfit, and each track learns how much. Another code leaves more
/// than so many times that and a little, and any more than the most is worth a reading.
constexpr float kFirstMisfit = 0.04F;
constexpr float kTimesUsualMisfit = 2.5F;
constexpr float kSlightMisfit = 0.06F;
constexpr float kMostMisfit = 0.7F;
constexpr float kMisfitToRenew = 0.15F;
constexpr float kLearningRate = 0.2F;

constexpr float kWorkPerPatch = 20;
constexpr float kWorkToSeek = 200;

Quad shifted(const Quad& quad, Point by) { return Move{by}.of(quad); }

}  // namespace

Track::Finding Track::findNear(const Pyramid& pyramid, const Quad& guess, bool isStrict, Work& work) const {
  work.spend(kWorkPerPatch);
  Finding finding{Hold::Lost, guess};
  const Patch::Match match = outline_.align(pyramid, finding.corners);
  finding.likeness = match.likeness;
  if (isStrict ? match.likeness < kLikenessToFind
               : match.likeness < kLikenessToHold && match.halfLikeness < kLikenessToFind)
    return finding;
  finding.hold = Hold::Alike;
  if (!hasRead) return finding;
  Quad exactly = finding.corners;
  finding.misfit = detail_.align(pyramid, exactly).misfit;
  if (finding.misfit < std::min(kSlightMisfit + kTimesUsualMisfit * usualMisfit_, kMostMisfit))
    finding.hold = Hold::Verified;
  return finding;
}

/// It stays with the view, or goes on as it went, or goes as its neighbour does.
Track::Finding Track::find(const Pyramid& pyramid, const Quad& withView, Point neighboursDrift,
                           Work& work) const {
  const Hold enough = hasRead ? Hold::Verified : Hold::Alike;
  Finding best;
  const auto tryAt = [&](const Quad& guess, bool isStrict) {
    const Finding finding = findNear(pyramid, guess, isStrict, work);
    if (finding.hold < best.hold || (finding.hold == best.hold && finding.likeness > best.likeness))
      best = finding;
  };
  // Little holds a track along its bars, so a drift that was taken for granted would never end.
  tryAt(withView, !isHeld());
  if (lengthOf(drift_) > 1) tryAt(shifted(withView, drift_), !isHeld());
  if (best.hold > enough && lengthOf(neighboursDrift) > 1)
    tryAt(shifted(withView, neighboursDrift), !isHeld());
  // One that is on its way out must not pass to a neighbour that looks alike.
  if (best.hold > hold && isHeld() && Box::of(pyramid.level(0)).holds(centreOf(withView)) &&
      !work.exhausted()) {
    work.spend(kWorkToSeek);
    Quad sought = shifted(withView, drift_ * 0.5F);
    outline_.seek(pyramid, sought, kReach);
    tryAt(sought, true);
  }
  // A small code that goes out of focus loses even what its outline shows.
  if (best.hold == Hold::Lost && isHeld() && hasRead &&
      outline_.likenessWhenBlurred(pyramid, withView) > kLikenessWhenBlurred)
    return {Hold::Alike, withView};
  return best;
}

void Track::follow(const Pyramid& pyramid, const ViewMotion& view, Point neighboursDrift, float elapsedMs,
                   Work& work) {
  ++framesSinceSeen;
  ++framesSinceTried;
  const Quad withView = view.move().of(corners);
  const Box frame = Box::of(pyramid.level(0));
  const bool isSought = !isReplaced && lostMs < kSoughtForMs && frame.overlaps(Box::around(withView));
  const Finding found = isSought ? find(pyramid, withView, neighboursDrift, work) : Finding{};
  if (found.hold == Hold::Lost) {
    hasLeft = !frame.holds(shifted(withView, drift_)) || (hasLeft && view.isStill());
    corners = withView;
    lostMs += elapsedMs;
    drift_ = {};
  } else {
    speed += (lengthOf(centreOf(found.corners) - centre()) / std::max(elapsedMs, 1.0F) - speed) / 2;
    corners = found.corners;
    lostMs = 0;
    drift_ = centre() - centreOf(withView);
    misfit_ = found.misfit;
  }
  hold = found.hold;
  if (hold != Hold::Verified) return;
  usualMisfit_ += kLearningRate * (misfit_ - usualMisfit_);
  // Perspective and focus change by degrees. A patch that keeps up with them stays alert to a swap.
  if (misfit_ > kMisfitToRenew && found.likeness > kLikenessToFind) detail_.renew(pyramid, corners);
}

void Track::see(const Pyramid& pyramid, const Quad& place) {
  corners = place;
  outline_.capture(pyramid, corners, Patch::Layout::suiting(corners, 1));
  hold = Hold::Alike;
  lostMs = 0;
  framesSinceSeen = looksUnseen = 0;
  hasLeft = isReplaced = false;
}

void Track::read(const Pyramid& pyramid, const Quad& place, bool isBars) {
  // A misfit that raised a doubt for nothing is usual here.
  usualMisfit_ = hasRead && isHeld() ? std::min(misfit_, kMostMisfit) / 2 : kFirstMisfit;
  see(pyramid, place);
  // Bars differ along one line only, and all the samples go there.
  detail_.capture(pyramid, corners,
                  isBars ? Patch::Layout{Patch::kSamples} : Patch::Layout::suiting(corners, 0));
  hold = Hold::Verified;
  hasRead = true;
  framesSinceTried = fruitlessTries = 0;
}

}  // namespace guardbar
