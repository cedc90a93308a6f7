#include "linear/profile/profiler.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// A UPC-E has 33 elements; heavy blur leaves about 10 of them apart.
constexpr int kLeastElements = 8;
/// Swings under this share of the contrast, or this many deviations of the noise, are not counted as
/// elements. The second is kept within limits, in gray levels.
constexpr float kProbeSwing = 0.08F;
constexpr float kProbeNoise = 2.5F;
constexpr float kLeastProbeSwing = 3;
constexpr float kMostProbeSwing = 16;
/// Pixels of the region's level between the lines of a probe.
constexpr float kProbeSpacing = 1.05F;
/// In mean element widths: a blank that ends a run of bars, and the margin sampled past each end.
constexpr float kBlank = 5.5F;
constexpr float kMargin = 10;

/// Element widths between the middle of a strip and each line of its coherence. Letters are about three high.
constexpr float kCoherenceReach = 1.5F;
/// Samples, at three to an element, by which the two lines may be out of step.
constexpr int kMostSlant = 3;
/// Under this coherence, a strip that is this many elements high gets a second look, which counts for less.
constexpr float kPlainCoherence = 0.6F;
constexpr float kTall = 12;
constexpr float kOffCentre = 0.1F;

/// Past its region, a run of bars goes on over swings of this share of the typical one.
constexpr float kFaintSwing = 0.15F;
/// The second difference of three lines has a mean size of 0.8 * sqrt(6) deviations of one line, and their
/// mean has 1 / sqrt(3) of them.
constexpr float kBendPerNoise = 3.4F;
constexpr float kFinestProbeStep = 0.7F;  ///< Pixels.
constexpr float kWorkPerProbedSample = 0.008F;
constexpr float kWorkPerComparedSample = 0.012F;

constexpr float kFinestStep = 0.4F;  ///< Pixels. Finer shows nothing more.
/// However few elements blur has left, an EAN-13 gets about two samples a module.
constexpr float kLeastSamples = 200;
constexpr int kMostLinesASide = 8;
/// A line joins the average when it correlates this well, relative to the best line so far.
constexpr float kSameBars = 0.7F;
constexpr int kMostStrayLines = 3;
/// Sharp bars whose lines correlate this well have no noise to remove, so every other line is left out.
constexpr float kNoiseless = 0.98F;
constexpr int kElementsWhenSharp = 44;

Line lineThrough(Point centre, Point axis, float length, float step) {
  step = std::max(step, length / (kMaxProfileLength - 2));
  const int half = static_cast<int>(length / step / 2);
  return {centre - axis * (step * static_cast<float>(half)), axis * step, 2 * half + 1};
}

float indexOf(const Line& line, Point point) {
  return dot(point - line.origin, line.step) / dot(line.step, line.step);
}

}  // namespace

float probeStepOf(const Region& region) {
  return std::max(kFinestProbeStep, static_cast<float>(1 << region.level) / 2);
}

/// Leaves the mean in `gray_`, and returns the standard deviation of its noise.
float Profiler::averageThreeLines(const Pyramid& pyramid, const Line& line, Point spacing) {
  using namespace simd;
  sampleLine(pyramid, line, {}, gray_.data());
  sampleLine(pyramid, {line.origin - spacing, line.step, line.count}, {}, probed_[0].data());
  sampleLine(pyramid, {line.origin + spacing, line.step, line.count}, {}, probed_[1].data());
  F32 bends{};
  for (int i = 0; i < line.count; i += 4) {
    const F32 middle = load(&gray_[i]);
    const F32 outer = load(&probed_[0][i]) + load(&probed_[1][i]);
    // Slanted bars cancel out of the second difference.
    bends += max(outer - 2 * middle, 2 * middle - outer);
    store(&gray_[i], (outer + middle) * (1.0F / 3));
  }
  return sum(bends) / (kBendPerNoise * static_cast<float>(line.count + 1));
}

std::optional<Strip> Profiler::probe(const Pyramid& pyramid, const Region& region, float overreach,
                                     Work& work) {
  const float step = probeStepOf(region);
  const Line line =
      clip(lineThrough(region.centre, region.axis, region.length + 2 * overreach, step), pyramid.level(0))
          .line;
  const float noise =
      averageThreeLines(pyramid, line, region.bars * (kProbeSpacing * static_cast<float>(1 << region.level)));
  work.spend(kWorkPerProbedSample * static_cast<float>(line.count));
  findExtrema(std::span(gray_).first(line.count), kProbeSwing,
              std::clamp(kProbeNoise * noise, kLeastProbeSwing, kMostProbeSwing), extrema_);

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
    return at(i + 1) - at(i) < kBlank * width && swing(i) > kFaintSwing * typical;
  };
  while (first > 0 && continues(first - 1)) --first;
  while (last + 1 < extrema_.size() && continues(last)) ++last;
  if (last - first < kLeastElements) return std::nullopt;

  const float from = std::min(at(first), middle - reach);
  const float to = std::max(at(last), middle + reach);
  Strip strip{region, width * lengthOf(line.step), last - first};
  strip.centre = line.at((from + to) / 2);
  strip.length = (to - from) * lengthOf(line.step);
  strip.coherence = coherenceOf(pyramid, strip, 0, work);
  // A scratch, a fold or the separator of a stacked symbol may run along the middle of a tall strip.
  if (strip.coherence < kPlainCoherence && strip.height > kTall * strip.elementWidth) {
    strip.coherence =
        std::max(strip.coherence, coherenceOf(pyramid, strip, strip.height / 4, work) - kOffCentre);
  }
  return strip;
}

