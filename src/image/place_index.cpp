#include "image/place_index.hpp"

namespace guardbar {
namespace {

/// Pixels: a tile holds a few of the smallest codes.
constexpr int kTileSide = 96;
/// Room for so many entries a tile is taken at the start, so that few streams ever allocate again.
constexpr int kUsualEntries = 8;

}  // namespace

bool PlaceIndex::reset(GrayView image) {
  tiling_ = Tiling::over(image, kTileSide);
  const bool hasMemory = newest_.resize(tiling_.count()) && entries_.resize(kUsualEntries * tiling_.count());
  entries_.clear();
  std::fill(newest_.begin(), newest_.end(), -1);
  return hasMemory;
}

bool PlaceIndex::add(int item, const Box& box) {
  return newest_.size() == tiling_.count() && !tiling_.any(box, [&](int column, int row) {
    int& newest = newest_[row * tiling_.columns + column];
    if (!entries_.push({item, newest})) return true;
    newest = entries_.size() - 1;
    return false;
  });
}

}  // namespace guardbar
