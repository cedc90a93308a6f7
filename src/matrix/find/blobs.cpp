#include "matrix/find/blobs.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

constexpr std::uint8_t kFollowed = 2;
/// In pixels of the map: the smallest symbol, at one pixel a module. Rows are searched this far apart.
constexpr int kLeastSide = 8;
constexpr int kLeastLength = 10;
/// On a halving. What is smaller is mostly letters, and else shows better on the level before.
constexpr float kLeastAreaOnHalving = 100;
/// The share of its quad that a hull must fill. A disc fills 0.79, and a symbol with a light corner 0.85.
constexpr float kLeastFill = 0.8F;
/// The sine of the sharpest corner, and the ratio of opposite sides, that perspective is believed to cause.
constexpr float kLeastSine = 0.45F;
constexpr float kMostTaper = 2;

/// A corner is taken for lost when it falls short by this share of the diagonal. Perspective then leaves its
/// place in doubt, by so much slack for each pixel of the diagonal.
constexpr float kShareOfLostCorner = 0.04F;
constexpr float kSlackOfLostCorner = 0.012F;
constexpr float kLeastDiagonalOfCorner = 14;
/// A solid side may sag inside its hull by one part in so many.
constexpr float kSideOverDepth = 50;
constexpr float kSideOverBend = 20;

constexpr float kWorkPerCrack = 0.012F;
constexpr float kWorkPerRow = 0.03F;
constexpr float kWorkPerPairOfCorners = 0.012F;

float areaOf(std::span<const Point> polygon) {
  float twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i)
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

/// Takes sides from a clockwise convex polygon until four are left, each time the one whose neighbours, drawn
/// on until they meet, add the least area.
bool reduceToQuad(List<Point>& polygon) {
  while (polygon.size() > 4) {
    const int count = polygon.size();
    int cheapest = -1;
    float leastArea = 0;
    Point meeting;
    for (int i = 0, a = count - 3, b = count - 2, c = count - 1; i < count; a = b, b = c, c = i++) {
      const Point before = polygon[b] - polygon[a];
      const Point side = polygon[c] - polygon[b];
      const Point after = polygon[i] - polygon[c];
      if (cross(before, after) <= 0) continue;
      const float reach = cross(side, after) / cross(before, after);
      const float area = reach * cross(before, side);
      if (cheapest >= 0 && area >= leastArea) continue;
      cheapest = c;
      leastArea = area;
      meeting = polygon[b] + before * reach;
    }
    if (cheapest < 0) return false;
    polygon[cheapest] = meeting;
    polygon.erase((cheapest + count - 1) % count);
  }
  return polygon.size() == 4;
}

/// How far a hull reaches along a side of its quad, from one corner towards the next.
Point endOfSide(std::span<const Point> hull, Point from, Point to) {
  const Point along = unit(to - from);
  float reach = 0;
  for (const Point point : hull) {
    const float distance = dot(point - from, along);
    if (std::abs(cross(point - from, along)) < 1 + distance / kSideOverBend)
      reach = std::max(reach, distance);
  }
  return from + along * reach;
}

/// Whether nearly all pixels just inside a clockwise side have one level.
bool isSolid(const InkMap& map, Point from, Point to, bool dark) {
  constexpr int kStations = 16;
  constexpr int kMostGaps = 2;
  const Point inward = turned(unit(to - from));
  const float depth = 1 + lengthOf(to - from) / kSideOverDepth;
  const auto hasLevel = [&](Point at) {
    const int x = std::clamp(static_cast<int>(at.x), 0, map.width() - 1);
    return ((map.row(std::clamp(static_cast<int>(at.y), 0, map.height() - 1))[x] & InkMap::kDark) != 0) ==
           dark;
  };
  int gaps = 0;
  for (int station = 0; station < kStations && gaps <= kMostGaps; ++station) {
    const Point at = from + (to - from) * ((static_cast<float>(station) + 0.5F) / kStations);
    if (!hasLevel(at + inward * 0.5F) && !hasLevel(at + inward * depth)) ++gaps;
  }
  return gaps <= kMostGaps;
}

bool couldBeRectangle(const Quad& quad) {
  for (int i = 0; i < 4; ++i) {
    const Point side = quad[(i + 1) % 4] - quad[i];
    const Point next = quad[(i + 2) % 4] - quad[(i + 1) % 4];
    const float length = lengthOf(side);
    if (length < kLeastSide || length > kMostTaper * lengthOf(quad[(i + 3) % 4] - quad[(i + 2) % 4]) ||
        cross(side, next) < kLeastSine * length * lengthOf(next)) {
      return false;
    }
  }
  return true;
}

}  // namespace

void BlobFinder::find(InkMap& map, Threshold threshold, float pixelWidth, List<Blob>& blobs, Work& work) {
  for (int y = kLeastSide / 2; y < map.height() && !work.exhausted(); y += kLeastSide) {
    const std::span<const int> edges = map.edgesOf(y);
    for (std::size_t i = 0; i < edges.size() && !work.exhausted(); i += 2) {
      if ((map.row(y)[edges[i]] & kFollowed) != 0) continue;
      const bool isDark = follow(map, edges[i], y) > 0;
      work.spend(kWorkPerCrack * static_cast<float>(cracks_.size()));
      if (cracks_.size() < 2 * kLeastLength || !findHull()) continue;
      work.spend(kWorkPerRow * static_cast<float>(rows_.size()));
      if (pixelWidth > 1 && areaOf(hull_.view()) < kLeastAreaOnHalving) continue;
      work.spend(kWorkPerPairOfCorners * square(static_cast<float>(hull_.size())));
      addQuads(map, {{}, pixelWidth, pixelWidth, static_cast<float>(map.noise()), false, !isDark},
               threshold == (isDark ? Threshold::NearDark : Threshold::NearLight), blobs);
    }
  }
}

