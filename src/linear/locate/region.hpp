#pragma once

#include "image/geometry.hpp"

namespace guardbar {

/// A patch of parallel bars, as a parallelogram in the pixels of the full image.
struct Region {
  Point centre;
  Point axis;        ///< Unit vector from the first bar to the last; not square to them in perspective.
  Point bars;        ///< Unit vector along the bars, clockwise from `axis`.
  float length = 0;  ///< Along `axis`.
  float height = 0;  ///< Along `bars`.
  int level = 0;     ///< The pyramid level that it was found on.
  float strength = 0;

  [[nodiscard]] Quad corners() const {
    const Point right = axis * (length / 2);
    const Point down = bars * (height / 2);
    return {centre - right - down, centre + right - down, centre + right + down, centre - right + down};
  }
};

}  // namespace guardbar
