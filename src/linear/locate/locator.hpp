#pragma once

#include <span>

#include "base/list.hpp"
#include "linear/locate/region.hpp"
#include "survey/survey.hpp"

namespace guardbar {

/// Finds the patches of parallel bars on every level of a pyramid.
class Locator {
 public:
  void locate(Survey& survey, Work& work);

  /// Forgets the regions whose middles are taken.
  template <typename Test>
  void leaveOut(Test isTaken) {
    int kept = 0;
    for (const Region& region : regions_) {
      if (!isTaken(region.centre)) regions_[kept++] = region;
    }
    while (regions_.size() > kept) regions_.pop();
  }

  /// The strongest first. One code often appears once for each of several levels.
  [[nodiscard]] std::span<const Region> regions() const { return regions_.view(); }

  /// The clearest few patches that are too short to be regions. The wide bars and the separator of a small
  /// DataBar Stacked may leave no more of it.
  [[nodiscard]] std::span<const Region> fragments() const { return {fragments_.begin(), fragments_.end()}; }

 private:
  [[nodiscard]] bool findRegions(int level);
  int sortPeaks();
  int grow(int seed, float share);
  [[nodiscard]] Region boxAround(int cellCount, int level) const;

  const GradientMap* map_ = nullptr;  ///< Of the level in hand.
  Buffer<int> peaks_;
  Buffer<int> cells_;
  Buffer<std::uint8_t> unclaimed_;  ///< The scores, with 0 for cells that are in a region.
  List<Region> regions_;
  FixedVector<Region, 4> fragments_;
};

}  // namespace guardbar
