#include "grid/data_matrix/data_matrix_patterns.hpp"

#include <algorithm>

#include "grid/data_matrix/data_matrix_sizes.hpp"

namespace guardbar {
namespace {

struct Offset {
  std::int8_t row;
  std::int8_t column;
};

/// A codeword's modules, from its highest bit.
using Tile = std::array<Offset, 8>;

/// From the module of the lowest bit.
constexpr Tile kUsualTile{{{-2, -2}, {-2, -1}, {-1, -2}, {-1, -1}, {-1, 0}, {0, -2}, {0, -1}, {0, 0}}};

/// The tiles that are split between the bottom left and the top right. Negative numbers count from the far
/// side.
constexpr Tile kCornerTiles[] = {{{{-1, 0}, {-1, 1}, {-1, 2}, {0, -2}, {0, -1}, {1, -1}, {2, -1}, {3, -1}}},
                                 {{{-3, 0}, {-2, 0}, {-1, 0}, {0, -4}, {0, -3}, {0, -2}, {0, -1}, {1, -1}}},
                                 {{{-3, 0}, {-2, 0}, {-1, 0}, {0, -2}, {0, -1}, {1, -1}, {2, -1}, {3, -1}}},
                                 {{{-1, 0}, {-1, -1}, {0, -3}, {0, -2}, {0, -1}, {1, -3}, {1, -2}, {1, -1}}}};

/// Lays tiles along the diagonals of the data modules, with the regions' frames taken out (ISO/IEC 16022,
/// annex F).
class Tiler {
 public:
  Tiler(const Shape& shape, Placement& placement)
      : rows_(dataMatrixDataSide(shape.height)),
        columns_(dataMatrixDataSide(shape.width)),
        regionRows_(dataMatrixRegionSide(shape.height) - 2),
        regionColumns_(dataMatrixRegionSide(shape.width) - 2),
        placement_(placement) {}

  void layAll() {
    std::fill_n(placement_.scratch.data(), rows_ * columns_, Known::No);
    int row = 4;
    int column = 0;
    for (bool isRising = true; !isRising || row < rows_ || column < columns_; isRising = !isRising) {
      if (isRising) layCorner(row, column);
      const int step = isRising ? 2 : -2;
      do {
        if (isFree(row, column)) layUsual(row, column);
        row -= step;
        column += step;
      } while (isRising ? row >= 0 && column < columns_ : row < rows_ && column >= 0);
      row += isRising ? 1 : 3;
      column += isRising ? 3 : 1;
    }
  }

 private:
  [[nodiscard]] bool isFree(int row, int column) const {
    return row >= 0 && row < rows_ && column >= 0 && column < columns_ &&
           placement_.scratch[row * columns_ + column] == Known::No;
  }

  [[nodiscard]] const Tile* cornerAt(int row, int column) const {
    if (row == rows_ && column == 0) return &kCornerTiles[0];
    if (row == rows_ - 2 && column == 0 && columns_ % 8 != 0) return &kCornerTiles[columns_ % 8 == 4 ? 2 : 1];
    return row == rows_ + 4 && column == 2 && columns_ % 8 == 0 ? &kCornerTiles[3] : nullptr;
  }

  void layCorner(int row, int column) {
    const Tile* tile = cornerAt(row, column);
    if (tile == nullptr) return;
    for (const Offset offset : *tile)
      take((offset.row + rows_) % rows_, (offset.column + columns_) % columns_);
  }

  /// What falls off one side comes in at the other, shifted to where the tiles there leave a gap.
  void layUsual(int anchorRow, int anchorColumn) {
    for (const Offset offset : kUsualTile) {
      int row = anchorRow + offset.row;
      int column = anchorColumn + offset.column;
      if (row < 0) {
        row += rows_;
        column += 4 - (rows_ + 4) % 8;
      }
      if (column < 0) {
        column += columns_;
        row += 4 - (columns_ + 4) % 8;
      }
      take(row % rows_, column);
    }
  }

  void take(int row, int column) {
    placement_.scratch[row * columns_ + column] = Known::Ink;
    placement_.places.push(
        placeAt(column + 1 + 2 * (column / regionColumns_), row + 1 + 2 * (row / regionRows_)));
  }

  int rows_;
  int columns_;
  int regionRows_;
  int regionColumns_;
  Placement& placement_;
};

}  // namespace

void drawDataMatrixPatterns(const Shape& shape, KnownModules known) {
  const Stencil stencil(shape, known);
  stencil.clear();
  if (dataMatrixIndexOf(shape) < 0) return;
  const int regionWidth = dataMatrixRegionSide(shape.width);
  const int regionHeight = dataMatrixRegionSide(shape.height);
  for (int left = 0; left < shape.width; left += regionWidth) {
    for (int y = 0; y < shape.height; ++y) stencil.set(left, y, true);
    stencil.timingColumn(left + regionWidth - 1, 1);
  }
  for (int top = 0; top < shape.height; top += regionHeight) {
    stencil.timingRow(top);
    for (int x = 0; x < shape.width; ++x) stencil.set(x, top + regionHeight - 1, true);
  }
  if (dataMatrixDataSide(shape.width) * dataMatrixDataSide(shape.height) % 8 == 0) return;
  for (int i = 0; i < 4; ++i) stencil.set(shape.width - 2 - i % 2, shape.height - 2 - i / 2, i % 3 == 0);
}

void placeDataMatrixModules(const Shape& shape, Placement& placement) {
  placement.shape = shape;
  placement.places.clear();
  Tiler(shape, placement).layAll();
}

}  // namespace guardbar
