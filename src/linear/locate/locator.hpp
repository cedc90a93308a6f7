#pragma once

#include <span>

#include "base/list.hpp"
#include "image/gradient_map.hpp"
#include "image/pyramid.hpp"
#include "image/taken.hpp"
#include "linear/locate/region.hpp"

namespace guardbar {

/// Finds the patches of parallel bars on every level of a pyramid.
class Locator {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool locate(const Pyramid& pyramid);

  /// Forgets the regions whose middles are taken.
  void leaveOut(Taken taken) {
    int kept = 0;
    for (const Region& region : regions_) {
      if (!taken.holds(region.centre)) regions_[kept++] = region;
    }
    while (regions_.size() > kept) regions_.pop();
  }

  /// The strongest first. One code often appears once for each of several levels.
  [[nodiscard]] std::span<const Region> regions() const { return regions_.view(); }

  /// The clearest few patches that are too short to be regions. The wide bars and the separator of a small
  /// DataBar Stacked may leave no more of it.
  [[nodiscard]] std::span<const Region> fragments() const { return {fragments_.begin(), fragments_.end()}; }

  /// The map of the full image.
  [[nodiscard]] const GradientMap& map() const { return map_; }

 private:
  [[nodiscard]] bool findRegions(int level);
  int sortPeaks();
  int grow(int seed, float share);
  [[nodiscard]] Region boxAround(int cellCount, int level) const;

  GradientMap map_;
  Buffer<int> peaks_;
  Buffer<int> cells_;
  Buffer<std::uint8_t> unclaimed_;  ///< The scores, with 0 for cells that are in a region.
  List<Region> regions_;
  FixedVector<Region, 4> fragments_;
};

}  // namespace guardbar
