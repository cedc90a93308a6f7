#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

/// An EAN-13 of 4006381333931 above a QR Code of "guardbar", as BWIPP encodes them.
namespace picture {

constexpr int kWidth = 480;
constexpr int kHeight = 400;

constexpr std::string_view kBars =
    "#.#...##.#.#..###.#.####.####.#...#..#.##..##.#.#.#....#.#....#.#....#.###.#..#....#.##..##.#.#";
constexpr int kGridSide = 21;
constexpr std::string_view kGrid =
    "#######..###..#######"
    "#.....#.##....#.....#"
    "#.###.#....#..#.###.#"
    "#.###.#.#.###.#.###.#"
    "#.###.#.####..#.###.#"
    "#.....#.....#.#.....#"
    "#######.#.#.#.#######"
    "........###.#........"
    ".#.####.###.###.##.#."
    "###.#..#..##..##.###."
    ".###..##.#........###"
    "######..#.#....##.###"
    "#.....##..##.#####..#"
    "........###.#...#.##."
    "#######.....###.###.."
    "#.....#.##..##...##.#"
    "#.###.#.#..#..##....."
    "#.###.#.#####....##.."
    "#.###.#...#...#.##.##"
    "#.....#.#.#..##..####"
    "#######...##....#....";

inline bool isInk(int column, int row) {
  constexpr int kBarRows = 36;
  constexpr int kFirstGridRow = 50;
  if (column < 0 || row < 0) return false;
  if (row < kBarRows) return column < static_cast<int>(kBars.size()) && kBars[column] == '#';
  row -= kFirstGridRow;
  return row >= 0 && row < kGridSide && column < kGridSide && kGrid[row * kGridSide + column] == '#';
}

inline std::vector<std::uint8_t> draw() {
  constexpr int kPixelsPerModule = 4;
  constexpr int kMarginModules = 12;
  std::vector<std::uint8_t> gray;
  for (int y = 0; y < kHeight; ++y) {
    for (int x = 0; x < kWidth; ++x)
      gray.push_back(
          isInk(x / kPixelsPerModule - kMarginModules, y / kPixelsPerModule - kMarginModules) ? 0 : 255);
  }
  return gray;
}

}  // namespace picture
