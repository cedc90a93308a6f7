#pragma once

#include "base/list.hpp"
#include "image/box.hpp"

namespace guardbar {

/// A part of an image, to the nearest tile.
class TileMask {
 public:
  static constexpr int kTileSide = 32;  ///< In pixels.

  /// Makes it all of an image, or none. Returns false when out of memory.
  [[nodiscard]] bool reset(GrayView image, bool isAll);

  void clear() { std::fill(tiles_.begin(), tiles_.end(), false); }
  /// Adds the tiles that a box touches.
  void add(const Box& box);
  /// Adds another part of the same image.
  void add(const TileMask& other);
  /// Takes out the tiles whose middles lie in a clockwise quad, or within `margin` pixels of it.
  void remove(const Quad& quad, float margin);
  void remove(const TileMask& other);
  /// Takes out the tiles that another part of the same image lacks.
  void keepWithin(const TileMask& other);
  /// Takes out the tiles that a box does not touch.
  void keepWithin(const Box& box);

  template <typename Visit>
  void forEachTile(Visit visit) const {
    for (int row = 0; row < tiling_.rows; ++row) {
      for (int column = 0; column < tiling_.columns; ++column) {
        if (at(column, row)) visit(tiling_.boxOf(column, row));
      }
    }
  }
  [[nodiscard]] bool touches(const Box& box) const;
  /// Of the image, from 0 to 1.
  [[nodiscard]] float share() const;
  [[nodiscard]] bool isEmpty() const { return share() == 0; }
  [[nodiscard]] bool isAll() const { return share() == 1; }
  [[nodiscard]] const Tiling& tiling() const { return tiling_; }

 private:
  [[nodiscard]] bool& at(int column, int row) const { return tiles_[row * tiling_.columns + column]; }

  Tiling tiling_;
  List<bool> tiles_;
};

}  // namespace guardbar
