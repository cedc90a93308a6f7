#pragma once

#include <algorithm>

#include "image/geometry.hpp"

namespace guardbar {

/// An upright rectangle, in pixels.
struct Box {
  Point first;  ///< The top left corner,
  Point last;   ///< and the bottom right one.

  static constexpr Box around(const Point& centre, float reach) {
    return {centre - Point{reach, reach}, centre + Point{reach, reach}};
  }
  static constexpr Box around(const Quad& quad) {
    Box box{quad[0], quad[0]};
    for (const Point corner : quad) {
      box = {{std::min(box.first.x, corner.x), std::min(box.first.y, corner.y)},
             {std::max(box.last.x, corner.x), std::max(box.last.y, corner.y)}};
    }
    return box;
  }
  static constexpr Box of(GrayView image) {
    return {{}, {static_cast<float>(image.width), static_cast<float>(image.height)}};
  }

  [[nodiscard]] constexpr Point centre() const { return (first + last) * 0.5F; }
  [[nodiscard]] constexpr Point size() const { return last - first; }
  [[nodiscard]] constexpr float longerSide() const { return std::max(size().x, size().y); }
  [[nodiscard]] constexpr Quad corners() const { return {first, {last.x, first.y}, last, {first.x, last.y}}; }
  [[nodiscard]] constexpr Box grown(const Point& margins) const { return {first - margins, last + margins}; }
  [[nodiscard]] constexpr Box grown(float margin) const { return grown({margin, margin}); }
  [[nodiscard]] constexpr bool holds(const Quad& quad) const {
    return holds(around(quad).first) && holds(around(quad).last);
  }
  [[nodiscard]] constexpr bool holds(const Point& point) const {
    return point.x >= first.x && point.y >= first.y && point.x <= last.x && point.y <= last.y;
  }
  [[nodiscard]] constexpr bool overlaps(const Box& other) const {
    return first.x <= other.last.x && first.y <= other.last.y && other.first.x <= last.x &&
           other.first.y <= last.y;
  }
};

/// Square tiles over an image, counted row by row. Places outside the image belong to the nearest tile.
struct Tiling {
  float side = 1;  ///< In pixels.
  int columns = 1;
  int rows = 1;

  static Tiling over(GrayView image, int side) {
    return {static_cast<float>(side), (image.width + side - 1) / side, (image.height + side - 1) / side};
  }

  bool operator==(const Tiling&) const = default;

  [[nodiscard]] int count() const { return columns * rows; }
  [[nodiscard]] int columnOf(float x) const { return indexOf(x, columns); }
  [[nodiscard]] int rowOf(float y) const { return indexOf(y, rows); }
  [[nodiscard]] int tileAt(const Point& point) const { return rowOf(point.y) * columns + columnOf(point.x); }
  [[nodiscard]] Box boxOf(int column, int row) const {
    const Point first = Point{static_cast<float>(column), static_cast<float>(row)} * side;
    return {first, first + Point{side, side}};
  }

  /// Calls `test(column, row)` for the tiles that a box touches, until it returns true.
  template <typename Test>
  bool any(const Box& box, Test test) const {
    const int left = columnOf(box.first.x);
    const int right = columnOf(box.last.x);
    for (int row = rowOf(box.first.y), bottom = rowOf(box.last.y); row <= bottom; ++row) {
      for (int column = left; column <= right; ++column) {
        if (test(column, row)) return true;
      }
    }
    return false;
  }

 private:
  /// In this order of operands, a coordinate that is not a number gives 0.
  [[nodiscard]] int indexOf(float pixels, int tiles) const {
    return static_cast<int>(std::min(std::max(0.0F, pixels / side), static_cast<float>(tiles - 1)));
  }
};

}  // namespace guardbar
