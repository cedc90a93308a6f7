#pragma once

#include "base/buffer.hpp"
#include "guardbar/fixed_vector.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

/// Writes `width / 2` by `height / 2` pixels, each the rounded mean of four, with no padding between rows.
void halve(GrayView image, std::uint8_t* half);

/// An image and its halvings. A pixel of level n spans 2^n pixels of the image.
class Pyramid {
 public:
  /// Returns false when out of memory. The image must outlive every use of the pyramid.
  [[nodiscard]] bool build(GrayView image);

  [[nodiscard]] int levels() const { return usualLevels_; }
  /// With a few tiny levels more, on which the modules of a 2D symbol that fills the image run together.
  [[nodiscard]] int levelsWithTiny() const { return levels_.size(); }
  [[nodiscard]] GrayView level(int index) const { return levels_[index]; }

 private:
  FixedVector<GrayView, 11> levels_;
  int usualLevels_ = 0;
  Buffer<std::uint8_t> pixels_;
};

}  // namespace guardbar
