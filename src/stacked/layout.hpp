#pragma once

#include "stacked/patterns.hpp"

namespace guardbar::pdf417 {

constexpr int kMinRows = 3;
constexpr int kMaxRows = 90;
constexpr int kMaxColumns = 30;
constexpr int kMaxLevel = 8;
constexpr int kMaxCells = 928;

/// The start pattern and the row indicators after it, or the stop pattern and those before it.
enum class Side : std::uint8_t { Start, Stop };

constexpr Pattern guardPatternOf(Side side) { return side == Side::Start ? kStartPattern : kStopPattern; }

/// The way from a side into the symbol: 1 is the reading direction.
constexpr int inwardFrom(Side side) { return side == Side::Start ? 1 : -1; }

/// A row indicator's value is `kFactValues * (row / 3)` plus one of three facts about the symbol.
constexpr int kFactValues = 30;
using Facts = std::array<int, kClusters>;

constexpr int firstIndicatorOf(int row) { return row / kClusters * kFactValues; }
constexpr int factIn(int row, Side side) { return (row + (side == Side::Start ? 0 : 2)) % kClusters; }

/// A symbol's size, without its row indicators, and its level of error correction.
struct Layout {
  int rows = 0;
  int columns = 0;
  int level = 0;

  static constexpr Layout of(const Facts& facts) {
    return {kClusters * facts[0] + facts[1] % kClusters + 1, facts[2] + 1, facts[1] / kClusters};
  }
  [[nodiscard]] constexpr int indicator(int row, Side side) const {
    const Facts facts{(rows - 1) / kClusters, kClusters * level + (rows - 1) % kClusters, columns - 1};
    return firstIndicatorOf(row) + facts[factIn(row, side)];
  }

  [[nodiscard]] constexpr int cells() const { return rows * columns; }
  [[nodiscard]] constexpr int checkWords() const { return 2 << level; }
  [[nodiscard]] constexpr bool isValid() const {
    return rows >= kMinRows && level <= kMaxLevel && cells() <= kMaxCells && checkWords() < cells();
  }
  constexpr bool operator==(const Layout&) const = default;
};

}  // namespace guardbar::pdf417
