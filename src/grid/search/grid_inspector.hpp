#pragma once

#include "grid/search/grid_reader.hpp"

namespace guardbar {

/// Records, for each place, the attempt that read a symbol or else the one that came nearest.
class GridInspector {
 public:
  GridInspector(const Pyramid& pyramid, Inspection& inspection)
      : pyramid_(pyramid), grids_(inspection.grids) {}

  /// `barcode` is its index among the board's codes, or -1.
  void note(const GridAttempt& attempt, int barcode);

 private:
  void record(const GridAttempt& attempt, InspectedGrid& grid) const;

  const Pyramid& pyramid_;
  std::vector<InspectedGrid>& grids_;
};

}  // namespace guardbar
