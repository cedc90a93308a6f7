#pragma once

#include "base/work.hpp"
#include "image/geometry.hpp"
#include "image/pyramid.hpp"
#include "stacked/templates.hpp"

namespace guardbar::pdf417 {

/// An image as darkness: minus the light, with the camera's gamma undone, so that blur is a linear sum.
struct Scene {
  const Pyramid& pyramid;
  Work& work;
  bool isInverted = false;  ///< The symbol is light on dark.

  [[nodiscard]] bool shows(const Point& point) const;

  /// From 0 to 255, as the camera gave it.
  [[nodiscard]] float grayAt(const Point& point, float module) const;

  /// Writes `count` values, a multiple of four. `module` is a module's width in pixels, and sets the detail.
  void sample(Point origin, Point step, int count, float module, float* darkness) const;

  /// Adds the darkness along a pattern that runs from `left` to `right`.
  void addWindow(Point left, Point right, float weight, Window& window) const;
};

}  // namespace guardbar::pdf417
