#include "grid/find/corners.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

// Lengths are in the pixels of the map.

/// A border is looked at so many steps apart. A side goes on while the next look is this near to its line.
constexpr int kStride = 4;
constexpr float kTolerance = 1.6F;
/// Shorter sides are mostly those of letters. The hull finds a symbol that is so small.
constexpr float kLeastSide = 12;
/// The steps that may lie between two sides, round a blunt corner.
constexpr int kMostStepsBetween = 3 * kStride;
/// The sine of the sharpest corner that perspective is believed to cause.
constexpr float kLeastSine = 0.5F;

/// Where a timing side is looked for: so far inside at its start, and more for each pixel along it, so that
/// perspective does not take the line out of the symbol.
constexpr float kInsetOfTiming = 0.7F;
constexpr std::array kLeansOfTiming{0.05F, 0.25F};
constexpr int kLeastChanges = 4;

bool changesOften(const InkMap& map, Point vertex, Point end, Point other, float lean) {
  const Point inward = unit(vertex - end);
  const auto count = static_cast<int>(lengthOf(other - vertex));
  const Point step = unit(other - vertex) + inward * lean;
  Point point = end + inward * kInsetOfTiming + step * 0.5F;
  int changes = 0;
  for (int i = 0, last = 0; i < count && changes < kLeastChanges; ++i, point = point + step) {
    const int level =
        map.row(std::clamp(static_cast<int>(point.y), 0,
                           map.height() - 1))[std::clamp(static_cast<int>(point.x), 0, map.width() - 1)];
    if (i > 0) changes += (level ^ last) & InkMap::kDark;
    last = level;
  }
  return changes == kLeastChanges;
}

/// A straight part of a border, by the numbers of its steps.
struct Side {
  int first;
  int last;
};

class Border {
 public:
  explicit Border(std::span<const Step> steps) : steps_(steps), count_(static_cast<int>(steps.size())) {}

  /// The numbers go on for further laps.
  [[nodiscard]] Point at(int step) const {
    while (step >= count_) step -= count_;
    return {static_cast<float>(steps_[step].x), static_cast<float>(steps_[step].y)};
  }

  [[nodiscard]] Side sideFrom(int first, int end) const {
    const Point start = at(first);
    int last = first + kStride;
    for (Point along = at(last) - start; last < end; last += kStride) {
      const Point further = at(last + kStride) - start;
      if (dot(further - along, along) <= 0 ||
          square(cross(along, further)) > square(kTolerance) * dot(along, along))
        break;
      along = further;
    }
    return {first, last};
  }

  [[nodiscard]] std::optional<SolidCorner> cornerOf(Side before, Side after) const {
    // A side's ends may be round a corner already.
    const Point from = at(before.first + kStride / 2);
    const Point in = unit(at(before.last - kStride / 2) - from);
    const Point to = at(after.last - kStride / 2);
    const Point out = unit(to - at(after.first + kStride / 2));
    if (after.first - before.last > kMostStepsBetween || std::abs(cross(in, out)) < kLeastSine)
      return std::nullopt;
    const Point vertex = from + in * coordinatesOf(to - from, in, out).x;
    const Point next = endOf(vertex, out, after.last - kStride, 1);
    const Point last = endOf(vertex, in * -1, before.first + count_ + kStride, -1);
    return cross(in, out) > 0 ? SolidCorner{vertex, next, last, false}
                              : SolidCorner{vertex, last, next, true};
  }

 private:
  /// How far the border keeps to a line, from a step on, forwards or backwards.
  [[nodiscard]] Point endOf(Point vertex, Point heading, int step, int direction) const {
    float reach = 0;
    for (int i = 0; i < kMostStepsBetween + kStride; ++i) {
      const Point point = at(step + i * direction) - vertex;
      if (i > kStride && std::abs(cross(point, heading)) > kTolerance) break;
      reach = std::max(reach, dot(point, heading));
    }
    return vertex + heading * reach;
  }

  std::span<const Step> steps_;
  int count_;
};

}  // namespace

bool SolidCorner::mayHaveTiming(const InkMap& map) const {
  const auto leadsFrom = [&](Point end, Point other) {
    return std::any_of(kLeansOfTiming.begin(), kLeansOfTiming.end(),
                       [&](float lean) { return changesOften(map, vertex, end, other, lean); });
  };
  return leadsFrom(next, last) && leadsFrom(last, next);
}

void findCorners(const InkMap& map, std::span<const Step> border, List<SolidCorner>& corners) {
  const auto count = static_cast<int>(border.size());
  // The border of the smallest symbol runs round its teeth too.
  if (static_cast<float>(count) < 5 * kLeastSide) return;
  const Border path(border);
  const auto consider = [&](Side before, Side after) {
    const std::optional<SolidCorner> corner = path.cornerOf(before, after);
    if (corner && corner->mayHaveTiming(map)) corners.push(*corner);
  };
  // The border may begin in the middle of a side, so the lap begins where that side ends.
  const int start = path.sideFrom(0, count).last;
  std::optional<Side> first;
  Side latest{};
  for (Side side{start, start}; side.last < start + count;) {
    side = path.sideFrom(side.last, start + count);
    const Point along = path.at(side.last) - path.at(side.first);
    if (dot(along, along) < square(kLeastSide)) continue;
    if (first) consider(latest, side);
    first = first.value_or(side);
    latest = side;
  }
  if (first) consider(latest, {first->first + count, first->last + count});
}

}  // namespace guardbar
