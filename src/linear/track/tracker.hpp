#pragma once

#include "base/list.hpp"
#include "family/family.hpp"
#include "linear/search/searcher.hpp"
#include "linear/track/diagnosis.hpp"

namespace guardbar {

/// Follows bars from frame to frame, and spreads the search for what they say over those frames.
class Tracker {
 public:
  Tracker(Searcher& searcher, Finds& finds) : searcher_(searcher), finds_(finds) {}

  /// Reads the frame that the searcher was started on.
  Findings push(double timeMs, Work& work);

 private:
  static constexpr int kMostTracks = 24;
  static constexpr int kLongAgo = -100;  ///< A frame's number.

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

  /// Whether the last frame read one code, and this one has read one so far.
  [[nodiscard]] bool isCalm() const { return codes_.size() == 1 && finds_.codes().size() == 1; }
  void lookAtRegions(Work& work);
  void lookAtLikeLabels(Work& work);
  void lookAtStrip(const Strip& strip, bool isRow, Work& work);
  bool lookAtRegion(int index, Work& work);
  void readRows(const Strip* whole, Work& work);
  void lookFirst(Track& track, Work& work);
  void lookAroundLowCodes(Work& work);
  void lookAtLostTracks(Work& work);
  void searchOn(Work& work);
  [[nodiscard]] bool beginPass();
  [[nodiscard]] bool listCodes();
  Track& newTrack();
  Track* trackFor(Strip strip, bool isRow);
  Look attempt(Track& track, Attempt attempt, Work& work);

  Searcher& searcher_;
  /// The codes of this pass over the regions. A pass takes one frame, unless the view is crowded with codes.
  Finds& finds_;
  List<Barcode> earlier_;  ///< Those of the last pass, until this one has been everywhere.
  List<Barcode> codes_;
  FixedVector<Track, kMostTracks> tracks_;
  List<Sighting> sightings_;
  double nowMs_ = 0;
  int frame_ = 0;
  int resumeAt_ = 0;      ///< The first region that the last frame had no time for.
  int resumeRowsAt_ = 0;  ///< And how far the search for its rows had come.
  Work forRows_{0};
  int newCodes_ = 0;     ///< In this frame.
  bool ranOut_ = false;  ///< Whether the last frame left regions waiting.
  bool resumesPass_ = false;
  int rowsReadInFrame_ = kLongAgo;
  bool barsInView_ = false;
  Hint diagnosis_ = Hint::None;
  int diagnosedElements_ = 0;
};

}  // namespace guardbar
