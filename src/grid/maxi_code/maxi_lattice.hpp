#pragma once

#include "base/simd.hpp"
#include "grid/find/eyes.hpp"
#include "grid/maxi_code/maxi_layout.hpp"

namespace guardbar::maxi {

/// The symbol's cells, and a margin of one.
constexpr int kStride = kColumns + 2;
constexpr int kCells = kStride * (kRows + 2);
using Cells = std::array<float, kCells>;

constexpr int cellAt(int x, int y) { return (y + 1) * kStride + x + 1; }

constexpr bool isWithin(Point place, float radius) { return dot(place, place) < radius * radius; }

/// The six cells that touch one.
constexpr std::array<int, 6> neighboursOf(int x, int y) {
  const int cell = cellAt(x, y);
  const int above = cell - kStride - (y % 2 == 0 ? 1 : 0);
  return {cell - 1, cell + 1, above, above + 1, above + 2 * kStride, above + 2 * kStride + 1};
}

/// A coarse square mesh over the symbol, for what changes slowly: its bends and its light.
constexpr int kMeshSide = 7;
constexpr int kNodes = kMeshSide * kMeshSide;

/// A node, and its share in a point's value.
struct Share {
  int node;
  float weight;
};
/// Those of the four nodes round a point, which is given in modules from the bullseye's centre.
std::array<Share, 4> sharesAt(Point point);

/// Where a MaxiCode's cells lie in the image: in the plane of its eye, but for a shift at each node of the
/// mesh.
class Lattice {
 public:
  /// Starts as the plane of an oriented eye.
  void start(const Eye& eye);

  /// Moves to fit the cells within `radius` modules of the centre, without reading them. Blur soon defeats
  /// this.
  void followCells(const Pyramid& pyramid, float radius);

  /// Samples the cells within `radius` modules of the centre.
  void sample(const Pyramid& pyramid, float radius);

  /// Moves to fit the cells within `radius`, as they have been read. `values` are the darknesses that they
  /// would have without blur, and `leak` is the share of each neighbour's that blur adds. Returns what that
  /// share lacks.
  float settle(const Cells& values, float leak, float radius);

  /// Of each cell, as it was last sampled: minus the light, in any unit.
  [[nodiscard]] float darkness(int cell) const { return darkness_[cell]; }
  [[nodiscard]] Point inImage(Point modules) const;
  /// From the symbol's top left, and clockwise in the image.
  [[nodiscard]] Quad corners() const;

 private:
  [[nodiscard]] Point shiftAt(Point modules) const;

  Eye eye_;
  std::array<Point, kNodes> shifts_{};  ///< In modules.
  Cells darkness_{};
  std::array<std::array<simd::F32, 2>, kCells> samples_{};  ///< At eight places in each cell.
};

}  // namespace guardbar::maxi
