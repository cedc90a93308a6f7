#include "grid/find/blobs.hpp"

#include <algorithm>
#include <array>

#include "base/simd.hpp"
#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

constexpr std::uint8_t kFollowed = 2;
/// In pixels of the map: the smallest symbol, at one pixel a module. Rows are searched this far apart.
constexpr int kLeastSide = 8;
/// Of a border that are kept. That of the largest symbol has fewer.
constexpr int kMostSteps = 32'768;
/// The steps that the teeth of a Data Matrix add to the way round its box, at the least.
constexpr int kLeastDetour = 24;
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
constexpr float kShareOfShortSide = 0.3F;
/// A solid side may sag inside its hull by one part in so many.
constexpr float kSideOverDepth = 50;
constexpr float kSideOverBend = 20;

constexpr float kWorkPerStep = 0.005F;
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
    if (std::abs(cross(point - from, along)) < 1 + distance * (1 / kSideOverBend))
      reach = std::max(reach, distance);
  }
  return from + along * reach;
}

/// Whether nearly all pixels just inside a clockwise side have one level.
bool isSolid(const InkMap& map, Point from, Point to, bool dark) {
  using namespace simd;
  constexpr int kRounds = 4;
  constexpr int kMostGaps = 2;
  const Point along = to - from;
  const float length = lengthOf(along);
  const Point inward = turned(along) * (1 / (length + kTiny));
  const Point last{static_cast<float>(map.width() - 1), static_cast<float>(map.height() - 1)};
  const std::uint8_t* pixels = map.row(0);
  const int level = dark ? InkMap::kDark : 0;
  int gaps = 0;
  // Each round has four stations, spread along the whole side.
  for (int turn = 0; turn < kRounds && gaps <= kMostGaps; ++turn) {
    const F32 share = (kLaneIndex + (static_cast<float>(turn) + 0.5F) / kRounds) / 4;
    const auto placesAt = [&](float depth) {
      const Point first = from + inward * depth - Point{0.5F, 0.5F};
      return round(clamp(first.y + along.y * share, 0, last.y)) * map.stride() +
             round(clamp(first.x + along.x * share, 0, last.x));
    };
    const auto near = bitsAs<std::array<int, 4>>(placesAt(0.5F));
    const auto deep = bitsAs<std::array<int, 4>>(placesAt(1 + length / kSideOverDepth));
    for (int i = 0; i < 4; ++i) gaps += (pixels[near[i]] ^ level) & (pixels[deep[i]] ^ level) & InkMap::kDark;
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

/// The corners and the slack are in the pixels of the map.
void addIfRectangle(const Quad& corners, Blob blob, float slack, List<Blob>& blobs, Work& work) {
  if (!couldBeRectangle(corners)) return;
  for (int i = 0; i < 4; ++i) blob.corners[i] = corners[i] * blob.pixelWidth;
  blob.slack = slack * blob.pixelWidth;
  work.require(blobs.push(blob));
}

}  // namespace

void BlobFinder::find(InkMap& map, RowCursor& rows, Threshold threshold, float pixelWidth, List<Blob>& blobs,
                      Work& work) {
  work.require(rows_.reserve(map.height() + 1) && steps_.reserve(kMostSteps + 1));
  const float leastArea = pixelWidth > 1 ? kLeastAreaOnHalving : 0;
  for (; !rows.isFinished() && !work.exhausted(); rows.done += kLeastSide) {
    const int y = std::min(rows.row() + kLeastSide / 2, map.height() - 1);
    const std::span<const int> edges = map.edgesOf(y);
    for (std::size_t i = 0; i < edges.size(); i += 2) {
      if ((map.row(y)[edges[i]] & kFollowed) != 0) continue;
      const Border border = follow(map, edges[i], y);
      work.spend(kWorkPerStep * static_cast<float>(border.length));
      const int width = border.right - border.left;
      const int height = border.bottom - border.top;
      if (border.length > kMostSteps || std::min(width, height) < kLeastSide ||
          static_cast<float>(width * height) < leastArea)
        continue;
      const int detour = border.length - 2 * (width + height);
      // The full image is searched for symbols whose modules show, and they have ragged borders.
      if (pixelWidth == 1 && detour < (width + height) / 2) continue;
      corners_.clear();
      if (detour > kLeastDetour)
        findCorners(map, {steps_.data(), static_cast<std::size_t>(border.length)}, corners_);
      Blob blob{{},         pixelWidth,
                pixelWidth, static_cast<float>(map.noise()),
                false,      border.isDark == map.isNegative()};
      // Of a symbol whose ink the threshold has thinned, only the solid sides hold together.
      if (threshold != (blob.inverted ? Threshold::NearLight : Threshold::NearDark) && findHull(border) &&
          areaOf(hull_.view()) >= leastArea) {
        work.spend(kWorkPerRow * static_cast<float>(height) +
                   kWorkPerPairOfCorners * square(static_cast<float>(hull_.size())));
        addQuads(map, blob, blobs, work);
      }
      blob.isCorner = true;
      for (const SolidCorner& corner : corners_) {
        blob.inverted = corner.inverted != map.isNegative();
        addIfRectangle({corner.vertex, corner.next, corner.next + corner.last - corner.vertex, corner.last},
                       blob, 1, blobs, work);
      }
    }
  }
}

/// Those that the hull could be part of.
void BlobFinder::addQuads(const InkMap& map, Blob blob, List<Blob>& blobs, Work& work) {
  if (!polygon_.resize(hull_.size())) return;
  std::copy(hull_.begin(), hull_.end(), polygon_.begin());
  if (!reduceToQuad(polygon_)) return;
  const Quad quad{polygon_[0], polygon_[1], polygon_[2], polygon_[3]};

  const bool isDark = blob.inverted == map.isNegative();
  // A Data Matrix's solid sides are always one blob, while the corner across from them is often another.
  for (int corner = 0; corner < 4; ++corner) {
    const auto after = [&](int steps) { return quad[(corner + steps) % 4]; };
    const Point next = endOfSide(hull_.view(), after(0), after(1));
    if (!isSolid(map, after(0), next, isDark)) continue;
    const Point last = endOfSide(hull_.view(), after(0), after(3));
    if (!isSolid(map, last, after(0), isDark)) continue;
    blob.hasSolidCorner = true;
    const Point across = next + last - after(0);
    const float size = lengthOf(across - after(0));
    const float lost = lengthOf(across - after(2)) + lengthOf(next - after(1)) + lengthOf(last - after(3));
    // Where another side is solid too, nothing was lost. A short one is only the end of a solid side.
    const auto closes = [&](int from) {
      return lengthOf(after(from + 1) - after(from)) > kShareOfShortSide * size &&
             isSolid(map, after(from), after(from + 1), isDark);
    };
    // The hull bridges the gaps between dots, which the border runs into.
    const SolidCorner solid{after(0), next, last, !isDark};
    if (corners_.empty() && solid.mayHaveTiming(map)) corners_.push(solid);
    if (size > kLeastDiagonalOfCorner && lost > kShareOfLostCorner * size && !closes(1) && !closes(2))
      addIfRectangle({after(0), next, across, last}, blob, std::max(kSlackOfLostCorner * size, 1.0F), blobs,
                     work);
  }
  if (areaOf(hull_.view()) > kLeastFill * areaOf(quad)) addIfRectangle(quad, blob, 1, blobs, work);
}

/// Walks a border along the sides of pixels, with the dark on the right, from the left side of a dark pixel.
/// Fills `steps_`. Where it will turn cannot be foreseen, so it looks that up and does not branch.
BlobFinder::Border BlobFinder::follow(const InkMap& map, int x, int y) {
  enum Heading : std::uint8_t { Up, Right, Down, Left };
  // A corner is named by the pixel to its lower right. For each heading: the step, in the map and as a
  // `Step`, and the pixels ahead on the left and on the right.
  struct Way {
    int move;
    std::uint32_t step;
    int left;
    int right;
  };
  constexpr std::uint32_t kRow = 1U << 16;
  const int stride = map.stride();
  const std::array<Way, 4> ways{{{-stride, -kRow, -1 - stride, -stride},
                                 {1, 1, -stride, 0},
                                 {stride, kRow, 0, -1},
                                 {-1, -1U, -1, -1 - stride}}};
  std::uint8_t* const start = map.row(y + 1) + x;
  std::uint8_t* corner = start;
  std::uint32_t place = (y + 1) * kRow + x;
  Step* const steps = steps_.data();
  int length = 0;
  int turns = Up;
  do {
    const Way& way = ways[turns & 3];
    simd::store(steps + std::min(length++, kMostSteps), place);
    corner += way.move;
    place += way.step;
    *corner |= (turns & 3) == Up ? kFollowed : 0;
    const int left = corner[way.left] & InkMap::kDark;
    turns += 1 - left - (left | (corner[way.right] & InkMap::kDark));
  } while (corner != start || (turns & 3) != Up);

  Border border{x, x, y, y, length, turns > 0};
  for (const Step step : std::span(steps, std::min(length, kMostSteps))) {
    border.left = std::min<int>(border.left, step.x);
    border.right = std::max<int>(border.right, step.x);
    border.top = std::min<int>(border.top, step.y);
    border.bottom = std::max<int>(border.bottom, step.y);
  }
  return border;
}

/// Fills `hull_`, clockwise. Returns false when out of memory.
bool BlobFinder::findHull(const Border& border) {
  const int lines = border.bottom - border.top + 1;
  std::fill_n(&rows_[border.top], lines, Span{border.right, border.left});
  for (const Step step : std::span(steps_.data(), border.length)) {
    Span& row = rows_[step.y];
    row = {std::min<int>(row.left, step.x), std::max<int>(row.right, step.x)};
  }
  if (!hull_.resize(2 * lines)) return false;
  Point* const first = hull_.begin();
  Point* end = first;
  // Down the right side, and then up the left, by the lines between the rows.
  for (int i = 0; i < 2 * lines; ++i) {
    const int line = border.top + (i < lines ? i : 2 * lines - 1 - i);
    const Point point{static_cast<float>(i < lines ? rows_[line].right : rows_[line].left),
                      static_cast<float>(line)};
    while (end - first > 1 && cross(end[-1] - end[-2], point - end[-1]) <= 0) --end;
    *end++ = point;
  }
  return hull_.resize(static_cast<int>(end - first));
}

}  // namespace guardbar
