#pragma once

#include "grid/fit/homography.hpp"
#include "grid/symbol/grid_reading.hpp"
#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// The diagonal about which a square symbol's fixed patterns are symmetric, so that a finder cannot tell the
/// symbol from its mirror image.
enum class Symmetry : std::uint8_t { None, FromTopLeft, FromBottomLeft };

/// What the shared reader needs to know of a format.
struct GridFormat {
  DrawFixedPatterns drawFixedPatterns;
  DecodeGrid decode;
  bool hasQuietZone = true;
  Symmetry symmetry = Symmetry::None;
  /// Higher for the likelier of a grid and its mirror image. Without it, both are decoded.
  float (*likelihood)(const ModuleGrid& grid) = nullptr;
};

/// A finder's guess: this symbol lies here.
struct Pose {
  const GridFormat* format = nullptr;
  Shape shape;
  Homography toImage;     ///< From modules, counted from the symbol's top left corner.
  bool inverted = false;  ///< Light on dark.
  /// The points that the finder is sure of. A bent symbol is followed outward from them.
  FixedVector<Anchor, 52> anchors;
  /// How well the picture bears it out, up to 1. It ranks the guesses that did not read at once.
  float promise = 0;
  /// It is followed from its anchors even if its fixed patterns do not show on a flat sheet.
  bool mayBeBent = false;
  /// Its anchors trace all four borders, so that the sheet can be spanned between them.
  bool isTraced = false;
  /// It is not followed, since its edges are too soft to show where the grid lies.
  bool isBlurred = false;

  [[nodiscard]] Quad corners() const { return toImage.cornersOf(shape.width, shape.height); }
};

}  // namespace guardbar
