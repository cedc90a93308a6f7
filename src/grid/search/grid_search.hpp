#pragma once

#include "content/barcode_list.hpp"
#include "grid/aztec/bullseyes.hpp"
#include "grid/find/blobs.hpp"
#include "grid/find/examiner.hpp"
#include "grid/search/grid_inspector.hpp"
#include "grid/search/leads.hpp"

namespace guardbar {

/// All that the search of an image needs, and what a stream keeps for the next. It is large, so keep it on
/// the heap.
struct GridWorkshop {
  InkMap map;
  BlobFinder blobFinder;
  BullseyeFinder bullseyeFinder;
  List<Eye> eyes;
  List<Blob> blobs;
  List<Outline> outlines;
  GridReader reader;
  Leads leads;
  BarcodeList barcodes;
};

/// The search of one image for grids: finds eyes and blobs, lets each format's finder guess at symbols, reads
/// at once those that are sharp, and fits the most promising of the rest.
class GridSearch final : public Examiner {
 public:
  /// Each code that is read adds `reward` to the work.
  GridSearch(const Pyramid& pyramid, FormatSet formats, Work& work, float reward, GridWorkshop& shop,
             GridInspector* inspector = nullptr);

  /// In a stream: finds the last frame's fits in this one, and reads again those that had read.
  void carryOver();

  /// The search for eyes and blobs may take a `share` of the work, so that a busy picture leaves some for
  /// reading. Where the work does not reach all that it found, `turn` says where to begin. Returns false when
  /// out of memory.
  [[nodiscard]] bool find(float share, int turn = 0);

  /// Whether the work of `find` did not reach all that it found.
  [[nodiscard]] bool isCrowded() const { return isCrowded_; }

  void fitLeads(Leads::Choice choice = Leads::Choice::Any);

  bool offer(const Pose& pose) override;
  Homography settle(const Pose& pose) override { return shop_.reader.settle(pyramid, pose, work); }
  [[nodiscard]] bool isRead(Point point) const override;

 private:
  [[nodiscard]] bool searchLevel(int level, bool readsAtOnce, Work& forFinding);
  [[nodiscard]] bool lacksPartners(int level) const;
  void examine(const Blob& blob);

  void seekEyes(int level, bool readsAtOnce, Work& forFinding);
  void fitOneRound(Lead& lead);
  void report(const GridFormat& format, const GridAttempt& attempt, const Lead* lead);

  bool isCrowded_ = false;
  /// Marks of the first poses, which the same eyes give again once all levels are searched.
  FixedVector<std::array<float, 5>, 16> offered_;
  float reward_;
  GridWorkshop& shop_;
  GridInspector* inspector_;
};

}  // namespace guardbar
