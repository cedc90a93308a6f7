#pragma once

#include "base/work.hpp"
#include "content/payload.hpp"
#include "correction/block_corrector.hpp"
#include "grid/symbol/placement.hpp"
#include "guardbar/inspection.hpp"

namespace guardbar {

/// What a format's decoder made of a grid. It is large, so keep it on the heap.
struct GridReading {
  Failure failure = Failure::GuardPattern;
  Payload payload;                                          ///< Whole only when `failure` is `None`.
  FixedVector<InspectedCodeword, kMaxCodewords> codewords;  ///< Block by block.
  int blocks = 0;
  int blocksDecoded = 0;
  /// Minus the binary logarithm of the chance that random modules would have decoded, over all the sets of
  /// erasures that were tried. It is that of the weakest block, since one wrong block makes a wrong text.
  float safetyBits = 0;
  /// Of a format whose decoder finds the orientation: the corner of the grid, clockwise from its top left, at
  /// which the symbol has its own.
  int quarterTurns = 0;

  // Working storage of the decoders.
  BlockCorrector corrector;
  Placement placement;
  std::array<float, kMaxBlockLength> doubts{};
  std::array<std::uint8_t, kMaxCodewords> data{};  ///< The data codewords, as the parser takes them.

  /// Forgets the last grid, and sets the failure that stands until the decoder gets further.
  void restart(Failure firstFailure) {
    failure = firstFailure;
    payload.clear();
    codewords.clear();
    blocks = blocksDecoded = quarterTurns = 0;
    safetyBits = 0;
  }
};

// Each format's folder has two functions of these forms.

/// Sets every module: those that all symbols of the shape have in common, and the rest to `Known::No`.
using DrawFixedPatterns = void (*)(const Shape& shape, KnownModules known);

/// Decodes a grid, with doubtful codewords as erasures where errors alone are too many. `known` holds the
/// fixed patterns, and gains the modules of each block that decodes; after a success it is the whole symbol
/// as printed. A failure takes nothing from it. It is never read, so only `grid` decides the result.
using DecodeGrid = void (*)(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