/// Also corrects the direction of the bars, which the gradient map gets wrong by some degrees for fine ones.
float Profiler::coherenceOf(const Pyramid& pyramid, Strip& strip, float offset, Work& work) {
  const Line line = lineThrough(strip.centre + strip.bars * offset, strip.axis, strip.length,
                                std::max(strip.elementWidth / 3, kFinestProbeStep));
  const float reach = kCoherenceReach * strip.elementWidth;
  float* upper = gray_.data();
  float* lower = probed_[0].data();
  sampleLine(pyramid, {line.origin - strip.bars * reach, line.step, line.count}, {}, upper);
  sampleLine(pyramid, {line.origin + strip.bars * reach, line.step, line.count}, {}, lower);
  work.spend(kWorkPerComparedSample * static_cast<float>(line.count));
  const int count = line.count - 2 - 2 * kMostSlant;
  if (count <= 0) return 0;
  for (int i = 0; i + 2 < line.count; ++i) {
    upper[i] = upper[i + 2] - upper[i];
    lower[i] = lower[i + 2] - lower[i];
  }

  std::array<float, 2 * kMostSlant + 1> overlaps;
  for (int shift = 0; shift <= 2 * kMostSlant; ++shift)
    overlaps[shift] = simd::dot(upper + kMostSlant, lower + shift, count);
  const auto best =
      static_cast<int>(std::max_element(overlaps.begin() + 1, overlaps.end() - 1) - overlaps.begin());
  // Each slope has one vote, so that the long edges of a box do not speak for the print in it.
  float shared = 0;
  float total = kTiny;
  for (int i = 0; i < count; ++i) {
    const float energy = square(upper[i + kMostSlant]) + square(lower[i + best]);
    const float weight = 1 / std::sqrt(energy + 1);
    shared += 2 * upper[i + kMostSlant] * lower[i + best] * weight;
    total += energy * weight;
  }
  const float curvature = 2 * overlaps[best] - overlaps[best - 1] - overlaps[best + 1];
  if (shared > kPlainCoherence * total && curvature > 0) {
    const float shift = static_cast<float>(best - kMostSlant) +
                        std::clamp((overlaps[best + 1] - overlaps[best - 1]) / (2 * curvature), -1.0F, 1.0F);
    strip.bars = unit(strip.bars * (2 * reach) + line.step * shift);
  }
  return shared / total;
}

Scan Profiler::scan(const Pyramid& pyramid, const Strip& strip, Band band, Samples& gray, Work& work) {
  const Point centre = strip.centre + strip.bars * (band.offset * strip.height);
  const float step =
      std::max(kFinestStep, std::min(strip.elementWidth / kSamplesPerElement, strip.length / kLeastSamples));
  const float length = strip.length + 2 * kMargin * strip.elementWidth;
  const auto [line, cutAtStart, cutAtEnd] =
      clip(lineThrough(centre, strip.axis, length, step), pyramid.level(0));
  const float middle = indexOf(line, centre);
  const float reach = strip.length / 2 / lengthOf(line.step);
  follower_.start(pyramid, line, strip.bars, static_cast<int>(middle - reach),
                  static_cast<int>(middle + reach), work);

  const float side = band.thickness * strip.height / 2;
  const int lines = std::clamp(static_cast<int>(side / std::max(1.0F, step)), 1, kMostLinesASide);
  int stride = 1;
  float best = 0;
  float agreement = 0;
  float unevenness = 0;
  int followed = 0;
  std::array<float, 2> reached{};
  for (const float direction : {1.0F, -1.0F}) {
    for (int i = 1, strays = 0; i <= lines && strays < kMostStrayLines; i += stride) {
      const float offset = side * static_cast<float>(i) / static_cast<float>(lines);
      const float correlation = follower_.follow(direction * offset, work);
      best = std::max(best, correlation);
      agreement += correlation;
      ++followed;
      if (correlation > kNoiseless && strip.elements >= kElementsWhenSharp) stride = 2;
      if (correlation > kSameBars * best) {
        follower_.accept();
        reached[direction < 0 ? 0 : 1] = offset;
      } else {
        ++strays;
      }
    }
    unevenness = std::max(unevenness, follower_.unevenness());
  }
  std::copy_n(follower_.average(), line.count, gray.begin());
  return {{std::span(gray).first(line.count), cutAtStart, cutAtEnd,
           1 / std::max(std::abs(line.step.x), std::abs(line.step.y))},
          line,
          strip.bars,
          agreement / static_cast<float>(followed),
          reached[0],
          reached[1],
          unevenness};
}

}  // namespace guardbar
