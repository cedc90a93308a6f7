#pragma once

#include <algorithm>
#include <array>

#include "base/simd.hpp"
#include "survey/gradient_map.hpp"

namespace guardbar {

/// Of four cells side by side: the sums of gx * gx, gy * gy and gx * gy.
struct Tensors {
  simd::F32 xx{};
  simd::F32 yy{};
  simd::F32 xy{};
};

/// Sums central differences over 16 pixels of each cell in one row of cells: on its rows 1 and 5 the even
/// columns, on rows 3 and 7 the odd ones. Pixels past the border repeat it.
class TensorRow {
 public:
  TensorRow(GrayView image, int cellRow) : width_(image.width) {
    for (int y = 0; y <= kCellSize; ++y)
      rows_[y] = image.row(std::min(cellRow * kCellSize + y, image.height - 1));
  }

  /// `cell` is a multiple of 4.
  [[nodiscard, gnu::always_inline]] Tensors from(int cell) {
    int x = cell * kCellSize;
    const Rows* rows = &rows_;
    if (x == 0 || x + kChunk >= width_) {
      pad(x);
      rows = &paddedRows_;
      x = 0;
    }
    const TwoCells left = sumTwoCells(*rows, x);
    const TwoCells right = sumTwoCells(*rows, x + kChunk / 2);
    return {perCell(left.xx, right.xx), perCell(left.yy, right.yy), perCell(left.xy, right.xy)};
  }

 private:
  static constexpr int kChunk = 4 * kCellSize;
  /// Nine rows of pixels: a cell's eight, and the one below.
  using Rows = std::array<const std::uint8_t*, kCellSize + 1>;

  struct TwoCells {
    simd::I32 xx{};
    simd::I32 yy{};
    simd::I32 xy{};
  };

  [[gnu::always_inline]] static TwoCells sumTwoCells(const Rows& rows, int x) {
    using namespace simd;
    TwoCells sums;
    const auto add = [&sums](I16 gx, I16 gy) {
      sums.xx += dotPairs(gx, gx);
      sums.yy += dotPairs(gy, gy);
      sums.xy += dotPairs(gx, gy);
    };
    for (const int y : {1, 5}) {
      add(oddBytes(rows[y] + x) - evenBytes(rows[y] + x - 1),
          evenBytes(rows[y + 1] + x) - evenBytes(rows[y - 1] + x));
      add(oddBytes(rows[y + 2] + x + 1) - evenBytes(rows[y + 2] + x),
          oddBytes(rows[y + 3] + x) - oddBytes(rows[y + 1] + x));
    }
    return sums;
  }

  static simd::F32 perCell(simd::I32 left, simd::I32 right) {
    return simd::toFloat(__builtin_shufflevector(left, right, 0, 2, 4, 6) +
                         __builtin_shufflevector(left, right, 1, 3, 5, 7));
  }

  /// Copies a chunk at the border, with a pixel on each side.
  void pad(int x) {
    const int inside = std::min(kChunk + 1, width_ - x);
    for (int y = 0; y <= kCellSize; ++y) {
      std::uint8_t* copy = padded_[y].data() + 1;
      copy[-1] = rows_[y][std::max(x - 1, 0)];
      std::memset(copy, rows_[y][x + inside - 1], kChunk + 1);
      if (inside >= kChunk) {
        std::memcpy(copy, rows_[y] + x, kChunk);
      } else {
        std::memcpy(copy, rows_[y] + x, inside);
      }
      paddedRows_[y] = copy;
    }
  }

  int width_;
  Rows rows_;
  Rows paddedRows_;
  std::array<std::array<std::uint8_t, kChunk + 2>, kCellSize + 1> padded_;
};

}  // namespace guardbar
