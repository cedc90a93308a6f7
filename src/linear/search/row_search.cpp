#include "linear/search/row_search.hpp"

#include <algorithm>

#include "linear/profile/row_tracer.hpp"
#include "linear/search/target.hpp"

namespace guardbar {
namespace {

/// In pixels of the region's level: no code is shorter than the first, and few are lower than twice the
/// second.
constexpr float kColumnSpacing = 80;
constexpr float kLineSpacing = 3;
/// A strip holds a row within this factor of its height and of its elements' width, this share of the row's
/// height from its middle, and this share of its length.
constexpr float kLikeSize = 1.6F;
constexpr float kOffAxis = 0.4F;
constexpr float kOverhang = 0.4F;
/// The shortest symbol, a UPC-E, has more elements. The lines that give coherence may miss a low row.
constexpr int kManyElements = 32;
/// In pixels: the height of a low code, and the way past a caption into the next row. In heights: its length.
constexpr float kLowCode = 32;
constexpr float kToNextRow = 42;
constexpr float kLengthOfLowCode = 3;

int countOf(float size, float spacing, int level) {
  return 1 + static_cast<int>(size / (spacing * static_cast<float>(1 << level)));
}

/// From -0.5 to 0.5.
float shareOf(int index, int count) {
  return (static_cast<float>(index) + 0.5F) / static_cast<float>(count) - 0.5F;
}

}  // namespace

RowSearch::Cursor::Cursor(const Region& region, float start)
    : region(region),
      columns(countOf(region.length, kColumnSpacing, region.level)),
      lines(countOf(region.height, kLineSpacing, region.level)),
      firstColumn(static_cast<int>(start * static_cast<float>(columns))) {}

const Quad* RowSearch::coverOf(const Point& point, const Finds& finds) const {
  if (const Quad* read = finds.at(point)) return read;
  for (const Quad& row : traced_) {
    if (contains(row, point)) return &row;
  }
  return nullptr;
}

std::optional<Strip> RowSearch::next(Cursor& cursor, Profiler& profiler, const Pyramid& pyramid,
                                     const Finds& finds, Work& work) {
  auto& [region, columns, lines, firstColumn, position, rowsPosition, lastRow] = cursor;
  const Quad* cover = nullptr;
  while (!cursor.isFinished() && !work.exhausted()) {
    const Point point =
        region.centre +
        region.axis * (region.length * shareOf((firstColumn + position / lines) % columns, columns)) +
        region.bars * (region.height * shareOf(position % lines, lines));
    ++position;
    if (cover == nullptr || !contains(*cover, point)) cover = coverOf(point, finds);
    if (cover != nullptr) continue;
    const std::optional<Strip> seed = barsAt(pyramid, region, point, work);
    if (!seed || coverOf(seed->centre, finds) != nullptr) continue;
    std::optional<Strip> row = traceRow(profiler, pyramid, *seed, work);
    if (!row) continue;
    finds.trim(*row, seed->centre);
    if (traced_.full()) traced_.erase(0);
    traced_.push(row->corners());
    // Points are met from the top of a row down.
    rowsPosition = position - 1;
    position +=
        std::min(countOf(row->height / 2, kLineSpacing, region.level) - 1, lines - 1 - rowsPosition % lines);
    const Looks least = finds.empty() || row->elements >= kManyElements ? Looks::Likely : Looks::Plain;
    if (looksOf(*row) >= least) return row;
    cover = nullptr;
  }
  return std::nullopt;
}

void RowSearch::reopen(Cursor& cursor) {
  if (!traced_.empty()) traced_.pop();
  cursor.position = cursor.rowsPosition;
}

std::optional<Region> surroundingsOfLow(const Quad& outline) {
  const Point along = outline[1] - outline[0];
  const Point down = outline[3] - outline[0];
  if (lengthOf(down) > kLowCode || lengthOf(down) * kLengthOfLowCode > lengthOf(along)) return std::nullopt;
  return Region{centreOf(outline), unit(along), unit(down), std::min(lengthOf(along), kColumnSpacing),
                lengthOf(down) + 2 * kToNextRow};
}

bool isWholeOf(const Strip& row, const Strip& strip) {
  // The strip's axis lies within the row at both of the row's ends.
  const float offCentre = std::abs(cross(strip.axis, row.centre - strip.centre));
  const float turn = std::abs(cross(strip.axis, row.axis)) * row.length / 2;
  const float overhang =
      std::abs(dot(strip.axis, row.centre - strip.centre)) + (row.length - strip.length) / 2;
  return offCentre + turn < kOffAxis * row.height && row.height * kLikeSize > strip.height &&
         overhang < kOverhang * row.length && strip.elementWidth < kLikeSize * row.elementWidth;
}

}  // namespace guardbar
