#pragma once

#include "base/work.hpp"
#include "matrix/grid/placement.hpp"
#include "matrix/grid/word_match.hpp"

namespace guardbar {

/// The ring of modules around the bullseye that gives an Aztec symbol's layers and its count of data
/// codewords. There are few enough messages to rank them all by likelihood, which reads far more than
/// repairing one would.
class AztecModeMessage {
 public:
  /// Of an upright square grid, whole or only a core, with the bullseye at its centre.
  explicit AztecModeMessage(const ModuleGrid& grid);

  /// The likeliest of the messages that a symbol can have; with `layers`, of those that give that number.
  [[nodiscard]] WordMatches match(Work& work, int layers = 0) const;

  /// `WordMatch::bits` of one value.
  [[nodiscard]] float bitsOf(int value) const;

  [[nodiscard]] Shape shapeOf(int value) const;
  [[nodiscard]] int dataCountOf(int value) const;

  /// Into modules of the grid's shape.
  void draw(int value, KnownModules known) const;

 private:
  static constexpr int kMostNibbles = 10;

  [[nodiscard]] int countBits() const { return shape_.isCompact ? 6 : 11; }
  [[nodiscard]] int checkNibbles() const { return shape_.isCompact ? 5 : 6; }
  [[nodiscard]] int nibbles() const { return shape_.isCompact ? 7 : 10; }
  [[nodiscard]] int programmingFlag(int layers) const;
  [[nodiscard]] Place placeOf(int bit) const;
  [[nodiscard]] unsigned checksOf(int value) const;
  [[nodiscard]] float bitsOfNibbles(unsigned nibbles, int first, int count) const;

  Shape shape_;
  /// By nibble of the message, from the last, and then by its value.
  std::array<std::array<float, 16>, kMostNibbles> bits_{};
  /// What each nibble of a value adds to the check nibbles, since the code is linear.
  std::array<std::array<unsigned, 16>, 4> checks_{};
};

}  // namespace guardbar
