#include "scan/presentations.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// How far a sighting may be from a code's last place and still be that code: the sine of the angle, the
/// distance as a share of its length, and the ratio of lengths. Wider risks taking the background for it.
constexpr float kMostTurn = 0.35F;
constexpr float kMostMove = 0.4F;
constexpr float kMostScale = 1.9F;
/// A sighting of a smaller share of a code's length says little about where its centre is.
constexpr float kShareThatPlaces = 0.8F;
/// A new code that lies this share of another's height above or below it is its neighbour in a stack.
constexpr float kToNeighbour = 0.75F;
/// One frame may take the parts of a damaged code for copies, so a copy must be read in this many in a row.
constexpr int kFramesForCopy = 3;

float squaredDistance(Point a, Point b) { return dot(a - b, a - b); }

/// Whether a sighting could be the code last seen at `corners`.
bool isInPlaceOf(const Quad& corners, const Sighting& sighting) {
  const float length = lengthOf(lengthwiseOf(corners));
  const Point axis = unit(lengthwiseOf(corners));
  const Point seen = unit(sighting.along);
  const bool isTurned = std::abs(cross(axis, seen)) > kMostTurn &&
                        (!sighting.isSquare || std::abs(dot(axis, seen)) > kMostTurn);
  return !isTurned && lengthOf(sighting.centre - centreOf(corners)) <= kMostMove * length &&
         lengthOf(sighting.along) <= kMostScale * length && lengthOf(sighting.along) * kMostScale >= length;
}

/// Whether a code at `corners` has come up where the one at `earlier` was.
bool replaces(const Quad& corners, const Quad& earlier) {
  // In a crowd most codes are far apart, which is quicker to tell.
  if (squaredDistance(corners[0], earlier[0]) >
      square(1 + kMostScale) * squaredDistance(earlier[0], earlier[2]))
    return false;
  const Point axis = unit(lengthwiseOf(earlier));
  const float height = std::abs(cross(axis, earlier[3] - earlier[0] + earlier[2] - earlier[1])) / 2;
  return std::abs(cross(axis, centreOf(corners) - centreOf(earlier))) < kToNeighbour * height &&
         isInPlaceOf(earlier, {centreOf(corners), lengthwiseOf(corners)});
}

/// Moves an outline to the nearest sighting that could be its code, and returns whether there is one.
bool follow(Quad& corners, std::span<const Sighting> sightings) {
  const Point centre = centreOf(corners);
  const Sighting* nearest = nullptr;
  float least = square(lengthOf(lengthwiseOf(corners)));
  for (const Sighting& sighting : sightings) {
    const float distance = squaredDistance(sighting.centre, centre);
    if (distance >= least || !isInPlaceOf(corners, sighting)) continue;
    nearest = &sighting;
    least = distance;
  }
  if (nearest == nullptr) return false;
  if (lengthOf(nearest->along) > kShareThatPlaces * lengthOf(lengthwiseOf(corners))) {
    for (Point& corner : corners) corner = corner + nearest->centre - centre;
  }
  return true;
}

}  // namespace

void Presentations::beginFrame(double timeMs) {
  nowMs_ = timeMs;
  confirmed_.clear();
  visible_.clear();
  for (int i = presentations_.size() - 1; i >= 0; --i) {
    Presentation& presentation = presentations_[i];
    presentation.seenMs = std::min(presentation.seenMs, timeMs);
    // A pause between frames alone does not show that the code went away.
    const bool isGone = presentation.framesToFire > 0
                            ? !presentation.read
                            : presentation.missed && timeMs - presentation.seenMs >= repeatAfterMs_;
    presentation.read = false;
    if (isGone) {
      presentations_.erase(i);
      barcodes_.erase(i);
    }
  }
}

bool Presentations::note(int family, std::span<const Barcode> codes, std::span<const Sighting> sightings) {
  for (const Barcode& barcode : codes) {
    if (!add(family, barcode)) return false;
  }
  for (int i = 0; i < presentations_.size(); ++i) {
    Presentation& presentation = presentations_[i];
    if (presentation.family != family || presentation.framesToFire > 0) continue;
    presentation.missed =
        !presentation.read && (presentation.replaced || !follow(barcodes_[i].corners, sightings));
    if (presentation.missed) continue;
    presentation.seenMs = nowMs_;
    if (!visible_.push(barcodes_[i])) return false;
  }
  return true;
}

/// A code continues the nearest presentation of its text that this frame has not read yet, wherever that is.
/// So there are only as many copies as single frames have shown side by side, however they move.
Presentations::Match Presentations::matchOf(const Barcode& barcode) const {
  const Point centre = centreOf(barcode.corners);
  Match match;
  float least = kHuge;
  for (int i = 0; i < presentations_.size(); ++i) {
    if (!saySame(barcodes_[i], barcode)) continue;
    // A pack shows its GTIN on several faces, and a till must count it once.
    if ((!barcode.gtin.empty() && !countsCopies_) ||
        (presentations_[i].read && contains(barcodes_[i].corners, centre)))
      return {i};
    match.isCopy = true;
    if (presentations_[i].read) continue;
    // Those that have fired come first, here as in the list.
    if (match.index >= 0 && presentations_[i].framesToFire > presentations_[match.index].framesToFire) break;
    const float distance = squaredDistance(centreOf(barcodes_[i].corners), centre);
    if (distance < least) match.index = i;
    least = std::min(least, distance);
  }
  return match;
}

bool Presentations::add(int family, const Barcode& barcode) {
  auto [index, isCopy] = matchOf(barcode);
  if (index < 0) {
    for (int i = 0; i < presentations_.size() && !isCopy; ++i) {
      Presentation& known = presentations_[i];
      if (known.family == family && !known.read && replaces(barcode.corners, barcodes_[i].corners))
        known.replaced = true;
    }
    index = presentations_.size();
    if (!presentations_.push({family, nowMs_, isCopy ? kFramesForCopy : 1})) return false;
    if (!barcodes_.push(barcode)) {
      presentations_.pop();
      return false;
    }
    barcodes_[index].id = ++lastId_;
  }
  Presentation& presentation = presentations_[index];
  barcodes_[index].corners = barcode.corners;
  if (!barcode.addOn.empty()) barcodes_[index].addOn = barcode.addOn;
  if (!presentation.read && presentation.framesToFire > 0) --presentation.framesToFire;
  presentation.read = true;
  presentation.replaced = false;
  return true;
}

bool Presentations::listInView(List<CodeInView>& codes) const {
  for (int i = 0; i < presentations_.size(); ++i) {
    const Presentation& presentation = presentations_[i];
    if (!presentation.missed && !codes.push({barcodes_[i].id, barcodes_[i].corners,
                                             presentation.framesToFire == 0, presentation.fired}))
      return false;
  }
  return true;
}

bool Presentations::fire(const Aim& aim) {
  for (int i = 0; i < presentations_.size(); ++i) {
    Presentation& presentation = presentations_[i];
    if (presentation.fired || presentation.missed || presentation.framesToFire > 0 ||
        !aim.mayFire(barcodes_[i].id))
      continue;
    presentation.fired = true;
    if (!confirmed_.push(barcodes_[i])) return false;
  }
  return true;
}

}  // namespace guardbar
