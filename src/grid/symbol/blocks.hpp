#pragma once

#include "grid/symbol/grid_reading.hpp"

namespace guardbar {

/// How a symbol's codewords are dealt out to its blocks: the data first, one to each block in turn, and then
/// the check codewords likewise.
struct BlockLayout {
  BlockCode code;
  int codewordBits = 8;
  int dataCount = 0;  ///< Of all blocks together.
  int blocks = 1;
  /// When the data do not divide evenly, the blocks that get one more begin with this one.
  int firstLongBlock = 0;
  int firstCheckedBlock = 0;  ///< The block that is dealt the first check codeword.

  [[nodiscard]] int total() const { return dataCount + blocks * code.checkCount; }
  [[nodiscard]] int dataCountOf(int block) const {
    return dataCount / blocks + (block >= firstLongBlock && block < firstLongBlock + dataCount % blocks);
  }
  /// Where a block's codeword stands among those of the symbol.
  [[nodiscard]] int indexOf(int block, int position) const;
};

/// Reads the codewords at `reading.placement`, repairs each block, and marks the modules of those that decode
/// in `known`. Sets the codewords, the counts of blocks and the safety of `reading`, and returns whether
/// every block decoded.
bool correctBlocks(const ModuleGrid& grid, const BlockLayout& layout, const Mask& mask, KnownModules known,
                   GridReading& reading, Work& work);

}  // namespace guardbar
