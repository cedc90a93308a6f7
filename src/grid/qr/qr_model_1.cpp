#include "grid/qr/qr_model_1.hpp"

#include <algorithm>

#include "grid/qr/qr_patterns.hpp"

namespace guardbar {
namespace {

// clang-format off
/// By level and version: the blocks, and the check codewords of each.
constexpr std::uint8_t kBlocks[4][kQrModel1Versions] = {
    {1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3},
    {1, 1, 1, 1, 1, 2, 2, 2, 2, 2, 4, 4, 4, 4},
    {1, 1, 1, 1, 1, 2, 2, 2, 3, 3, 4, 4, 4, 5},
    {1, 1, 1, 1, 2, 2, 3, 3, 3, 4, 5, 5, 6, 6}};
constexpr std::uint8_t kChecks[4][kQrModel1Versions] = {
    { 7, 10, 15, 20, 26, 34, 42, 24, 30, 34, 40, 46, 36, 40},
    {10, 16, 28, 40, 52, 32, 40, 48, 60, 68, 40, 46, 52, 60},
    {13, 22, 36, 50, 66, 42, 52, 64, 50, 58, 52, 58, 66, 60},
    {17, 30, 48, 66, 44, 56, 46, 56, 68, 58, 54, 62, 58, 66}};
// clang-format on
constexpr int kMostCodewords = 610;
/// Check codewords that are kept for detecting errors: as many as in the second model's smallest symbol.
constexpr int kReserved = 3;

/// The cells of one codeword: 2 wide and 4 high, or the other way round. Its highest bit is at the bottom
/// right.
struct Tile {
  Place topLeft;
  std::uint8_t width;
};

/// Columns of tiles, each from the bottom up, from the right to the left. Fixed patterns leave gaps.
FixedVector<Tile, kMostCodewords> tilesOf(int side, KnownModules fixed) {
  FixedVector<Tile, kMostCodewords> tiles;
  tiles.push({placeAt(side - 2, side - 4), 2});
  for (int right = side; right > 0;) {
    const int width = right > side - 4 || right < 10 ? 2 : 4;
    const int x = right - width;
    for (int y = side - 8 / width; y >= 0; y -= y == 7 && width == 4 ? 3 : 8 / width) {
      const bool isFree =
          fixed[y * side + x] == Known::No && fixed[(y + 8 / width - 1) * side + x] == Known::No;
      if (isFree) tiles.push({placeAt(x, y), static_cast<std::uint8_t>(width)});
    }
    // The timing column is passed over.
    right = x == 7 ? 6 : x;
  }
  return tiles;
}

}  // namespace

void drawQrModel1Patterns(const Shape& shape, KnownModules known) {
  const int side = shape.width;
  const Stencil stencil(shape, known);
  stencil.clear();
  stencil.timingRow(6);
  stencil.timingColumn(6);
  for (const Place centre : {placeAt(3, 3), placeAt(side - 4, 3), placeAt(3, side - 4)})
    stencil.rings(centre.x, centre.y, 4, 0b01011);
  stencil.set(8, side - 8, true);
  stencil.rings(side - 1, side - 1, 1, 0b01);
  // Extension patterns, of four modules each, lie along the right side and the bottom.
  for (int along = side - 12; along >= 13; along -= 8) {
    for (int i = 0; i < 8; ++i) {
      stencil.set(side - 2 + i % 2, along + i / 2, i % 2 == 1);
      stencil.set(along + i / 2, side - 2 + i % 2, i % 2 == 1);
    }
  }
}

/// The symbol has the data of each block in turn, and then the check codewords likewise.
BlockLayout placeQrModel1(const Shape& shape, QrLevel level, Placement& placement) {
  drawQrModel1Patterns(shape, placement.scratch);
  drawQrWord(shape, QrWord::Model1FormatInformation, 0, placement.scratch);
  const auto tiles = tilesOf(shape.width, placement.scratch);
  const int version = qrVersionOf(shape);
  const int blocks = kBlocks[static_cast<int>(level)][version - 1];
  const int checks = kChecks[static_cast<int>(level)][version - 1];
  const int data = tiles.size() / blocks - checks;

  placement.shape = {};
  placement.places.clear();
  for (int index = 0; index < blocks * (data + checks); ++index) {
    const int block = index % blocks;
    const int position = index / blocks;
    const Tile tile =
        tiles[position < data ? block * data + position : (blocks - 1) * data + block * checks + position];
    for (int bit = 7; bit >= 0; --bit)
      placement.places.push(placeAt(tile.topLeft.x + bit % tile.width, tile.topLeft.y + bit / tile.width));
  }
  std::fill_n(placement.places.begin(), kUnprintedBitsOfModel1, kUnprinted);
  return {.code = {kQrField256, 0, checks, kReserved}, .dataCount = blocks * data, .blocks = blocks};
}

}  // namespace guardbar
