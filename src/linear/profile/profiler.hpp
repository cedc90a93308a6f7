#pragma once

#include <optional>

#include "image/move.hpp"
#include "linear/locate/region.hpp"
#include "linear/profile/bar_follower.hpp"
#include "linear/profile/extrema.hpp"

namespace guardbar {

/// A region whose bars were counted, and whose ends were moved out to where they stop.
struct Strip : Region {
  float elementWidth = 0;  ///< The mean width in pixels of the bars and spaces that can be told apart.
  int elements = 0;
  /// How alike two lines are that cross it a few elements apart: near 1 for bars, and low for print.
  float coherence = 0;
  bool isLowRow = false;  ///< It was made to fit a row of the lowest DataBar Stacked, and no other format.

  void moveBy(const Move& move) {
    centre = move.of(centre);
    axis = unit(move.ofVector(axis));
    bars = unit(move.ofVector(bars));
    for (float* size : {&length, &height, &elementWidth}) *size *= move.scale();
  }
};

/// The part of a strip's height that is averaged into one profile.
struct Band {
  float offset = 0;  ///< Of its middle from the strip's, as a share of the height.
  float thickness = 0;
};

/// A profile, and where in the image it lies.
struct Scan {
  Profile profile;
  Line line;
  Point bars;
  float agreement = 0;   ///< The mean correlation between its lines: near 1 for bars, low for text.
  float above = 0;       ///< Pixels from `line` to the farthest line in the average, against `bars`...
  float below = 0;       ///< ...and with it.
  float unevenness = 0;  ///< Of its outermost lines: see `BarFollower::unevenness`.
};

/// The two ends of the bars at one place of a row.
struct Slice {
  Point top;
  Point bottom;
  int elements = 0;  ///< That can be told apart there.

  [[nodiscard]] Point middle() const { return (top + bottom) * 0.5F; }
  [[nodiscard]] float height() const { return lengthOf(bottom - top); }
};

/// The bars and spaces that are followed together. Fewer are mistaken for those of the next row.
constexpr float kElementsOfSlice = 12;

/// The pixels between the samples of a first look along a region.
float probeStepOf(const Region& region);

/// Crops, straightens and averages.
class Profiler {
 public:
  /// Looks along a region's axis, and `overreach` pixels past each end. Gives nothing when there are too few
  /// bars for any code.
  std::optional<Strip> probe(const Pyramid& pyramid, const Region& region, float overreach, Work& work);

  /// The profile is a view of `gray`.
  Scan scan(const Pyramid& pyramid, const Strip& strip, Band band, Samples& gray, Work& work);

  /// The corners of the bars from sample `from` to sample `to` of a scan, clockwise from the top at `from`.
  Quad outline(const Pyramid& pyramid, const Scan& scan, float from, float to, Work& work);

  /// Follows the bars around the centre of a strip, both ways.
  Slice slice(const Pyramid& pyramid, const Strip& at, Work& work);

 private:
  float averageThreeLines(const Pyramid& pyramid, const Line& line, Point spacing);
  float coherenceOf(const Pyramid& pyramid, Strip& strip, float offset, Work& work);
  Point barEnd(const Pyramid& pyramid, const Line& piece, float index, float elementWidth, Point direction,
               Work& work);

  BarFollower follower_;
  Extrema extrema_;
  Samples gray_{};
  std::array<Samples, 2> probed_{};
};

}  // namespace guardbar
