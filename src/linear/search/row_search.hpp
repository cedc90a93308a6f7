#pragma once

#include "linear/search/finds.hpp"

namespace guardbar {

/// Finds the rows of bars in a region that are not read yet: above, below and beside those that are. It tests
/// a lattice of points, column by column, and traces the row through each one that shows bars.
class RowSearch {
 public:
  /// How far the search of one region has come.
  struct Cursor {
    /// It begins at the column that lies a share `start` of the way along, and wraps round.
    Cursor(const Region& region, float start);

    [[nodiscard]] bool isFinished() const { return position >= columns * lines; }

    Region region;
    int columns;
    int lines;
    int firstColumn;
    int position = 0;
    int rowsPosition = 0;  ///< Where the last row was found.
    Strip row;             ///< And that row.
  };

  /// Forgets the rows of the last image.
  void clear() { traced_.clear(); }

  /// Gives nothing when the region has no more rows, or the work runs out.
  std::optional<Strip> next(Cursor& cursor, Profiler& profiler, const Pyramid& pyramid, const Finds& finds,
                            Work& work);
  /// The last row gave a new code, and may hold others beside it.
  void reopen(Cursor& cursor);

 private:
  [[nodiscard]] const Quad* coverOf(const Point& point, const Finds& finds) const;

  FixedVector<Quad, 64> traced_;  ///< The latest rows, which are not given twice.
};

/// The gradient map misses many codes that are only a few cells high. So when one of them reads, this gives
/// the place above and below it where the next rows of a stack would be.
std::optional<Region> surroundingsOfLow(const Quad& outline);

/// Whether a row is all the bars of a strip, on the same axis, so that reading it would show nothing new.
bool isWholeOf(const Strip& row, const Strip& strip);

}  // namespace guardbar
