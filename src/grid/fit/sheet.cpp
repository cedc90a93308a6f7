#include "grid/fit/sheet.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Fewer pixels a module blur the modules together; more leave pixels unused between the samples.
constexpr float kLeastPixelsPerModule = 2.3F;

}  // namespace

bool Sheet::place(const Pose& pose) {
  shape = pose.shape;
  toImage = pose.toImage;
  inverted = pose.inverted;
  if (!nodes_.reserve(nodeCount())) return false;
  std::fill_n(nodes_.data(), nodeCount(), simd::F32{});
  return true;
}

Point Sheet::inImage(const Point& inSymbol) const {
  const Point inTiles = (inSymbol - placeOfNode(0, 0)) * (1.0F / kTile);
  const int x = std::clamp(static_cast<int>(inTiles.x), 0, tilesAcross() - 1);
  const int y = std::clamp(static_cast<int>(inTiles.y), 0, tilesDown() - 1);
  const auto onRow = [&](int row) {
    return node(x, row) + (node(x + 1, row) - node(x, row)) * (inTiles.x - static_cast<float>(x));
  };
  const simd::F32 fields = onRow(y) + (onRow(y + 1) - onRow(y)) * (inTiles.y - static_cast<float>(y));
  return toImage.at(inSymbol + Point{fields[ShiftU], fields[ShiftV]});
}

Quad Sheet::corners() const {
  Quad corners = Homography{}.cornersOf(shape.width, shape.height);
  for (Point& corner : corners) corner = inImage(corner);
  return corners;
}

float Sheet::pixelsPerModule() const {
  const Point middle{static_cast<float>(shape.width) / 2, static_cast<float>(shape.height) / 2};
  const Point right = toImage.at(middle + Point{1, 0}) - toImage.at(middle);
  const Point down = toImage.at(middle + Point{0, 1}) - toImage.at(middle);
  return std::abs(cross(right, down)) / std::max(lengthOf(right), lengthOf(down));
}

LevelSampler Sheet::samplerOn(const Pyramid& pyramid) const {
  return {pyramid, pixelsPerModule() / kLeastPixelsPerModule};
}

}  // namespace guardbar
