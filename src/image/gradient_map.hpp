#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

constexpr int kCellSize = 8;

/// The structure tensor of each cell in one row of cells, as sums of gx*gx, gy*gy and gx*gy.
struct TensorRow {
  float* xx = nullptr;
  float* yy = nullptr;
  float* xy = nullptr;
};

/// Sums central differences over 16 pixels of each cell: on its rows 1 and 5 the even columns, on rows 3
/// and 7 the odd ones. Pixels past the border repeat it. Writes `cells` values, rounded up to four.
void sumTensors(GrayView image, int cellRow, int cells, TensorRow sums);

/// How much each cell looks like bars, and which way they run. Cells are indexed `y * stride() + x`, inside
/// a border one cell wide whose score is 0.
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
    return (crispness_[cell] & (inRows ? 1 : 2)) != 0;
  }

  /// The gradient with its angle doubled, which makes the two sides of a bar agree.
  [[nodiscard]] Point doubledGradient(int cell) const { return {cosines_[cell], sines_[cell]}; }

 private:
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
