#pragma once

#include "grid/fit/pose.hpp"
#include "image/sampling.hpp"

namespace guardbar {

/// A cheap look at a few modules of a pose, by which a finder ranks its guesses.
class Probe {
 public:
  Probe(const Pyramid& pyramid, const Homography& toImage, bool inverted);

  /// Writes the darkness of `count` modules, rounded up to four, from module `first` on. It is in gray
  /// levels, with an arbitrary zero. Past the image's border lies paper, for a symbol that was cropped flush.
  void darkness(Point first, Point step, int count, float* levels) const;

  /// See `alternationOf`.
  [[nodiscard]] float alternation(Point first, Point step, int count) const;

 private:
  Homography toImage_;
  LevelSampler sampler_;
  bool inverted_;
};

/// How well a line of modules alternates, beginning with ink: 1 for a timing pattern, and about 0 for data.
float alternationOf(std::span<const float> darkness);

}  // namespace guardbar
