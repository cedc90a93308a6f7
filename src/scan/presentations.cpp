#include "scan/presentations.hpp"

#include <algorithm>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// How far a sighting may be from a code's last place and still be that code: the sine of the angle, the
/// distance as a share of its length, and the ratio of lengths. Wider risks taking the background for it.
constexpr float kMostTurn = 0.35F;
constexpr float kMostMove = 0.4F;
constexpr float kMostScale = 1.9F;
/// A sighting of a smaller share of a code's length says little about where its centre is.
constexpr float kShareThatPlaces = 0.8F;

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

/// Moves an outline to the first sighting that could be its code, and returns whether there is one.
bool follow(Quad& corners, std::span<const Sighting> sightings) {
  for (const Sighting& sighting : sightings) {
    if (!isInPlaceOf(corners, sighting)) continue;
    if (lengthOf(sighting.along) > kShareThatPlaces * lengthOf(lengthwiseOf(corners))) {
      const Point move = sighting.centre - centreOf(corners);
      for (Point& corner : corners) corner = corner + move;
    }
    return true;
  }
  return false;
}

}  // namespace

void Presentations::beginFrame(double timeMs) {
  nowMs_ = timeMs;
  confirmed_.clear();
  visible_.clear();
  for (int i = presentations_.size() - 1; i >= 0; --i) {
    Presentation& presentation = presentations_[i];
    presentation.read = false;
    presentation.seenMs = std::min(presentation.seenMs, timeMs);
    // A pause between frames alone does not show that the code went away.
    if (presentation.missed && timeMs - presentation.seenMs >= repeatAfterMs_) {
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
    if (presentation.family != family) continue;
    presentation.missed =
        !presentation.read && (presentation.replaced || !follow(barcodes_[i].corners, sightings));
    if (presentation.missed) continue;
    presentation.seenMs = nowMs_;
    if (!visible_.push(barcodes_[i])) return false;
  }
  return true;
}

bool Presentations::add(int family, const Barcode& barcode) {
  for (int i = 0; i < presentations_.size(); ++i) {
    if (!saySame(barcodes_[i], barcode)) continue;
    barcodes_[i].corners = barcode.corners;
    if (!barcode.addOn.empty()) barcodes_[i].addOn = barcode.addOn;
    presentations_[i].read = true;
    presentations_[i].replaced = false;
    return true;
  }
  const Sighting place{centreOf(barcode.corners), lengthwiseOf(barcode.corners)};
  for (int i = 0; i < presentations_.size(); ++i) {
    Presentation& known = presentations_[i];
    if (known.family == family && !known.read && isInPlaceOf(barcodes_[i].corners, place))
      known.replaced = true;
  }
  if (!presentations_.push({family, nowMs_, true})) return false;
  if (barcodes_.push(barcode)) return confirmed_.push(barcodes_[barcodes_.size() - 1]);
  presentations_.pop();
  return false;
}

}  // namespace guardbar
