#pragma once

#include "stacked/matcher.hpp"
#include "stacked/rails.hpp"

namespace guardbar::pdf417 {

/// Some rows of one column of codewords, between two rails.
struct Column {
  Side side = Side::Start;  ///< Where the reading began. The near rail is on that side.
  int first = 0;            ///< The rows in use, up to but not including `end`.
  int end = 0;
  Rail near{};
  Rail far{};
  std::array<Match, kMaxRows> matches{};
  float misfit = 1;      ///< Of a typical match.
  float goodMisfit = 1;  ///< Of those that fit no worse than that.
  Optics change{0, 0};   ///< What would fit the matches better.

  [[nodiscard]] int rows() const { return end - first; }
  std::span<Point> used(Rail& rail) const { return std::span(rail).subspan(first, rows()); }
  [[nodiscard]] Point left(int row) const { return side == Side::Start ? near[row] : far[row]; }
  [[nodiscard]] Point right(int row) const { return side == Side::Start ? far[row] : near[row]; }
  /// Each row's extent in the reading direction.
  [[nodiscard]] Rail widths() const;

  /// Places `count` rows past row `last` in line with the `known` rows before it, and uses only these rows.
  /// `direction` is 1 or -1.
  void extend(int last, int direction, int known, int count);
};

/// Which values a column may hold.
enum class Expect : std::uint8_t {
  AnyRow,     ///< The rails' points are not yet rows, so a codeword may be of any cluster.
  Indicator,  ///< Row indicators, of a symbol whose layout is not known.
  Data,
};

/// The rounds of `readColumn` for rails that are already near their place, and for those that are only
/// expected.
constexpr int kFewRounds = 2;
constexpr int kFullRounds = 3;

/// Matches every row of a column, moves the rails to where the matches fit best, and matches again while they
/// move, `rounds` times at most.
void readColumn(const Scene& scene, Matcher& matcher, Column& column, Expect expect, int rounds);

/// Moves both rails by what the far one finds of the rows, which it has on both its sides.
void alignBothToRows(const Scene& scene, Column& column);

/// The darkness along one row of a column, not yet normalised.
Window windowOf(const Scene& scene, const Column& column, int row, float sigma);

}  // namespace guardbar::pdf417
