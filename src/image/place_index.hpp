#pragma once

#include "base/list.hpp"
#include "image/box.hpp"

namespace guardbar {

/// Finds the items of a list that lie near a place, in a time that does not grow with the list.
class PlaceIndex {
 public:
  /// Empties it, for an image. Both return false when out of memory.
  [[nodiscard]] bool reset(GrayView image);
  [[nodiscard]] bool add(int item, const Box& box);

  /// Calls `test(item)` for the items whose boxes may overlap `box`, until it returns true. One that is
  /// larger than a point may come up more than once.
  template <typename Test>
  bool any(const Box& box, Test test) const {
    return !entries_.empty() && tiling_.any(box, [&](int column, int row) {
      for (int at = newest_[row * tiling_.columns + column]; at >= 0; at = entries_[at].older) {
        if (test(entries_[at].item)) return true;
      }
      return false;
    });
  }

 private:
  struct Entry {
    int item;
    int older;  ///< The entry before it in its tile, or -1.
  };

  Tiling tiling_;
  List<int> newest_;  ///< For each tile.
  List<Entry> entries_;
};

}  // namespace guardbar
