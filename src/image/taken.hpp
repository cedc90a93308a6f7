#pragma once

#include <algorithm>
#include <span>

#include "image/geometry.hpp"

namespace guardbar {

/// The parts of an image in which another family has read a code, and where no other need be sought.
struct Taken {
  std::span<const Quad> outlines;  ///< Clockwise.

  [[nodiscard]] bool holds(Point point) const {
    return std::any_of(outlines.begin(), outlines.end(),
                       [point](const Quad& outline) { return contains(outline, point); });
  }
};

}  // namespace guardbar
