#pragma once

#include "base/buffer.hpp"
#include "guardbar/fixed_vector.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

/// Writes `width / 2` by `height / 2` pixels, each the rounded mean of four, with no padding between rows.
void halve(GrayView image, std::uint8_t* half);

/// An image and its halvings, down to the last that could show a symbol. A pixel of level n spans 2^n pixels
/// of the image.
class Pyramid {
 public:
  static constexpr int kMostLevels = 12;

  /// Returns false when out of memory. The image must outlive every use of the pyramid.
  [[nodiscard]] bool build(GrayView image);

  [[nodiscard]] int levels() const { return levels_.size(); }
  [[nodiscard]] GrayView level(int index) const { return levels_[index]; }

 private:
  FixedVector<GrayView, kMostLevels> levels_;
  Buffer<std::uint8_t> pixels_;
};

}  // namespace guardbar
