#pragma once

#include <optional>

#include "base/work.hpp"
#include "grid/symbol/placement.hpp"
#include "grid/symbol/word_match.hpp"

namespace guardbar {

/// The ring of modules around the bullseye. Its corners mark an Aztec symbol's orientation, and its sides
/// hold the mode message: the layers and the count of data codewords. There are few enough messages to rank
/// them all by likelihood, which reads far more than repairing one would. A value stands for a message and an
/// orientation.
class AztecModeRing {
 public:
  /// Of a square grid, whole or only a core, with the bullseye at its centre. It may be turned or mirrored.
  explicit AztecModeRing(const ModuleGrid& grid);

  /// The likeliest values that give this number of layers. With 0, the likeliest value of each of the
  /// likeliest numbers, or none.
  [[nodiscard]] WordMatches match(int layers, Work& work) const;

  /// The value of a flawless rune, whose message is its number.
  [[nodiscard]] std::optional<int> matchRune() const;

  /// `WordMatch::bits` of one value.
  [[nodiscard]] float bitsOf(int value) const;

  [[nodiscard]] Shape shapeOf(int value) const;
  [[nodiscard]] int dataCountOf(int value) const;
  static int messageOf(int value) { return value % kMessages; }
  static int quarterTurnsOf(int value) { return value / kMessages % 4; }
  /// Where the grid has a module of the upright symbol.
  [[nodiscard]] Place oriented(Place upright, int value) const;

  /// Into modules of the grid's shape.
  void draw(int value, KnownModules known) const;

 private:
  static constexpr int kMessages = 1 << 16;
  static constexpr int kMarks = 12;
  static constexpr int kMostNibbles = 10;
  /// By nibble of the message and its checks, from the last, and then by the nibble's value.
  using NibbleBits = std::array<std::array<float, 16>, kMostNibbles>;

  [[nodiscard]] int countBits() const { return grid_.shape.isCompact ? 6 : 11; }
  [[nodiscard]] int checkNibbles() const { return grid_.shape.isCompact ? 5 : 6; }
  [[nodiscard]] int nibbles() const { return grid_.shape.isCompact ? 7 : 10; }
  [[nodiscard]] int modules() const { return kMarks + 4 * nibbles(); }
  [[nodiscard]] int programmingFlag(int layers) const;
  [[nodiscard]] Place placeOf(int module, int value) const;
  [[nodiscard]] float inkAt(int module, int value) const;
  [[nodiscard]] unsigned checksOf(int value) const;
  [[nodiscard]] std::uint64_t inkOf(int value) const;
  [[nodiscard]] float bitsOfFirst(int modules, int value) const;
  [[nodiscard]] NibbleBits nibbleBitsOf(int orientation) const;
  int rankCounts(const NibbleBits& bits, WordMatch marks, int layers, float least,
                 WordMatches& matches) const;

  ModuleGrid grid_;
  /// What each nibble of a message adds to the check nibbles, since the code is linear.
  std::array<std::array<unsigned, 16>, 4> checks_{};
};

}  // namespace guardbar
