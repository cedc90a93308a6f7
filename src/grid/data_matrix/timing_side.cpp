#include "grid/data_matrix/timing_side.hpp"

#include <algorithm>
#include <numbers>

#include "grid/find/range.hpp"
#include "image/sampling.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// The first teeth are sought in so many samples, two to a pixel of the blob's level, or in this share of the
/// side if that is less.
constexpr int kFirstSamples = 64;
constexpr float kFirstShare = 0.8F;
/// The share of their range by which the light must turn.
constexpr float kSwingOfFirstTeeth = 0.14F;
/// The share of a period that may be light. Bold print has less than half, and dots have more.
constexpr float kLeastGap = 0.2F;
constexpr float kMostGap = 0.85F;

/// A tooth is sampled over one period, on four lines that lie this far apart and so far inside its expected
/// middle. In modules.
constexpr int kSamplesPerPeriod = 8;
constexpr float kLineStep = 0.3F;
constexpr F32 kLines{0.5F * kLineStep, -0.5F * kLineStep, -1.5F * kLineStep, -2.5F * kLineStep};
constexpr Point kTurnPerSample{std::numbers::sqrt2_v<float> / 2, std::numbers::sqrt2_v<float> / 2};
constexpr float kLeastPixelsPerModule = 2.3F;

/// A tooth is seen if it has this share of the swing of those before, which a shadow's edge leaves it.
constexpr float kLeastSwing = 0.22F;
constexpr int kMostUnseenInRow = 3;
/// Other print has a tooth in about half of the places.
constexpr int kUnseenAtFirst = 3;
constexpr int kSeenPerUnseen = 3;
/// Times the longer solid side, in perspective.
constexpr float kLongestSide = 1.5F;
/// In modules: a tooth moves the track no more than this.
constexpr float kMostError = 0.45F;
/// The shares of a tooth's error that go to its place and, after the first few, to the step.
constexpr float kGainOfPlace = 0.75F;
constexpr float kLeastGainOfStep = 0.2F;

constexpr float kWorkToBegin = 0.5F;
constexpr float kWorkPerTooth = 0.3F;

struct Glimpse {
  float swing;  ///< Of the darkness, in step with a tooth here. Negative on a gap.
  Point error;  ///< Where the tooth is, in modules along and inward.
};

/// With darkness d(x) over a period, x in modules, the tooth lies at the phase of the sum of d(x) e^(i pi x).
/// The size of that sum on each line shows how far out the tooth reaches, and it is as deep as it is wide.
Glimpse sight(const LevelSampler& sampler, Point middle, Point along, Point inward, bool inverted) {
  F32 cosines{};
  F32 sines{};
  F32 sums{};
  F32 least = splat(255);
  F32 most{};
  Point phase{-1, 0};
  for (int i = 0; i < kSamplesPerPeriod; ++i) {
    const Point point = middle + along * (2.0F * static_cast<float>(i) / kSamplesPerPeriod - 1);
    const F32 x = point.x + kLines * inward.x;
    const F32 y = point.y + kLines * inward.y;
    // Past the image's border lies paper, for a symbol that was cropped flush.
    const F32 gray = sampler.at(x, y);
    const F32 darkness = (inverted ? gray : 255 - gray) * sampler.isInside(x, y);
    cosines += darkness * phase.x;
    sines += darkness * phase.y;
    sums += darkness;
    least = min(least, darkness);
    most = max(most, darkness);
    phase = phase * kTurnPerSample.x + turned(phase) * kTurnPerSample.y;
  }
  const Point wave{cosines[0] + cosines[1] + cosines[2], sines[0] + sines[1] + sines[2]};
  const F32 swings = cosines * unit(wave).x + sines * unit(wave).y;
  float swing = 1;
  float reach = 0;
  float halfWidth = 0.5F;
  for (int line = 3; line >= 0; --line) {
    if (swings[line] > swing) {
      swing = swings[line];
      halfWidth = (sums[line] / kSamplesPerPeriod - least[line]) / (most[line] - least[line]);
    }
    reach += swing;
  }
  return {
      swing * unit(wave).x,
      {std::atan2(wave.y, wave.x) / std::numbers::pi_v<float>, halfWidth - kLineStep * (reach / swing - 1)}};
}

}  // namespace

