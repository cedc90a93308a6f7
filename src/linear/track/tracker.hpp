#pragma once

#include "base/list.hpp"
#include "family/family.hpp"
#include "linear/search/searcher.hpp"
#include "linear/track/diagnosis.hpp"

namespace guardbar {

/// Follows bars from frame to frame, and spreads the search for what they say over those frames.
class Tracker {
 public:
  explicit Tracker(Searcher& searcher) : searcher_(searcher) {}

  /// Reads the frame that the searcher was started on.
  Findings push(double timeMs, Work& work);

 private:
  struct Track : Target {
    Candidate lastFit;  ///< Where the next fit starts, if it is complete.
    double seenMs = 0;
    int seenFrame = 0;
    float speed = 0;  ///< Pixels a millisecond.
    int fruitlessFrames = 0;
    int lead = 0;          ///< Index into `kAttempts` of the one that each frame begins with.
    int fallback = 0;      ///< And of the last one that was tried after it.
    bool settled = false;  ///< This frame read it, or showed that it cannot be read.

    void beginFrame(int frame) {
      seenFrame = frame;
      promising = settled = false;
      agreement = 0;
      attempts = 0;
    }
  };

  void lookAtRegions(Work& work);
  void lookAtRegion(int index, Work& work);
  void lookFirst(Track& track, Work& work);
  void lookAtLostTracks(Work& work);
  void searchOn(Work& work);
  [[nodiscard]] bool isRead(const Region& region) const;
  Track* trackFor(Strip strip);
  Look attempt(Track& track, Attempt attempt, Work& work);

  Searcher& searcher_;
  FixedVector<Track, 16> tracks_;
  List<Barcode> read_;  ///< In this frame.
  List<Sighting> sightings_;
  double nowMs_ = 0;
  int frame_ = 0;
  int resumeAt_ = 0;  ///< The first region that the last frame had no time for.
  bool barsInView_ = false;
  Hint diagnosis_ = Hint::None;
  int diagnosedElements_ = 0;
};

}  // namespace guardbar
