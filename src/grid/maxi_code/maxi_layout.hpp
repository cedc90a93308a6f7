#pragma once

#include <array>

#include "grid/symbol/placement.hpp"
#include "image/geometry.hpp"

/// MaxiCode (ISO/IEC 16023): hexagons in rows, round a bullseye of three dark rings.
namespace guardbar::maxi {

constexpr int kColumns = 30;
constexpr int kRows = 33;
constexpr int kCodewords = 144;
constexpr int kCodewordBits = 6;
/// The primary message lies next to the bullseye. Half of its codewords are check codewords.
constexpr int kPrimaryCodewords = 20;

/// In modules, which here are the distance between neighbouring hexagons.
constexpr float kRowHeight = 0.866F;
constexpr float kBullseyeRadius = 4.5F;

/// The middle of a hexagon, in modules from that of the bullseye. Odd rows are set half a module to the
/// right.
constexpr Point centreOfCell(int x, int y) {
  return {static_cast<float>(x - 14) + (y % 2 == 0 ? 0 : 0.5F), static_cast<float>(y - 16) * kRowHeight};
}

/// Six groups of three hexagons show which way is up.
constexpr int kDarkOrientationCells = 11;
/// The dark ones first.
constexpr std::array<Place, 18> kOrientationCells{{{10, 9},
                                                   {11, 9},
                                                   {11, 10},
                                                   {7, 15},
                                                   {8, 16},
                                                   {20, 16},
                                                   {20, 17},
                                                   {10, 22},
                                                   {10, 23},
                                                   {17, 22},
                                                   {17, 23},
                                                   {17, 9},
                                                   {17, 10},
                                                   {18, 10},
                                                   {7, 16},
                                                   {21, 16},
                                                   {11, 22},
                                                   {16, 23}}};

/// The hexagon of each bit of the codewords, from the highest bit of the first.
using Places = FixedVector<Place, kCodewords * kCodewordBits>;
Places placeBits();

}  // namespace guardbar::maxi
