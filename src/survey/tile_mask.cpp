#include "survey/tile_mask.hpp"

namespace guardbar {

bool TileMask::reset(GrayView image, bool isAll) {
  const Tiling tiling = Tiling::over(image, kTileSide);
  if (!tiles_.resize(tiling.count())) return false;
  tiling_ = tiling;
  std::fill(tiles_.begin(), tiles_.end(), isAll);
  return true;
}

void TileMask::add(const Box& box) {
  tiling_.any(box, [this](int column, int row) { return !(at(column, row) = true); });
}

void TileMask::add(const TileMask& other) {
  for (int i = 0; i < tiles_.size(); ++i) tiles_[i] = tiles_[i] || other.tiles_[i];
}

void TileMask::remove(const Quad& quad, float margin) {
  tiling_.any(Box::around(quad).grown(margin), [&](int column, int row) {
    if (at(column, row) && contains(quad, tiling_.boxOf(column, row).centre(), margin))
      at(column, row) = false;
    return false;
  });
}

void TileMask::remove(const TileMask& other) {
  for (int i = 0; i < tiles_.size(); ++i) tiles_[i] = tiles_[i] && !other.tiles_[i];
}

void TileMask::keepWithin(const Box& box) {
  for (int row = 0; row < tiling_.rows; ++row) {
    for (int column = 0; column < tiling_.columns; ++column)
      at(column, row) = at(column, row) && box.overlaps(tiling_.boxOf(column, row));
  }
}

void TileMask::keepWithin(const TileMask& other) {
  for (int i = 0; i < tiles_.size(); ++i) tiles_[i] = tiles_[i] && other.tiles_[i];
}

bool TileMask::touches(const Box& box) const {
  return tiling_.any(box, [this](int column, int row) { return at(column, row); });
}

float TileMask::share() const {
  return static_cast<float>(std::count(tiles_.begin(), tiles_.end(), true)) /
         static_cast<float>(std::max(tiles_.size(), 1));
}

}  // namespace guardbar
