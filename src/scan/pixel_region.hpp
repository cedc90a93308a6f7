#pragma once

#include <algorithm>

#include "guardbar/format.hpp"
#include "image/geometry.hpp"

namespace guardbar {

/// A `ScanRegion` in the pixels of one frame.
struct PixelRegion {
  PixelRegion(const ScanRegion& shares, int width, int height)
      : frame{static_cast<float>(width), static_cast<float>(height)},
        least{shares.x * frame.x, shares.y * frame.y},
        most{(shares.x + shares.width) * frame.x, (shares.y + shares.height) * frame.y} {}

  /// A point beyond the frame counts as on its edge, so the whole frame holds every code.
  [[nodiscard]] bool holds(const Point& point) const {
    const Point inFrame{std::clamp(point.x, 0.0F, frame.x), std::clamp(point.y, 0.0F, frame.y)};
    return inFrame.x >= least.x && inFrame.x <= most.x && inFrame.y >= least.y && inFrame.y <= most.y;
  }
  [[nodiscard]] Point centre() const { return (least + most) * 0.5F; }

  Point frame;  ///< Its width and height.
  Point least;
  Point most;
};

}  // namespace guardbar
