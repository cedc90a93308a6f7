#include "linear/search/finds.hpp"

#include <algorithm>

#include "linear/search/copies.hpp"

namespace guardbar {
namespace {

/// A region is about a code's bars within this sine of an angle.
constexpr float kPartTurn = 0.35F;
/// The share of a code's length, beyond its ends, that counts as covered.
constexpr float kMargin = 0.02F;
constexpr float kClearlyLonger = 1.1F;

float lengthAcross(const Quad& outline) { return lengthOf(outline[1] - outline[0]); }

}  // namespace

bool Finds::add(Barcode barcode) {
  bool isNew = true;
  // Its other parts lie less than half its length away.
  const Quad around = Box::around(barcode.corners).grown(lengthAcross(barcode.corners) / 2).corners();
  const bool isPiece = anyNear(around, [&](int index) {
    const Barcode& known = codes_.barcode(index);
    if (known.format == barcode.format && known.text == barcode.text &&
        joinParts(board_.pyramid(), barcode.corners, known.corners)) {
      if (!known.addOn.empty()) barcode.addOn = known.addOn;
    } else if (contains(known.corners, centreOf(barcode.corners)) ||
               contains(barcode.corners, centreOf(known.corners))) {
      // Of two readings of the same bars, the shorter is a piece.
      if (lengthAcross(barcode.corners) < kClearlyLonger * lengthAcross(known.corners)) return true;
    } else {
      return false;
    }
    // It may join further parts.
    codes_.withdraw(index);
    isNew = false;
    return false;
  });
  return !isPiece && board_.report(barcode) >= 0 && isNew;
}

bool Finds::touches(const Region& region) const {
  const Point third = region.axis * (region.length / 3);
  const Quad corners = region.corners();
  return anyNear(corners, [&](int index) {
    const Quad& outline = codes_.entry(index).cover;
    return contains(outline, region.centre, 1) ||
           (std::abs(cross(unit(outline[1] - outline[0]), region.axis)) < kPartTurn &&
            (contains(corners, centreOf(outline)) || contains(outline, region.centre - third) ||
             contains(outline, region.centre + third)));
  });
}

bool Finds::isForeign(const Point& point) const {
  return codes_.anyNear(Box::around(point, 0), [&](int index) {
    return codes_.entry(index).family != board_.family && contains(codes_.entry(index).cover, point);
  });
}

void Finds::trim(Strip& strip, Point kept) const {
  const float keep = dot(kept - strip.centre, strip.axis);
  float from = -strip.length / 2;
  float to = strip.length / 2;
  anyNear(strip.corners(), [&](int index) {
    const Quad& outline = codes_.entry(index).cover;
    const float along = dot(centreOf(outline) - strip.centre, strip.axis);
    if (!contains(outline, strip.centre + strip.axis * along)) return false;
    const float half = lengthAcross(outline) * (0.5F + kMargin);
    if (along < keep) {
      from = std::max(from, along + half);
    } else {
      to = std::min(to, along - half);
    }
    return false;
  });
  const float length = std::max(to - from, 0.0F);
  strip.elements = nearestInt(static_cast<float>(strip.elements) * length / strip.length);
  strip.centre = strip.centre + strip.axis * ((from + to) / 2);
  strip.length = length;
}

}  // namespace guardbar
