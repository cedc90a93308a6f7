#include "linear/search/finds.hpp"

#include <algorithm>

#include "linear/search/copies.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// Room for this many is taken at the start, so that few streams ever allocate again.
constexpr int kUsualCodes = 16;
/// A region is about a code's bars within this sine of an angle.
constexpr float kPartTurn = 0.35F;
/// The share of a code's length, beyond its ends, that counts as covered.
constexpr float kMargin = 0.02F;
constexpr float kClearlyLonger = 1.1F;
constexpr float kModulesOfEan13 = 95;
constexpr float kModulesOfUpcE = 51;

float lengthAcross(const Quad& outline) { return lengthOf(outline[1] - outline[0]); }

}  // namespace

Finds::Cover Finds::coverOf(const Barcode& barcode) {
  Quad outline = barcode.corners;
  if (!barcode.addOn.empty()) {
    const float modules =
        AddOnLayout::kUsualGap + AddOnLayout::kLongest * static_cast<float>(barcode.addOn.size()) / 5;
    const float share = modules / (barcode.format == Format::UpcE ? kModulesOfUpcE : kModulesOfEan13);
    outline[1] = outline[1] + (outline[1] - outline[0]) * share;
    outline[2] = outline[2] + (outline[2] - outline[3]) * share;
  }
  const float sides =
      lengthAcross(outline) + lengthOf(outline[3] - outline[0]) + lengthOf(outline[2] - outline[1]);
  return {outline, centreOf(outline), sides / 2};
}

bool Finds::clear() {
  overflowed_ = !codes_.resize(kUsualCodes) || !covers_.resize(kUsualCodes);
  codes_.clear();
  covers_.clear();
  return !overflowed_;
}

bool Finds::add(const Pyramid& pyramid, Barcode barcode) {
  bool isNew = true;
  const Cover cover = coverOf(barcode);
  for (int i = codes_.size() - 1; i >= 0; --i) {
    if (!covers_[i].isNear(cover.centre, cover.radius)) continue;
    const Barcode& known = codes_[i];
    if (known.format == barcode.format && known.text == barcode.text &&
        joinParts(pyramid, barcode.corners, known.corners)) {
      if (!known.addOn.empty()) barcode.addOn = known.addOn;
    } else if (contains(known.corners, centreOf(barcode.corners)) ||
               contains(barcode.corners, centreOf(known.corners))) {
      // Of two readings of the same bars, the shorter is a piece.
      if (lengthAcross(barcode.corners) < kClearlyLonger * lengthAcross(known.corners)) return false;
    } else {
      continue;
    }
    // It may join further parts.
    codes_.erase(i);
    covers_.erase(i);
    isNew = false;
  }
  if (covers_.push(coverOf(barcode)) && codes_.push(barcode)) return isNew;
  overflowed_ = true;
  if (covers_.size() > codes_.size()) covers_.pop();
  return false;
}

const Quad* Finds::at(Point point) const {
  for (const Cover& cover : covers_) {
    if (cover.isNear(point, 0) && contains(cover.outline, point, 1)) return &cover.outline;
  }
  return nullptr;
}

bool Finds::touches(const Region& region) const {
  const Point third = region.axis * (region.length / 3);
  for (const Cover& cover : covers_) {
    if (!cover.isNear(region.centre, (region.length + region.height) / 2)) continue;
    const Quad& outline = cover.outline;
    if (contains(outline, region.centre, 1)) return true;
    if (std::abs(cross(unit(outline[1] - outline[0]), region.axis)) < kPartTurn &&
        (contains(region.corners(), cover.centre) || contains(outline, region.centre - third) ||
         contains(outline, region.centre + third))) {
      return true;
    }
  }
  return false;
}

void Finds::trim(Strip& strip, Point kept) const {
  const float keep = dot(kept - strip.centre, strip.axis);
  float from = -strip.length / 2;
  float to = strip.length / 2;
  for (const Cover& cover : covers_) {
    if (!cover.isNear(strip.centre, strip.length / 2)) continue;
    const float along = dot(cover.centre - strip.centre, strip.axis);
    const Quad& outline = cover.outline;
    if (!contains(outline, strip.centre + strip.axis * along)) continue;
    const float half = lengthAcross(outline) * (0.5F + kMargin);
    if (along < keep) {
      from = std::max(from, along + half);
    } else {
      to = std::min(to, along - half);
    }
  }
  const float length = std::max(to - from, 0.0F);
  strip.elements = nearestInt(static_cast<float>(strip.elements) * length / strip.length);
  strip.centre = strip.centre + strip.axis * ((from + to) / 2);
  strip.length = length;
}

}  // namespace guardbar
