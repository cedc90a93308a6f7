#include "grid/maxi_code/maxi_layout.hpp"

namespace guardbar::maxi {
namespace {

// clang-format off
/// The first nine codewords fill what the bullseye and the orientation cells leave.
constexpr Place kScattered[] = {
    {19, 15}, {19, 17}, {16,  9}, {16, 10}, {17, 11}, {16, 11},
    {13, 22}, {12, 22}, {13, 23}, {12, 23}, {17, 21}, {16, 22},
    {13,  9}, {12,  9}, {13, 10}, {12, 10}, {10, 12}, {10, 20},
    {18, 20}, {19, 12}, {18, 12}, {19, 13}, {18, 13}, {19, 14},
    {15, 23}, {14, 23}, {19, 18}, {19, 19}, {18, 19}, {19, 20},
    { 8, 15}, { 8, 17}, {10, 21}, {11, 23}, {15, 22}, {14, 22},
    {15,  9}, {14,  9}, {15, 10}, {14, 10}, {10, 10}, {10, 11},
    {21, 17}, {19,  9}, {18,  9}, {19, 10}, {19, 11}, {18, 11},
    { 6, 15}, { 6, 16}, { 7, 17}, { 6, 17}, {21, 15}, {20, 15}};
/// The top left cells of the other codewords of the primary message.
constexpr Place kPrimaryBlocks[] = {
    {8, 12}, {8, 18}, {18, 21}, {8, 21}, {8, 9}, {20, 12}, {20, 18}, {6, 18}, {6, 12}, {20, 9}, {20, 21}};
// clang-format on

/// Blocks of 2 by 3 cells fill the columns before this one.
constexpr int kLastColumns = 28;

void addBlock(int x, int y, Places& places) {
  for (int bit = 0; bit < kCodewordBits; ++bit) places.push(placeAt(x + 1 - bit % 2, y + bit / 2));
}

bool isOfPrimary(int x, int y) { return y >= 9 && y <= 21 && x >= (y == 9 || y == 21 ? 8 : 6) && x <= 20; }

}  // namespace

Places placeBits() {
  Places places;
  for (const Place place : kScattered) places.push(place);
  for (const Place block : kPrimaryBlocks) addBlock(block.x, block.y, places);
  // Rightwards and leftwards in turn.
  for (int y = 0; y < kRows; y += 3) {
    for (int step = 0; step < kLastColumns; step += 2) {
      const int x = y % 2 == 0 ? step : kLastColumns - 2 - step;
      if (!isOfPrimary(x, y)) addBlock(x, y, places);
    }
  }
  for (int y = 1; y < kRows; ++y) {
    if (y % 2 == 0) places.push(placeAt(kLastColumns + 1, y));
    places.push(placeAt(kLastColumns, y));
  }
  return places;
}

}  // namespace guardbar::maxi
