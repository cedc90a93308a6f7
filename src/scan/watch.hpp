#pragma once

#include "scan/search.hpp"
#include "schedule/attention.hpp"
#include "track/tracks.hpp"

namespace guardbar {

/// Reads the frames of a stream into tracks. It is large, so keep it on the heap.
class Watch {
 public:
  Watch(const Options& options, const StreamOptions& streamOptions)
      : region(options.region),
        tracks(streamOptions.repeatAfterMs, streamOptions.countCopies),
        search_(options) {}

  /// `elapsedMs` is the time since the frame before.
  Status read(GrayView frame, float elapsedMs);

  [[nodiscard]] const Pyramid& pyramid() const { return search_.pyramid(); }

  ScanRegion region;
  Tracks tracks;

 private:
  void searchWanted();

  Search search_;
  ViewMotion view_;
  History history_;
  Attention attention_;
  bool isSmoothed_ = false;
};

}  // namespace guardbar
