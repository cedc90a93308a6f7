#pragma once

#include <optional>
#include <span>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar {

/// A point of a symbol, in modules from its top left corner, and where the image shows it.
struct Anchor {
  Point inSymbol;
  Point inImage;
};

struct FourPoints {
  simd::F32 x;
  simd::F32 y;
};

/// A plane in perspective: (u, v) goes to (origin + u * right + v * down) / (1 + u * depth.x + v * depth.y).
struct Homography {
  Point origin;
  Point right{1, 0};
  Point down{0, 1};
  Point depth;

  /// Takes a `width` by `height` rectangle to a quad, corner by corner from the top left.
  static Homography onto(const Quad& quad, float width, float height);

  /// By least squares. Where the anchors say little about perspective, it has none. Nothing if they lie in a
  /// line.
  static std::optional<Homography> through(std::span<const Anchor> anchors);

  [[nodiscard]] Point at(const Point& point) const;
  [[nodiscard]] FourPoints at(simd::F32 u, simd::F32 v) const {
    const simd::F32 scale = 1 / (1 + u * depth.x + v * depth.y);
    return {(origin.x + u * right.x + v * down.x) * scale, (origin.y + u * right.y + v * down.y) * scale};
  }

  /// The point that `at` takes to `target`.
  [[nodiscard]] Point sourceOf(const Point& target) const;

  /// The image of a `width` by `height` rectangle.
  [[nodiscard]] Quad cornersOf(int width, int height) const;

  /// With u and v exchanged, as a mirror exchanges them.
  [[nodiscard]] Homography transposed() const { return {origin, down, right, {depth.y, depth.x}}; }
};

}  // namespace guardbar
