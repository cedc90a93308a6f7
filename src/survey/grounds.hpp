#pragma once

#include <cstdint>

#include "base/buffer.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

/// The paper and the ink level around each block of one level of a pyramid.
///
/// A block is a few modules wide on the level that suits a symbol, so the lightest pixel in it is paper, be
/// it lit or in shadow. The least of those over neighbouring blocks is a morphological closing, which keeps a
/// shadow's edge where a mean would smear it, and errs towards the shadow. The ink level is the same with
/// light and dark exchanged: that of the palest ink nearby, or of the ground of light print.
class Grounds {
 public:
  static constexpr int kSide = 8;  ///< Of a block, in pixels.

  /// Forgets all blocks. Returns false when out of memory.
  [[nodiscard]] bool begin(GrayView image);
  /// Measures a block of an even column, and the next. Those that are never measured have no say.
  void measurePair(int column, int row);

  /// How far the paper near a block is above `darkest`, or with `ofInk` the ink below `lightest`. A block
  /// that is within `least` of that level is solid ink, or blank paper, and is passed over. 255 if all are.
  [[nodiscard]] int depthAt(int column, int row, bool ofInk, int extreme, int least) const;

 private:
  [[nodiscard]] int blockAt(int column, int row) const { return (row + 1) * stride_ + column + 1; }

  GrayView image_;
  int stride_ = 0;
  int size_ = 0;
  /// Two planes: each block's lightest pixel, and 255 less its darkest.
  Buffer<std::uint8_t> extremes_;
};

}  // namespace guardbar
