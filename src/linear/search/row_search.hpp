#pragma once

#include "linear/search/finds.hpp"

namespace guardbar {

/// Finds the rows of bars in a region that are not read yet: above, below and beside those that are. It tests
/// a lattice of points, column by column, and traces the row through each one that shows bars.
class RowSearch {
 public:
  /// Forgets the rows of the last image.
  void clear() { traced_.clear(); }

  /// Starts on a region, at a point that `position` gave earlier.
  void begin(const Region& region, int position = 0);

  /// Gives nothing when the region has no more rows, or the work runs out.
  std::optional<Strip> next(Profiler& profiler, const Pyramid& pyramid, const Finds& finds, Work& work);

  /// The last row gave a new code, and may hold others beside it.
  void reopen();

  [[nodiscard]] bool finished() const { return position_ >= columns_ * lines_; }
  [[nodiscard]] int position() const { return position_; }

 private:
  [[nodiscard]] const Quad* coverOf(Point point, const Finds& finds) const;

  Region region_;
  int columns_ = 0;
  int lines_ = 0;
  int position_ = 0;
  int rowsPosition_ = 0;          ///< Where the last row was found.
  FixedVector<Quad, 64> traced_;  ///< The latest rows, which are not given twice.
};

/// The gradient map misses many codes that are only a few cells high. So when one of them reads, this gives
/// the place above and below it where the next rows of a stack would be.
std::optional<Region> surroundingsOfLow(const Quad& outline);

/// Whether a row is all the bars of a strip, on the same axis, so that reading it would show nothing new.
bool isWholeOf(const Strip& row, const Strip& strip);

}  // namespace guardbar
