#include "track/presentations.hpp"

#include <algorithm>

#include "search/target.hpp"

namespace guardbar {
namespace {

/// How far unread bars may be from a code's last place and still be that code: the sine of the angle, the
/// distance as a share of its length, and the ratio of lengths. Wider risks taking the background for it.
constexpr float kMostTurn = 0.35F;
constexpr float kMostMove = 0.4F;
constexpr float kMostScale = 1.9F;

Point alongOf(const Quad& corners) { return (corners[1] - corners[0] + corners[2] - corners[3]) * 0.5F; }

/// Whether bars around `centre` that reach as far as `along` could be the code last seen at `corners`.
bool isInPlaceOf(const Quad& corners, Point centre, Point along) {
  const float length = lengthOf(alongOf(corners));
  return std::abs(cross(unit(alongOf(corners)), unit(along))) <= kMostTurn &&
         lengthOf(centre - centreOf(corners)) <= kMostMove * length &&
         lengthOf(along) <= kMostScale * length && lengthOf(along) * kMostScale >= length;
}

}  // namespace

void Presentations::beginFrame(double timeMs) {
  nowMs_ = timeMs;
  for (int i = presentations_.size() - 1; i >= 0; --i) {
    Presentation& presentation = presentations_[i];
    presentation.read = false;
    presentation.seenMs = std::min(presentation.seenMs, timeMs);
    // A pause between frames alone does not show that the code went away.
    if (presentation.missed && timeMs - presentation.seenMs >= repeatAfterMs_) presentations_.erase(i);
  }
}

bool Presentations::add(const Barcode& barcode) {
  for (Presentation& known : presentations_) {
    if (known.barcode.format != barcode.format || !(known.barcode.text == barcode.text)) continue;
    known.barcode.corners = barcode.corners;
    if (!barcode.addOn.empty()) known.barcode.addOn = barcode.addOn;
    known.read = true;
    known.replaced = false;
    return false;
  }
  for (Presentation& known : presentations_) {
    if (!known.read &&
        isInPlaceOf(known.barcode.corners, centreOf(barcode.corners), alongOf(barcode.corners)))
      known.replaced = true;
  }
  if (presentations_.full()) {
    const auto isOlder = [](const Presentation& a, const Presentation& b) { return a.seenMs < b.seenMs; };
    presentations_.erase(static_cast<int>(
        std::min_element(presentations_.begin(), presentations_.end(), isOlder) - presentations_.begin()));
  }
  return presentations_.push({barcode, nowMs_, true});
}

bool Presentations::covers(const Region& region) const {
  return std::any_of(presentations_.begin(), presentations_.end(), [&region](const Presentation& known) {
    return known.read && isPartOf(region, known.barcode.corners);
  });
}

bool Presentations::anyRead() const {
  return std::any_of(presentations_.begin(), presentations_.end(),
                     [](const Presentation& known) { return known.read; });
}

bool Presentations::follow(Presentation& presentation, std::span<const Region> regions) const {
  if (presentation.replaced) return false;
  Quad& corners = presentation.barcode.corners;
  for (const Region& region : regions) {
    if (!isInPlaceOf(corners, region.centre, region.axis * region.length) || covers(region)) continue;
    // The centre of a part of the code says little about that of the whole.
    if (region.length > 0.8F * lengthOf(alongOf(corners))) {
      const Point move = region.centre - centreOf(corners);
      for (Point& corner : corners) corner = corner + move;
    }
    return true;
  }
  return false;
}

void Presentations::endFrame(std::span<const Region> regions) {
  visible_.clear();
  for (Presentation& presentation : presentations_) {
    presentation.missed = !presentation.read && !follow(presentation, regions);
    if (presentation.missed) continue;
    presentation.seenMs = nowMs_;
    visible_.push(presentation.barcode);
  }
}

}  // namespace guardbar
