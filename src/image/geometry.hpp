#pragma once

#include <cmath>

#include "guardbar/gray_view.hpp"

namespace guardbar {

// Points go by reference: the wasm passes a struct through memory, so by value each call would copy it first.
constexpr Point operator+(const Point& a, const Point& b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(const Point& a, const Point& b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator*(const Point& a, float factor) { return {a.x * factor, a.y * factor}; }
constexpr float dot(const Point& a, const Point& b) { return a.x * b.x + a.y * b.y; }
constexpr float cross(const Point& a, const Point& b) { return a.x * b.y - a.y * b.x; }
constexpr float square(float value) { return value * value; }
inline int nearestInt(float value) { return static_cast<int>(std::floor(value + 0.5F)); }
inline float lengthOf(const Point& a) { return std::sqrt(dot(a, a)); }
inline Point unit(const Point& a) { return a * (1 / (lengthOf(a) + 1e-12F)); }

/// The x and y for which x * first + y * second = sum.
constexpr Point coordinatesOf(const Point& sum, const Point& first, const Point& second) {
  return Point{cross(sum, second), cross(first, sum)} * (1 / cross(first, second));
}

/// A quarter turn clockwise on the screen, where y points down.
constexpr Point turned(const Point& a) { return {-a.y, a.x}; }

/// The unit vector at half the angle of `doubled`.
inline Point halfAngle(const Point& doubled) {
  const Point direction = unit(doubled);
  return direction.x > 0 ? unit({1 + direction.x, direction.y}) : unit({direction.y, 1 - direction.x});
}

constexpr Point centreOf(const Quad& quad) { return (quad[0] + quad[1] + quad[2] + quad[3]) * 0.25F; }

/// From the middle of a quad's left side to that of its right.
constexpr Point lengthwiseOf(const Quad& corners) {
  return (corners[1] - corners[0] + corners[2] - corners[3]) * 0.5F;
}

/// Whether `point` is inside a clockwise convex quad, or within `margin` pixels of its sides.
inline bool contains(const Quad& quad, const Point& point, float margin = 0) {
  for (int side = 0; side < 4; ++side) {
    const Point along = quad[(side + 1) % 4] - quad[side];
    const float inside = cross(along, point - quad[side]);
    if (inside < 0 && inside < -margin * lengthOf(along)) return false;
  }
  return true;
}

}  // namespace guardbar
