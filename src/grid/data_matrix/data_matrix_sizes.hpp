#pragma once

#include "grid/symbol/blocks.hpp"

namespace guardbar {

/// The 24 squares from the smallest, then the 6 rectangles of ISO/IEC 16022, then the 18 of ISO/IEC 21471
/// (DMRE).
constexpr int kDataMatrixSizes = 48;

/// By index, from 0. A rectangle is wider than high.
Shape dataMatrixShape(int index);

/// -1 when the shape is no Data Matrix's.
int dataMatrixIndexOf(const Shape& shape);

/// The modules along a side of each region of a symbol that has `side` modules in that direction. A region is
/// framed as a whole symbol is: solid on the left and below, and with timing above and on the right.
constexpr int dataMatrixRegionSide(int side) {
  return side / (side <= 26 ? 1 : side <= 52 ? 2 : side <= 104 ? 4 : 6);
}

/// The modules along that side that are left for data.
constexpr int dataMatrixDataSide(int side) { return side - 2 * side / dataMatrixRegionSide(side); }

BlockLayout dataMatrixBlockLayout(int index);

}  // namespace guardbar
