#pragma once

#include <array>

#include "family/board.hpp"
#include "stacked/guard.hpp"
#include "stacked/tally.hpp"

namespace guardbar::pdf417 {

/// A symbol whose row indicators have been read, on one side.
struct Symbol {
  Layout layout;
  Column indicators;
  Point onGuard;
  float module = 0;  ///< In pixels.
  bool isInverted = false;
};

/// From row indicators to a payload, with the evidence of earlier attempts and frames. It is large, so keep
/// it on the heap.
class SymbolReader {
 public:
  /// Begins on a picture with the tallies that are carried on.
  void begin(const Board& board, std::span<const Carried> carried);

  /// Reads the codewords, and reports the code or sights the symbol. Returns whether it read.
  bool read(Symbol& symbol, Matcher& matcher, Board& board, Work& work);
  /// Of the last symbol.
  [[nodiscard]] Quad corners() const { return lattice_.corners(); }

  /// Sights the symbols whose evidence goes on to the next frame.
  void sightTallies(Board& board) const;

 private:
  struct Pending {
    Tally tally;
    Symptoms symptoms;
    float ageMs = 0;  ///< Since it was last added to.
  };

  Failure judge(Pending* earlier, bool isWhole, const Symptoms& symptoms, Work& work);

  LatticeReader reader_;
  Lattice lattice_;
  Tally latest_;                    ///< Of `lattice_` alone.
  std::array<Pending, 3> pending_;  ///< The last symbols that did not read.
  int oldest_ = 0;
  Verdict verdict_;
};

}  // namespace guardbar::pdf417
