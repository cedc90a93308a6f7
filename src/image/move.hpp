#pragma once

#include <span>

#include "image/geometry.hpp"

namespace guardbar {

/// How a picture has shifted, turned and grown from one frame to a later one: p goes to
/// shift + p.x * right + p.y * down.
struct Move {
  Point shift;
  Point right{1, 0};
  Point down{0, 1};

  /// The shift, turn and change of size that take the first points nearest to the second, by least squares.
  static Move between(std::span<const Point> from, std::span<const Point> to);

  [[nodiscard]] Point ofVector(const Point& vector) const { return right * vector.x + down * vector.y; }
  [[nodiscard]] Point of(const Point& point) const { return shift + ofVector(point); }
  [[nodiscard]] Quad of(const Quad& quad) const {
    return {of(quad[0]), of(quad[1]), of(quad[2]), of(quad[3])};
  }
  [[nodiscard]] Move then(const Move& next) const {
    return {next.of(shift), next.ofVector(right), next.ofVector(down)};
  }
  /// The point that `of` takes to `target`.
  [[nodiscard]] Point sourceOf(const Point& target) const {
    return coordinatesOf(target - shift, right, down);
  }
  [[nodiscard]] float scale() const { return lengthOf(right); }
};

}  // namespace guardbar
