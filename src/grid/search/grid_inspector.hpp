#pragma once

#include "grid/search/grid_reader.hpp"

namespace guardbar {

/// Records, for each place, the attempt that read a symbol or else the one that came nearest.
class GridInspector {
 public:
  GridInspector(const Pyramid& pyramid, Inspection& inspection)
      : pyramid_(pyramid), grids_(inspection.grids), first_(grids_.size()) {}

  /// `barcode` is its index among the family's codes, or -1.
  void note(const GridAttempt& attempt, int barcode);

 private:
  void record(const GridAttempt& attempt, InspectedGrid& grid) const;

  const Pyramid& pyramid_;
  std::vector<InspectedGrid>& grids_;
  std::size_t first_;  ///< Those before it are another family's.
};

}  // namespace guardbar
