#pragma once

#include "grid/aztec/bullseyes.hpp"
#include "grid/find/blobs.hpp"
#include "grid/find/examiner.hpp"

namespace guardbar {

/// The pass over a picture that finds eyes and blobs. It goes from coarse to fine, so that a large symbol is
/// read before its modules can pass for small ones.
class GridSweep {
 public:
  void begin(const Pyramid& pyramid);
  /// Goes on until the examiner's work is spent.
  void advance(Board& board, Examiner& examiner);
  [[nodiscard]] bool isFinished() const { return level_ < 0; }

  List<Eye> eyes;  ///< Their order changes until the sweep has ended.
  List<Blob> blobs;

 private:
  /// Returns whether the pass has anything to do on this level.
  bool beginPass(Board& board, Examiner& examiner);
  void seekEyes(Examiner& examiner);
  [[nodiscard]] bool lacksPartners(const Examiner& examiner) const;

  InkMap map_;
  BlobFinder blobFinder_;
  BullseyeFinder bullseyeFinder_;
  int level_ = 0;
  int pass_ = 0;  ///< Of the level.
  std::optional<Threshold> cut_;
  RowCursor rows_;
  int recentEyes_ = 0;  ///< The first of those that the pass's last stretch of rows gave.
};

}  // namespace guardbar
