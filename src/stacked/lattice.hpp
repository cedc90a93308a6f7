#pragma once

#include "stacked/column.hpp"

namespace guardbar::pdf417 {

/// Where one attempt placed a symbol's codewords, and what it read in them.
struct Lattice {
  Layout layout;
  bool isCompact = false;  ///< It ends with one bar, in place of the right indicators and the stop pattern.
  /// Rail 0 ends the start pattern, and rail 1 the left indicators. The last begins the stop pattern.
  std::array<Rail, kMaxColumns + 3> rails{};
  /// Row by row. Those of a column that was not reached have no evidence.
  std::array<Match, kMaxCells> matches{};
  bool isCutShort = false;  ///< The work ran out before the last column.
  Optics optics;
  float misfit = 1;  ///< Of a typical codeword.

  /// From the first bar to the last.
  [[nodiscard]] int modules() const { return kModules * (layout.columns + (isCompact ? 2 : 4)) + 1; }
  /// The point of the image `x` modules and `y` rows from the symbol's top left corner.
  [[nodiscard]] Point at(float x, float y) const;
  /// Clockwise from the symbol's top left.
  [[nodiscard]] Quad corners() const;
  [[nodiscard]] float pixelsPerModule() const;
};

/// Reads a symbol column by column, from the row indicators on one side to the other side.
class LatticeReader {
 public:
  /// `indicators` is used up. Bit n of `settled` says that column n needs no more reading.
  void read(const Scene& scene, Matcher& matcher, const Layout& layout, std::uint32_t settled,
            Column& indicators, Lattice& lattice);

 private:
  /// The arguments of `Column::extend`.
  struct Stretch {
    int row;
    int direction;
    int known;
    int count;
  };

  void predict(const Column& column);
  void advance(Column& column) const;
  void readNext(const Scene& scene, Matcher& matcher, Column& column);
  void skipNext(const Scene& scene, Matcher& matcher, Column& column);
  void relay(const Scene& scene, Matcher& matcher, Column& column, const Stretch& stretch, bool followsLast);
  void mend(const Scene& scene, Matcher& matcher, Column& column, int direction);
  [[nodiscard]] bool isGood(const Match& match) const;
  [[nodiscard]] int countGood(const Column& column) const;

  Rail last_{};    ///< The far rail of the column before.
  Rail across_{};  ///< For each row, from the near rail to where the far one is expected.
  float lastWidth_ = 0;
  Column trial_;
  float usualMisfit_ = 0;  ///< Of the good matches in the last few columns.
};

}  // namespace guardbar::pdf417
