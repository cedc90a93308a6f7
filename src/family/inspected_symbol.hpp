#pragma once

#include "family/board.hpp"

namespace guardbar {

/// What a reader made of a 2D symbol.
struct SymbolNote {
  Format format;
  Quad corners;
  int columns;  ///< Of modules.
  int rows;
  std::span<const InspectedCodeword> codewords;
  Failure failure;
  int barcode;  ///< Its index on the board, or -1.
  bool isInverted;
};

/// Where a point of the symbol, in columns and rows from its top left corner, lies in the image.
using PointAt = Point (*)(const void* symbol, Point cell);

/// Adds a grid to the board's inspection, in the place of any failed attempt there. It marks no repairs.
void inspectSymbol(const SymbolNote& note, PointAt pointAt, const void* symbol, Board& board);

template <typename Call>
void inspectSymbol(const SymbolNote& note, const Call& pointAt, Board& board) {
  inspectSymbol(
      note, [](const void* call, Point cell) { return (*static_cast<const Call*>(call))(cell); }, &pointAt,
      board);
}

}  // namespace guardbar
