#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

constexpr int kCellSize = 8;
/// The bytes of this many cells may be loaded together, from any cell of the map or its border on.
constexpr int kCellsAtOnce = 16;

/// A value for each cell of a level, row by row.
struct Cells {
  std::int16_t* values;
  int columns;
  int rows;
  int stride;
};

/// How much each cell looks like bars, and which way they run, by its structure tensor. Cells are indexed
/// `y * stride() + x`, inside a border one cell wide whose score is 0.
class GradientMap {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool build(GrayView image);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] int stride() const { return stride_; }
  [[nodiscard]] int cellAt(int x, int y) const { return (y + 1) * stride_ + x + 1; }
  [[nodiscard]] Point centreOf(int cell) const {
    const int row = cell / stride_;
    return {(static_cast<float>(cell - row * stride_) - 0.5F) * kCellSize,
            (static_cast<float>(row) - 0.5F) * kCellSize};
  }

  /// Grows as the square root of the gradient's strength, so that a byte resolves faint codes.
  [[nodiscard]] const std::uint8_t* scores() const { return scores_.data(); }

  /// Whether a cell has crisp edges that a row of pixels crosses, or a column; no neighbour counts.
  [[nodiscard]] bool isCrisp(int cell, bool inRows) const {
    return (crispness_[cell] & (inRows ? kCrispInRows : kCrispInColumns)) != 0;
  }
  /// Whether nearly all edges in and around a cell run one way.
  [[nodiscard]] bool isStriped(int cell) const { return (crispness_[cell] & kStriped) != 0; }
  /// The first column of a row, from `x` on, whose cell is crisp either way; `width()` or more if there is
  /// none.
  [[nodiscard]] int nextCrisp(int x, int y) const;

  /// The gradient with its angle doubled, which makes the two sides of a bar agree.
  [[nodiscard]] Point doubledGradient(int cell) const { return {cosines_[cell], sines_[cell]}; }

 private:
  static constexpr std::uint8_t kCrispInRows = 1;
  static constexpr std::uint8_t kCrispInColumns = 2;
  static constexpr std::uint8_t kStriped = 4;

  void measureRow(GrayView image, int y, float* row);
  void smoothRow(int y);

  int width_ = 0;
  int height_ = 0;
  int stride_ = 0;
  Buffer<float> rows_;
  Buffer<float> cosines_;
  Buffer<float> sines_;
  Buffer<std::uint8_t> scores_;
  Buffer<std::uint8_t> crispness_;
};

}  // namespace guardbar
