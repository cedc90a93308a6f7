#include "linear/profile/row_tracer.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar {
namespace {

constexpr int kTestSamples = 112;
constexpr float kWorkPerTestLine = 0.7F;
/// Bars show this many swings, each of this share of the contrast and this many gray levels.
constexpr int kLeastSwings = 7;
constexpr float kSwing = 0.15F;
constexpr float kLeastSwing = 10;
/// In elements: how far beside the point the bars must go on, with this correlation. Letters do not.
constexpr float kTestReach = 2;
constexpr float kSameBars = 0.87F;
constexpr float kSameFineBars = 0.75F;  ///< Bars of a pixel or two change with the pixels that they fall on.
constexpr int kMostShift = 2;           ///< Samples.

/// In elements: the lowest row.
constexpr float kLeastHeight = 2.5F;
/// A step along a row, in heights of it, and at least and at most in elements. Over the first, a slope of 0.3
/// stays within the bars.
constexpr float kStepInHeights = 1.5F;
constexpr float kShortestStep = 8;
constexpr float kLongestStep = 24;
/// Bars are of the same row while their height is within this factor. Damage, or the blank between two
/// codes, is stepped over this often in turn.
constexpr float kLikeHeight = 1.45F;
/// The edge of a label is as high as its bars, and has fewer elements than this.
constexpr int kLeastElements = 5;
constexpr int kMostMisses = 1;
constexpr int kMostSteps = 60;
/// A trace that has begun goes on past the allowance by this much, which is ample for the row of a code.
/// Stripes that fill the picture would take many times more.
constexpr float kOverdraft = 300;
/// The pixels of its level that a row's elements should span, at least.
constexpr float kElementOnLevel = 3;

using TestLine = std::array<float, kTestSamples + 4>;

void takeSlopes(TestLine& line) {
  for (int i = 0; i + 2 < kTestSamples; ++i) line[i] = line[i + 2] - line[i];
}

/// 1 for equal samples, and 0 for unrelated ones.
float likenessOf(const float* a, const float* b, int count) {
  return 2 * simd::dot(a, b, count) / (simd::dot(a, a, count) + simd::dot(b, b, count) + 1);
}

}  // namespace

std::optional<Strip> barsAt(const Pyramid& pyramid, const Region& region, const Point& point, Work& work) {
  const Point step = region.axis * probeStepOf(region);
  const Line line{point - step * (kTestSamples / 2.0F), step, kTestSamples};
  TestLine here;
  sampleLine(pyramid, line, {}, here.data());
  work.spend(kWorkPerTestLine);
  Extrema extrema;
  findExtrema(std::span(here).first(kTestSamples), kSwing, kLeastSwing, extrema);
  // The first and the last extremum may be mere ends of the line.
  const int swings = extrema.size() - 3;
  if (swings < kLeastSwings) return std::nullopt;

  const int first = extrema[1];
  const int last = extrema[extrema.size() - 2];
  Strip seed{region, lengthOf(step) * static_cast<float>(last - first) / static_cast<float>(swings), swings};
  seed.centre = point;
  TestLine beside;
  sampleLine(pyramid, {line.origin + region.bars * (kTestReach * seed.elementWidth), step, kTestSamples}, {},
             beside.data());
  work.spend(kWorkPerTestLine);
  takeSlopes(here);
  takeSlopes(beside);
  // A short stretch stays within a low row although the axis is off, and a shift allows for bars that lean.
  const int count = std::min(nearestInt(kElementsOfSlice * seed.elementWidth / lengthOf(step)),
                             kTestSamples - 2 - 2 * kMostShift);
  const int from = std::clamp((first + last - count) / 2, kMostShift, kTestSamples - 2 - kMostShift - count);
  const float least = seed.elementWidth < kElementOnLevel ? kSameFineBars : kSameBars;
  float best = least;
  for (int shift = -kMostShift; shift <= kMostShift; ++shift) {
    const float likeness = likenessOf(&here[from], &beside[from + shift], count);
    if (likeness <= best) continue;
    best = likeness;
    seed.bars = unit(region.bars * (kTestReach * seed.elementWidth) + step * static_cast<float>(shift));
  }
  if (best == least) return std::nullopt;
  seed.centre = line.at(static_cast<float>(first + last) / 2) + seed.bars * seed.elementWidth;
  return seed;
}

std::optional<Strip> traceRow(Profiler& profiler, const Pyramid& pyramid, const Strip& seed, Work& work) {
  const Slice start = profiler.slice(pyramid, seed, work);
  if (start.height() < kLeastHeight * seed.elementWidth) return std::nullopt;

  Strip row = seed;
  row.height = start.height();
  const float step = std::clamp(kStepInHeights * row.height, kShortestStep * seed.elementWidth,
                                kLongestStep * seed.elementWidth);
  std::array ends{start.middle(), start.middle()};
  for (const int side : {1, 0}) {
    float height = start.height();
    for (int steps = 0, misses = 0; steps < kMostSteps && misses <= kMostMisses && work.left() > -kOverdraft;
         ++steps) {
      row.centre = ends[side] + row.axis * (step * static_cast<float>((2 * side - 1) * (misses + 1)));
      const Slice slice = profiler.slice(pyramid, row, work);
      if (slice.elements < kLeastElements || slice.height() > kLikeHeight * height ||
          slice.height() * kLikeHeight < height) {
        ++misses;
        continue;
      }
      misses = 0;
      height = (height + slice.height()) / 2;
      ends[side] = slice.middle();
      // The region's axis counts as a stretch of one step, which steadies the first ones.
      const Point traced = ends[1] - ends[0];
      row.axis = unit(lengthOf(traced) > 3 * step ? traced : traced + row.axis * step);
    }
  }
  row.centre = (ends[0] + ends[1]) * 0.5F;
  row.length = lengthOf(ends[1] - ends[0]) + kElementsOfSlice * seed.elementWidth;
  row.level = 0;
  while (static_cast<float>(2 << row.level) * kElementOnLevel < seed.elementWidth) ++row.level;
  return profiler.probe(pyramid, row, 2 * step, work);
}

}  // namespace guardbar
