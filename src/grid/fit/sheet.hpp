#pragma once

#include "base/buffer.hpp"
#include "grid/fit/pose.hpp"
#include "image/sampling.hpp"

namespace guardbar {

/// The surface that a symbol is printed on, as the camera sees it: a plane in perspective, and on it a mesh
/// that holds how the surface bends and how it is lit. It covers the symbol and a margin around it.
class Sheet {
 public:
  static constexpr int kMargin = 1;  ///< In modules.
  static constexpr int kTile = 4;    ///< Modules from one node of the mesh to the next.

  /// The lanes of a node. The shifts are in modules, and are added before the perspective.
  enum Field : std::uint8_t { ShiftU, ShiftV, Paper, Contrast };

  /// Lays it flat, with no light. Returns false when out of memory.
  [[nodiscard]] bool place(const Pose& pose);

  [[nodiscard]] int columns() const { return shape.width + 2 * kMargin; }
  [[nodiscard]] int rows() const { return shape.height + 2 * kMargin; }
  [[nodiscard]] int tilesAcross() const { return (columns() + kTile - 1) / kTile; }
  [[nodiscard]] int tilesDown() const { return (rows() + kTile - 1) / kTile; }
  [[nodiscard]] int nodeCount() const { return (tilesAcross() + 1) * (tilesDown() + 1); }
  [[nodiscard]] simd::F32* nodes() const { return nodes_.data(); }
  [[nodiscard]] simd::F32& node(int x, int y) const { return nodes_[y * (tilesAcross() + 1) + x]; }
  static Point placeOfNode(int x, int y) {
    return {static_cast<float>(x * kTile - kMargin), static_cast<float>(y * kTile - kMargin)};
  }

  /// Where the image shows a point of the symbol.
  [[nodiscard]] Point inImage(const Point& inSymbol) const;
  [[nodiscard]] Quad corners() const;
  /// Along the axis on which modules are narrower.
  [[nodiscard]] float pixelsPerModule() const;
  /// The coarsest level that still parts the modules, which has the least noise.
  [[nodiscard]] LevelSampler samplerOn(const Pyramid& pyramid) const;

  /// Calls `visit(index, x, y, fields)` for each module, the margin's too, with rows `stride` apart. `x` and
  /// `y` are four points of it in the image, which lie `across` and `down` modules from its centre.
  template <typename Visit>
  void forEachModule(simd::F32 across, simd::F32 down, int stride, Visit visit) const {
    constexpr float kStep = 1.0F / kTile;
    constexpr int kU = ShiftU;  // In a template, GCC takes no enumerator as the index of a lane.
    constexpr int kV = ShiftV;
    const Homography plane = toImage;
    const int width = columns();
    for (int row = 0; row < rows(); ++row) {
      const simd::F32* upper = &node(0, row / kTile);
      const simd::F32* lower = &node(0, row / kTile + 1);
      const float share = (static_cast<float>(row % kTile) + 0.5F) * kStep;
      const simd::F32 v = down + (static_cast<float>(row - kMargin) + 0.5F);
      simd::F32 u = across + (0.5F - kMargin);
      for (int first = 0; first < width; first += kTile, ++upper, ++lower) {
        const simd::F32 left = upper[0] + (lower[0] - upper[0]) * share;
        const simd::F32 perColumn = (upper[1] + (lower[1] - upper[1]) * share - left) * kStep;
        const simd::F32 perRow = (lower[0] - upper[0] + lower[1] - upper[1]) * (kStep / 2);
        const simd::F32 bendU = across * perColumn[kU] + down * perRow[kU];
        const simd::F32 bendV = v + across * perColumn[kV] + down * perRow[kV];
        simd::F32 fields = left + perColumn * 0.5F;
        for (int column = first; column < std::min(first + kTile, width);
             ++column, u += 1, fields += perColumn) {
          const auto [x, y] = plane.at(u + bendU + fields[kU], bendV + fields[kV]);
          visit(row * stride + column, x, y, fields);
        }
      }
    }
  }

  Shape shape;
  Homography toImage;
  bool inverted = false;

 private:
  Buffer<simd::F32> nodes_;
};

}  // namespace guardbar