TimingSide::TimingSide(Point vertex, Point end, Point otherEnd)
    : start_(end),
      span_(otherEnd - vertex),
      inward_(unit(vertex - end)),
      longest_(kLongestSide * std::max(lengthOf(span_), lengthOf(vertex - end))) {}

bool TimingSide::begin(const Blob& blob, std::span<const Start> starts, Examiner& examiner) {
  return std::any_of(starts.begin(), starts.end(),
                     [&](Start start) { return beginAt(blob, start, examiner); });
}

bool TimingSide::beginAt(const Blob& blob, Start start, Examiner& examiner) {
  heading_ = unit(span_) + inward_ * start.lean;
  examiner.work.spend(kWorkToBegin);
  const float step = std::min(blob.pixelWidth / 2, kFirstShare * lengthOf(span_) / kFirstSamples);
  std::array<float, kFirstSamples> gray;
  LevelSampler(examiner.pyramid, blob.pixelWidth / 2)
      .alongLine(start_ + inward_ * (start.inset * blob.pixelWidth), heading_ * step, kFirstSamples,
                 gray.data());

  // The ends of the solid side, of the first gap and of the next tooth. Each lies halfway between a peak and
  // the next trough, since a shadow may take a gap below a tooth that is lit.
  const float swing = kSwingOfFirstTeeth * rangeOf(gray.data(), kFirstSamples);
  float sign = blob.inverted ? -1 : 1;
  std::array<float, 3> edges;
  int foot = 0;
  for (float& edge : edges) {
    const auto at = [&](int sample) { return sign * gray[sample]; };
    int top = foot;
    for (int i = foot + 1; i < kFirstSamples; ++i) {
      if (at(top) - at(foot) > swing && at(top) - at(i) > swing) break;
      if (at(i) < at(foot)) foot = top = i;
      if (at(i) > at(top)) top = i;
    }
    if (!(at(top) - at(foot) > swing)) return false;
    const float half = (at(top) + at(foot)) / 2;
    while (at(foot + 1) < half) ++foot;
    edge = step * (static_cast<float>(foot) + (half - at(foot)) / (at(foot + 1) - at(foot)));
    foot = top;
    sign = -sign;
  }
  const float period = edges[2] - edges[0];
  const float gap = (edges[1] - edges[0]) / period;
  module_ = period / 2;
  firstMiddle_ = (edges[0] + edges[1]) / 2 - module_;
  return gap > kLeastGap && gap < kMostGap && edges[0] < period;
}

void TimingSide::follow(float depth, bool inverted, Examiner& examiner) {
  const LevelSampler sampler(examiner.pyramid, std::min(module_, depth) / kLeastPixelsPerModule);
  Point along = heading_ * module_;
  Point middle = start_ + toMiddle() + inward_ * (depth / 2);
  teeth_.clear();
  teeth_.push({middle, 1});
  float swing = 0;
  for (int unseen = 0; unseen < kMostUnseenInRow && !teeth_.full();) {
    examiner.work.spend(kWorkPerTooth);
    middle = middle + along * 2;
    const Point inward = inward_ * depth;
    const Glimpse tooth = sight(sampler, middle, along, inward, inverted);
    int seen = teeth_.back().seen;
    if (tooth.swing > kLeastSwing * swing) {
      const Point error = along * std::clamp(tooth.error.x, -kMostError, kMostError) +
                          inward * std::clamp(tooth.error.y, -kMostError, kMostError);
      middle = middle + error * kGainOfPlace;
      along = along + error * (std::max(1 / static_cast<float>(++seen + 1), kLeastGainOfStep) / 2);
      swing = (swing + tooth.swing) / 2;
      unseen = 0;
    } else {
      ++unseen;
    }
    teeth_.push({middle, seen});
    if (kUnseenAtFirst + seen / kSeenPerUnseen < teeth_.size() - seen || lengthOf(middle - start_) > longest_)
      return;
  }
}

}  // namespace guardbar
