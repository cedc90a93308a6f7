#pragma once

#include "family/board.hpp"
#include "linear/search/searcher.hpp"

namespace guardbar {

/// Records each stage's output for the regions that hold bars: the attempt that read one, or else the one
/// that came nearest.
class BarInspector {
 public:
  /// With null it records nothing.
  void begin(Inspection* inspection);
  void note(int target, const Look& look, Searcher& searcher);
  void conclude(Board& board);

 private:
  static constexpr int kMostRegions = 64;

  struct Entry {
    int target;
    float distance;
  };

  Inspection* inspection_ = nullptr;
  FixedVector<Entry, kMostRegions> entries_;
};

}  // namespace guardbar
