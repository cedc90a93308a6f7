// The part of the profiler that follows bars to where they end.
#include <algorithm>

#include "linear/profile/profiler.hpp"

namespace guardbar {
namespace {

/// Correlations: above the first the bars go on, and above the second they show their true course.
constexpr float kStillBars = 0.6F;
constexpr float kClearBars = 0.93F;
/// They end where their contrast falls to this share, although blur carries their pattern across a gap.
constexpr float kLeastGain = 0.5F;
constexpr int kMostSteps = 200;
/// A slice is sampled more coarsely than a profile, though not under this many pixels a step.
constexpr float kSamplesPerSlicedElement = 4;
constexpr float kFinestSliceStep = 0.5F;
/// The share of the contrast that parts two of its elements.
constexpr float kSliceSwing = 0.15F;

}  // namespace

Quad Profiler::outline(const Pyramid& pyramid, const Scan& scan, float from, float to, Work& work) {
  // Each end is followed alone, since perspective gives them different heights.
  const Point step = scan.line.step * (to > from ? 1.0F : -1.0F);
  const Point down = scan.bars * (to > from ? 1.0F : -1.0F);
  const float length = std::min(std::abs(to - from) / 2, kElementsOfSlice * kSamplesPerElement);
  const Line head{scan.line.at(from), step, static_cast<int>(length)};
  const Line tail{scan.line.at(to), step * -1, static_cast<int>(length)};
  const auto endOf = [&](const Line& piece, float direction) {
    return barEnd(pyramid, piece, 0, kSamplesPerElement * lengthOf(step), down * direction, work);
  };
  return {endOf(head, -1), endOf(tail, -1), endOf(tail, 1), endOf(head, 1)};
}

Slice Profiler::slice(const Pyramid& pyramid, const Strip& at, Work& work) {
  const float step = std::max(kFinestSliceStep, at.elementWidth / kSamplesPerSlicedElement);
  const float half = std::round(kElementsOfSlice * at.elementWidth / step / 2);
  // The follower compares all but the last few samples.
  const Line piece{at.centre - at.axis * (step * half), at.axis * step, 2 * static_cast<int>(half) + 4};
  Slice slice{barEnd(pyramid, piece, half, at.elementWidth, at.bars * -1, work),
              barEnd(pyramid, piece, half, at.elementWidth, at.bars, work)};
  findExtrema({follower_.average(), static_cast<std::size_t>(piece.count)}, kSliceSwing, 1, extrema_);
  slice.elements = extrema_.size() - 1;
  return slice;
}

/// Follows the bars that cross `piece` until they end, and returns where the one at sample `index` does.
/// Steps longer than an element would pass over the gap between two rows.
Point Profiler::barEnd(const Pyramid& pyramid, const Line& piece, float index, float elementWidth,
                       Point direction, Work& work) {
  const float finest = std::max(1.0F, lengthOf(piece.step));
  follower_.start(pyramid, piece, direction, 0, piece.count, work);
  Point end = piece.at(index);
  float reached = 0;
  float longest = std::max(elementWidth, 2 * finest);
  float stride = 2 * finest;
  for (int steps = 0; steps < kMostSteps && stride >= finest; ++steps) {
    const Line next{end + direction * stride - piece.step * index, piece.step, piece.count};
    const bool inImage = clip(next, pyramid.level(0)).line.count > piece.count / 2;
    const float correlation = inImage ? follower_.follow(reached + stride, work) : 0;
    if (correlation > kStillBars && follower_.gain() > kLeastGain) {
      follower_.accept();
      end = correlation > kClearBars ? follower_.pointAt(index) : end + direction * stride;
      reached += stride;
      stride = std::min(2 * stride, longest);
    } else {
      longest = stride /= 2;
    }
  }
  return end + direction * (finest / 2);
}

}  // namespace guardbar
