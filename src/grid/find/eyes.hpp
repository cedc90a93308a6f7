#pragma once

#include "base/work.hpp"
#include "grid/find/ink_map.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

enum class EyeKind : std::uint8_t {
  Finder,    ///< Of the QR Code family: runs of 1, 1, 3, 1 and 1 modules.
  Bullseye,  ///< Of Aztec: runs of one module each.
  Rings,     ///< The round bullseye of MaxiCode.
};

/// Concentric squares. Both kinds have a ring whose middle lies two modules from the centre.
struct Eye {
  static constexpr float kRingRadius = 2;

  EyeKind kind = EyeKind::Finder;
  Point centre;
  Point right;            ///< One module along a side. Which of the four sides is not known.
  Point down;             ///< One module along the next side clockwise.
  bool inverted = false;  ///< Light on dark.
  bool isRound = false;   ///< Then `right` and `down` span its ellipse, and may point anywhere.
  float quality = 0;      ///< How well the picture bears it out, up to 1.

  /// The side of a square of one module's area, in pixels.
  [[nodiscard]] float module() const;
  /// An offset in the image, in modules along `right` and `down`.
  [[nodiscard]] Point inModules(const Point& offset) const;
  /// The same eye, turned by a quarter clockwise.
  [[nodiscard]] Eye turned() const;
};

/// Adds the finders in the ink map of one level, or improves those that are known, until the work is spent.
void findEyes(InkMap& map, RowCursor& rows, const Pyramid& pyramid, int level, List<Eye>& eyes, Work& work);

}  // namespace guardbar
