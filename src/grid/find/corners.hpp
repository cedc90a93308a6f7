#pragma once

#include "grid/find/ink_map.hpp"

namespace guardbar {

/// A corner of a pixel of an ink map.
struct Step {
  std::uint16_t x;
  std::uint16_t y;
};

/// Where two straight sides of ink meet, in the pixels of an ink map.
struct SolidCorner {
  Point vertex;
  Point next;             ///< The end of the side that follows the vertex, clockwise around the ink.
  Point last;             ///< The start of the side before it.
  bool inverted = false;  ///< Its sides are light in the map.

  /// Whether the level changes as often as in a Data Matrix, where its two timing sides would be.
  [[nodiscard]] bool mayHaveTiming(const InkMap& map) const;
};

/// Appends the corners of a closed border that may have timing. The dark lies on the border's right. What
/// else the ink touches does not matter.
void findCorners(const InkMap& map, std::span<const Step> border, List<SolidCorner>& corners);

}  // namespace guardbar