/// Those that the hull could be part of. Of a symbol whose ink the threshold has thinned, only the solid
/// sides hold together.
void BlobFinder::addQuads(const InkMap& map, Blob blob, bool isThinned, List<Blob>& blobs) {
  if (!polygon_.resize(hull_.size())) return;
  std::copy(hull_.begin(), hull_.end(), polygon_.begin());
  if (!reduceToQuad(polygon_)) return;
  const Quad quad{polygon_[0], polygon_[1], polygon_[2], polygon_[3]};
  const auto add = [&](const Quad& corners, float slack) {
    if (!couldBeRectangle(corners)) return;
    for (int i = 0; i < 4; ++i) blob.corners[i] = corners[i] * blob.pixelWidth;
    blob.slack = slack * blob.pixelWidth;
    blobs.push(blob);
  };

  // A Data Matrix's solid sides are always one blob, while the corner across from them is often another.
  for (int corner = 0; corner < 4; ++corner) {
    const auto after = [&](int steps) { return quad[(corner + steps) % 4]; };
    const Point next = endOfSide(hull_.view(), after(0), after(1));
    if (!isSolid(map, after(0), next, !blob.inverted)) continue;
    const Point last = endOfSide(hull_.view(), after(0), after(3));
    if (!isSolid(map, last, after(0), !blob.inverted)) continue;
    blob.hasSolidCorner = true;
    const Point across = next + last - after(0);
    const float size = lengthOf(across - after(0));
    const float lost = lengthOf(across - after(2)) + lengthOf(next - after(1)) + lengthOf(last - after(3));
    // Where the other sides are solid too, nothing was lost.
    if (size > kLeastDiagonalOfCorner && lost > kShareOfLostCorner * size &&
        !isSolid(map, after(1), after(2), !blob.inverted) &&
        !isSolid(map, after(2), after(3), !blob.inverted))
      add({after(0), next, across, last}, std::max(kSlackOfLostCorner * size, 1.0F));
  }
  if ((blob.hasSolidCorner || !isThinned) && areaOf(hull_.view()) > kLeastFill * areaOf(quad)) add(quad, 1);
}

/// Walks a border with the dark on the right, from the left side of a dark pixel, and fills `cracks_`.
/// Returns the area inside it, which is negative for a hole.
int BlobFinder::follow(const InkMap& map, int x, int y) {
  enum Heading : std::uint8_t { Up, Right, Down, Left };
  constexpr std::array kStepX{0, 1, 0, -1};
  constexpr std::array kStepY{-1, 0, 1, 0};
  const std::array<int, 4> step{-map.stride(), 1, map.stride(), -1};
  std::uint8_t* const start = map.row(y) + x;
  std::uint8_t* pixel = start;
  int heading = Up;
  int area = 0;
  cracks_.clear();
  do {
    if (heading == Up) {
      *pixel |= kFollowed;
      cracks_.push({x, y});
      area -= x;
    } else if (heading == Down) {
      cracks_.push({x + 1, y});
      area += x + 1;
    }
    const int left = (heading + 3) & 3;
    const bool turnsLeft = (pixel[step[heading] + step[left]] & InkMap::kDark) != 0;
    if (!turnsLeft && (pixel[step[heading]] & InkMap::kDark) == 0) {
      heading = (heading + 1) & 3;
      continue;
    }
    pixel += step[heading];
    x += kStepX[heading];
    y += kStepY[heading];
    if (!turnsLeft) continue;
    heading = left;
    pixel += step[heading];
    x += kStepX[heading];
    y += kStepY[heading];
  } while (pixel != start || heading != Up);
  return area;
}

/// Fills `hull_`, clockwise, unless the cracks are too few rows or columns for a symbol.
bool BlobFinder::findHull() {
  Crack first = cracks_[0];
  Crack last = first;
  for (const Crack& crack : cracks_) {
    first = {std::min(first.x, crack.x), std::min(first.y, crack.y)};
    last = {std::max(last.x, crack.x), std::max(last.y, crack.y)};
  }
  const int height = last.y - first.y + 1;
  if (std::min(height, last.x - first.x) < kLeastSide || !rows_.resize(height)) return false;
  std::fill(rows_.begin(), rows_.end(), Span{last.x, first.x});
  for (const Crack& crack : cracks_) {
    Span& row = rows_[crack.y - first.y];
    row = {std::min(row.left, crack.x), std::max(row.right, crack.x)};
  }

  hull_.clear();
  // Down the right side, and then up the left, by the lines between the rows.
  for (int i = 0; i < 2 * (height + 1); ++i) {
    const int line = i <= height ? i : 2 * height + 1 - i;
    const Span above = rows_[std::max(line - 1, 0)];
    const Span below = rows_[std::min(line, height - 1)];
    const Point point{static_cast<float>(i <= height ? std::max(above.right, below.right)
                                                     : std::min(above.left, below.left)),
                      static_cast<float>(first.y + line)};
    while (hull_.size() > 1 && cross(hull_.back() - hull_[hull_.size() - 2], point - hull_.back()) <= 0)
      hull_.pop();
    hull_.push(point);
  }
  return true;
}

}  // namespace guardbar
