#include "linear/locate/slivers.hpp"

namespace guardbar {
namespace {

/// In cells: the shortest code, and the widest space within one.
constexpr int kLeastLength = 8;
constexpr int kWidestGap = 4;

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

void findSlivers(const GradientMap& map, IsTaken isTaken, const void* context, Slivers& slivers) {
  slivers.clear();
  for (const bool inRows : {true, false}) {
    const int step = inRows ? 1 : map.stride();
    const int length = inRows ? map.width() : map.height();
    for (int line = 0; line < (inRows ? map.height() : map.width()); ++line) {
      const int origin = inRows ? map.cellAt(0, line) : map.cellAt(line, 0);
      for (int at = 0; at < length; ++at) {
        if (!map.isCrisp(origin + at * step, inRows)) continue;
        const int first = at;
        int last = at;
        for (; at < length && at - last <= kWidestGap; ++at) {
          if (map.isCrisp(origin + at * step, inRows)) last = at;
        }
        if (last - first + 1 >= kLeastLength &&
            !isTaken(context, map.centreOf(origin + (first + last) / 2 * step)))
          addRun(map, origin + first * step, origin + last * step, inRows, slivers);
      }
    }
  }
}

}  // namespace guardbar
