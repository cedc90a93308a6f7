#pragma once

#include <cstdint>

#include "family/board.hpp"
#include "track/patch.hpp"
#include "track/view_motion.hpp"

namespace guardbar {

/// A place on a surface where a code lies, or something like one, whether or not it has read.
struct Track {
  enum class Hold : std::uint8_t {
    Verified,  ///< The frame shows what was read there, so it need not be read again.
    Alike,     ///< It shows something like it: the same code covered or blurred, or another one.
    Lost,
  };

  /// Finds it in a new frame. `neighboursDrift` is that of another track, which may lie on the same thing.
  void follow(const Pyramid& pyramid, const ViewMotion& view, Point neighboursDrift, float elapsedMs,
              Work& work);
  /// Puts it where this frame sighted it, or read it.
  void see(const Pyramid& pyramid, const Quad& place);
  void read(const Pyramid& pyramid, const Quad& place, bool isBars);

  /// Its last move, less that of the view.
  [[nodiscard]] Point drift() const { return drift_; }
  [[nodiscard]] bool isHeld() const { return hold != Hold::Lost; }
  [[nodiscard]] Point centre() const { return centreOf(corners); }
  [[nodiscard]] float length() const { return lengthOf(lengthwiseOf(corners)); }
  [[nodiscard]] bool isAt(const Quad& place) const {
    return contains(corners, centreOf(place)) || contains(place, centre());
  }

  std::uint32_t id = 0;
  int family = 0;
  Quad corners;  ///< Clockwise. Those of a lost track go on moving with the view.
  Hold hold = Hold::Lost;
  float lostMs = 0;  ///< Since it was last held.
  float speed = 0;   ///< Pixels a millisecond.
  /// It was lost over the frame's border, so a code with its text at the other side is a copy.
  bool hasLeft = false;
  bool isReplaced = false;  ///< Another code was read in its place, so a likeness there is no sign of it.

  bool hasRead = false;
  int readsToCount = 0;  ///< A copy must be read in so many more frames.
  bool hasFired = false;
  bool isTwin = false;  ///< It shares its id with another face of the same pack.

  float certainty = 0;  ///< Those of its last sighting.
  Symptoms symptoms;

  int framesSinceSeen = 0;   ///< By a family: sighted, or read.
  int framesSinceTried = 0;  ///< By the search, whatever came of it.
  int looksUnseen = 0;       ///< The tries since it was seen.
  int fruitlessTries = 0;

 private:
  /// What a frame shows near one guess at its place.
  struct Finding {
    Hold hold = Hold::Lost;
    Quad corners;
    float likeness = 0;  ///< Of the outline.
    float misfit = 0;    ///< Of the detail.
  };

  [[nodiscard]] Finding findNear(const Pyramid& pyramid, const Quad& guess, bool isStrict, Work& work) const;
  [[nodiscard]] Finding find(const Pyramid& pyramid, const Quad& withView, Point neighboursDrift,
                             Work& work) const;

  Patch outline_;  ///< With a little of its surroundings, and too coarse for blur to change.
  Patch detail_;   ///< Fine enough to tell it from another code.
  Point drift_;
  float misfit_ = 0;
  float usualMisfit_ = 0;
};

}  // namespace guardbar
