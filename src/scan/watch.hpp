#pragma once

#include "scan/search.hpp"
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
  /// Marks what is wanted of this frame, and returns whether that is anything.
  bool chooseWanted(float elapsedMs);
  bool narrowToBand();
  void searchWanted();

  Search search_;
  ViewMotion view_;
  History history_;
  float msSinceWholeLook_ = 0;
  /// As shares of the frame's height: how much one search takes, and where the next begins.
  float band_ = 1;
  float nextBand_ = 0;
  TileMask setAside_;  ///< What was wanted outside the band.
  bool isSmoothed_ = false;
};

}  // namespace guardbar
