#include "profile/profiler.hpp"

#include <algorithm>

#include "image/simd.hpp"

namespace guardbar {
namespace {

/// A UPC-E has 33 elements; heavy blur leaves about 12 of them apart.
constexpr int kLeastElements = 10;
/// Swings under this share of the contrast, or under this many gray levels, are not counted as elements.
constexpr float kProbeSwing = 0.1F;
constexpr float kProbeNoise = 4;
/// In mean element widths: a blank that ends a run of bars, and the margin sampled past each end.
constexpr float kBlank = 4.5F;
constexpr float kMargin = 10;

constexpr float kFinestStep = 0.4F;  ///< Pixels. Finer shows nothing more.
constexpr int kMostLinesASide = 8;
/// A line joins the average when it correlates this well, relative to the best line so far.
constexpr float kSameBars = 0.7F;
constexpr int kMostStrayLines = 3;

Line lineThrough(Point centre, Point axis, float length, float step) {
  step = std::max(step, length / (kMaxProfileLength - 2));
  const int half = static_cast<int>(length / step / 2);
  return {centre - axis * (step * static_cast<float>(half)), axis * step, 2 * half + 1};
}

float indexOf(const Line& line, Point point) {
  return dot(point - line.origin, line.step) / dot(line.step, line.step);
}

}  // namespace

std::optional<Strip> Profiler::probe(const Pyramid& pyramid, const Region& region, Work& work) {
  // Glare and wide bars cut regions short, so the probe reaches a whole length past each end.
  const float step = std::max(0.7F, static_cast<float>(1 << region.level) / 2);
  const Line line =
      clip(lineThrough(region.centre, region.axis, 3 * region.length, step), pyramid.level(0)).line;
  std::fill_n(gray_.begin(), simd::roundUp(line.count), 0.0F);
  for (const float offset : {-1.5F, 0.0F, 1.5F}) {
    sampleLine(pyramid, {line.origin + region.bars * (offset * step), line.step, line.count}, {},
               probed_.data());
    for (int i = 0; i < line.count; i += 4) simd::addTo(&gray_[i], simd::load(&probed_[i]) * (1.0F / 3));
  }
  work.spend(0.008F * static_cast<float>(line.count));
  findExtrema(std::span(gray_).first(line.count), kProbeSwing, kProbeNoise, extrema_);

  const float middle = indexOf(line, region.centre);
  const float reach = region.length / 2 / lengthOf(line.step);
  const auto at = [this](int index) { return static_cast<float>(extrema_[index]); };
  const auto swing = [this](int index) {
    return std::abs(gray_[extrema_[index + 1]] - gray_[extrema_[index]]);
  };
  int first = 0;
  int last = extrema_.size() - 1;
  while (first < last && at(first) < middle - reach) ++first;
  while (first < last && at(last) > middle + reach) --last;
  if (last - first < kLeastElements / 2) return std::nullopt;

  // Weighing by the swing keeps the noise in a blank from making the elements seem narrow.
  float swings = 0;
  float width = 0;
  for (int i = first; i < last; ++i) swings += swing(i);
  const float typical = swings / static_cast<float>(last - first);
  for (int i = first; i < last; ++i) width += (at(i + 1) - at(i)) * swing(i) / swings;
  const auto continues = [&](int i) {
    return at(i + 1) - at(i) < kBlank * width && swing(i) > 0.15F * typical;
  };
  while (first > 0 && continues(first - 1)) --first;
  while (last + 1 < extrema_.size() && continues(last)) ++last;
  if (last - first < kLeastElements) return std::nullopt;

  const float from = std::min(at(first), middle - reach);
  const float to = std::max(at(last), middle + reach);
  Strip strip{region, width * lengthOf(line.step), last - first};
  strip.centre = line.at((from + to) / 2);
  strip.length = (to - from) * lengthOf(line.step);
  return strip;
}

Scan Profiler::scan(const Pyramid& pyramid, const Strip& strip, Band band, Work& work) {
  const Point centre = strip.centre + strip.bars * (band.offset * strip.height);
  const float step = std::max(kFinestStep, strip.elementWidth / kSamplesPerElement);
  const float length = strip.length + 2 * kMargin * strip.elementWidth;
  const auto [line, cutAtStart, cutAtEnd] =
      clip(lineThrough(centre, strip.axis, length, step), pyramid.level(0));
  const float middle = indexOf(line, centre);
  const float reach = strip.length / 2 / lengthOf(line.step);
  follower_.start(pyramid, line, strip.bars, static_cast<int>(middle - reach),
                  static_cast<int>(middle + reach), work);

  const float side = band.thickness * strip.height / 2;
  const int lines = std::clamp(static_cast<int>(side / std::max(1.0F, step)), 1, kMostLinesASide);
  float best = 0;
  float agreement = 0;
  int followed = 0;
  for (const float direction : {1.0F, -1.0F}) {
    for (int i = 1, strays = 0; i <= lines && strays < kMostStrayLines; ++i) {
      const float correlation =
          follower_.follow(direction * side * static_cast<float>(i) / static_cast<float>(lines), work);
      best = std::max(best, correlation);
      agreement += correlation;
      ++followed;
      if (correlation > kSameBars * best) {
        follower_.accept();
      } else {
        ++strays;
      }
    }
  }
  std::copy_n(follower_.average(), line.count, gray_.begin());
  return {{std::span(gray_).first(line.count), cutAtStart, cutAtEnd},
          line,
          strip.bars,
          agreement / static_cast<float>(followed)};
}

Quad Profiler::outline(const Pyramid& pyramid, const Scan& scan, float from, float to, Work& work) {
  // Each end is followed alone, since perspective gives them different heights.
  const Point step = scan.line.step * (to > from ? 1.0F : -1.0F);
  const Point down = scan.bars * (to > from ? 1.0F : -1.0F);
  const float length = std::min(std::abs(to - from) / 2, 12 * kSamplesPerElement);
  const Line head{scan.line.at(from), step, static_cast<int>(length)};
  const Line tail{scan.line.at(to), step * -1, static_cast<int>(length)};
  return {barEnd(pyramid, head, 0, down * -1, work), barEnd(pyramid, tail, 0, down * -1, work),
          barEnd(pyramid, tail, 0, down, work), barEnd(pyramid, head, 0, down, work)};
}

/// Follows the bars that cross `piece` until they end, and returns where the one at `index` does.
Point Profiler::barEnd(const Pyramid& pyramid, const Line& piece, float index, Point direction, Work& work) {
  constexpr float kStillBars = 0.6F;
  constexpr int kMostSteps = 100;
  const float finest = std::max(1.0F, lengthOf(piece.step));
  follower_.start(pyramid, piece, direction, 0, piece.count, work);
  float reached = 0;
  float stride = 2 * finest;
  float longest = 16 * finest;
  for (int steps = 0; steps < kMostSteps && stride >= finest; ++steps) {
    const Point next = follower_.pointAt(index) + direction * stride;
    if (clip({next, piece.step, piece.count}, pyramid.level(0)).line.count > piece.count / 2 &&
        follower_.follow(reached + stride, work) > kStillBars) {
      follower_.accept();
      reached += stride;
      stride = std::min(2 * stride, longest);
    } else {
      longest = stride /= 2;
    }
  }
  return follower_.pointAt(index) + direction * (finest / 2);
}

}  // namespace guardbar
