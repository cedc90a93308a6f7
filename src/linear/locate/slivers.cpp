#include "linear/locate/slivers.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// In cells: the shortest code, and the widest space within one.
constexpr int kLeastLength = 5;
constexpr int kWidestGap = 4;

/// The cells from a crisp one to the last that follows it with no wide gap. `step` leads to the next cell,
/// and the map has `room` more that way.
int reachOfRun(const GradientMap& map, int cell, int step, int room, bool inRows) {
  int last = 0;
  for (int at = 1; at <= std::min(room, last + kWidestGap); ++at) {
    if (map.isCrisp(cell + at * step, inRows)) last = at;
  }
  return last;
}

void addRun(const GradientMap& map, int firstCell, int lastCell, bool inRows, Slivers& slivers) {
  const Point from = map.centreOf(firstCell);
  const Point to = map.centreOf(lastCell);
  const float length = lengthOf(to - from) + kCellSize;
  const Point axis = inRows ? Point{1, 0} : Point{0, 1};
  for (const float side : {-kSliverHeight / 2, kSliverHeight / 2}) {
    slivers.insertSorted(
        {(from + to) * 0.5F + turned(axis) * side, axis, turned(axis), length, kSliverHeight},
        [](const Region& a, const Region& b) { return a.length > b.length; });
  }
}

}  // namespace

void findSlivers(const GradientMap& map, const Codes& codes, Slivers& slivers) {
  slivers.clear();
  for (int y = 0; y < map.height(); ++y) {
    for (int x = map.nextCrisp(0, y); x < map.width(); x = map.nextCrisp(x + 1, y)) {
      const int cell = map.cellAt(x, y);
      for (const bool inRows : {true, false}) {
        const int step = inRows ? 1 : map.stride();
        const int before = inRows ? x : y;
        if (!map.isCrisp(cell, inRows) ||
            reachOfRun(map, cell, -step, std::min(before, kWidestGap), inRows) > 0)
          continue;
        const int reach =
            reachOfRun(map, cell, step, (inRows ? map.width() : map.height()) - 1 - before, inRows);
        if (reach + 1 >= kLeastLength && !codes.covers(map.centreOf(cell + reach / 2 * step), 1))
          addRun(map, cell, cell + reach * step, inRows, slivers);
      }
    }
  }
}

}  // namespace guardbar
