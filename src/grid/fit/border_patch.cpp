#include "grid/fit/border_patch.hpp"

#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

Point blend(Point from, Point to, float share) { return from + (to - from) * share; }

/// The shift at a point of a border, from the nearest anchors before and after it there.
Point shiftOnBorder(std::span<const Anchor> anchors, const Homography& plane, Point point, Point along) {
  std::array<Point, 2> shifts{};
  std::array<float, 2> weights{};
  for (const Anchor& anchor : anchors) {
    const Point apart = anchor.inSymbol - point;
    const float weight = 1 / (std::abs(dot(apart, along)) + kTinyLength);
    const int side = dot(apart, along) < 0 ? 0 : 1;
    if (std::abs(cross(apart, along)) > 0.5F || weight < weights[side]) continue;
    weights[side] = weight;
    shifts[side] = plane.sourceOf(anchor.inImage) - anchor.inSymbol;
  }
  return blend(shifts[0], shifts[1], weights[1] / (weights[0] + weights[1] + kTiny));
}

}  // namespace

void spanBorders(std::span<const Anchor> anchors, Sheet& sheet) {
  constexpr float kFirst = 0.5F;
  const Point last{static_cast<float>(sheet.shape.width) - kFirst,
                   static_cast<float>(sheet.shape.height) - kFirst};
  for (int y = 0; y <= sheet.tilesDown(); ++y) {
    for (int x = 0; x <= sheet.tilesAcross(); ++x) {
      const Point node = Sheet::placeOfNode(x, y);
      const Point share{(node.x - kFirst) / (last.x - kFirst), (node.y - kFirst) / (last.y - kFirst)};
      const auto inColumn = [&](float u) {
        return blend(shiftOnBorder(anchors, sheet.toImage, {u, kFirst}, {1, 0}),
                     shiftOnBorder(anchors, sheet.toImage, {u, last.y}, {1, 0}), share.y);
      };
      const auto beyondCorners = [&](float u) {
        return shiftOnBorder(anchors, sheet.toImage, {u, node.y}, {0, 1}) - inColumn(u);
      };
      const Point shift = inColumn(node.x) + blend(beyondCorners(kFirst), beyondCorners(last.x), share.x);
      sheet.node(x, y) = simd::F32{shift.x, shift.y};
    }
  }
}

}  // namespace guardbar
