#include "matrix/find/outline.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"
#include "matrix/find/probe.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kLinesForTurns = 4;
constexpr int kMostSamplesForTurns = 320;
/// The share of a line's range that makes a turn.
constexpr float kSwingOfTurn = 0.14F;
constexpr float kLeastSwing = 3;

/// A side is searched at so many places along it, each with this many offsets, half a pixel of the blob's
/// level apart.
constexpr int kStations = 32;
constexpr int kOffsets = 20;

float turnsAlong(const LevelSampler& sampler, const Blob& blob, int side) {
  const auto corner = [&](int index) { return blob.corners[(side + index) % 4]; };
  int turns = 0;
  for (int line = 0; line < kLinesForTurns; ++line) {
    const float share = static_cast<float>(line + 1) / (kLinesForTurns + 1);
    const Point from = corner(0) + (corner(3) - corner(0)) * share;
    const Point along = corner(1) + (corner(2) - corner(1)) * share - from;
    const int count =
        std::clamp(static_cast<int>(lengthOf(along) / blob.pixelWidth), 12, kMostSamplesForTurns);
    const Point step = along * (1 / static_cast<float>(count));
    std::array<float, kMostSamplesForTurns> gray;
    sampler.alongLine(from + step * 0.5F, step, count, gray.data());
    const auto [darkest, lightest] = std::minmax_element(gray.begin(), gray.begin() + count);
    const float swing = std::max(kSwingOfTurn * (*lightest - *darkest), kLeastSwing + 0.5F * blob.noise);
    float high = gray[0];
    float low = high;
    int heading = 0;
    for (int i = 1; i < count; ++i) {
      high = std::max(high, gray[i]);
      low = std::min(low, gray[i]);
      const int next =
          heading <= 0 && gray[i] > low + swing ? 1 : (heading >= 0 && gray[i] < high - swing ? -1 : 0);
      if (next == 0) continue;
      heading = next;
      high = low = gray[i];
      ++turns;
    }
  }
  return static_cast<float>(turns) / kLinesForTurns;
}

struct Side {
  Point from;
  Point to;
};

/// The line near a side across which the light steps up most, summed along it. Inside a symbol the steps up
/// and down cancel, while at its border there are only steps up.
Side placeSide(const LevelSampler& sampler, const Blob& blob, Side side, float slack) {
  const Point outward = turned(unit(side.from - side.to)) * (slack / 2);
  constexpr int kSamples = kOffsets + 4;
  constexpr float kMiddle = kOffsets / 2.0F;
  // With a blank of `kOffsets` on each side, so that a slanted line may run out of it.
  std::array<std::array<float, 3 * kOffsets>, kStations> steps{};
  for (int station = 0; station < kStations; ++station) {
    const Point middle =
        side.from + (side.to - side.from) * ((static_cast<float>(station) + 0.5F) / kStations);
    std::array<float, kSamples> paper;
    for (int i = 0; i < kSamples; i += 4) {
      const F32 offset = kLaneIndex + (static_cast<float>(i - 1) - kMiddle);
      const F32 x = middle.x + offset * outward.x;
      const F32 y = middle.y + offset * outward.y;
      const F32 gray = sampler.at(x, y);
      const F32 ink = blob.inverted ? gray * gray : square(255) - gray * gray;
      // Past the image's border lies paper, for a symbol that was cropped flush.
      store(&paper[i], -ink * sampler.isInside(x, y));
    }
    for (int i = 0; i < kOffsets; i += 4)
      store(&steps[station][kOffsets + i], load(&paper[i + 2]) - load(&paper[i]));
  }

  float most = 0;
  Side best = side;
  for (int slant = -kOffsets / 2; slant <= kOffsets / 2; ++slant) {
    std::array<float, kOffsets> sums{};
    for (int station = 0; station < kStations; ++station) {
      const float shift =
          kOffsets + static_cast<float>(slant) * ((static_cast<float>(station) + 0.5F) / kStations - 0.5F);
      const auto whole = static_cast<int>(shift);
      const float part = shift - static_cast<float>(whole);
      const float* row = &steps[station][whole];
      for (int i = 0; i < kOffsets; i += 4)
        addTo(&sums[i], load(row + i) * (1 - part) + load(row + i + 1) * part);
    }
    for (int i = 1; i + 1 < kOffsets; ++i) {
      if (sums[i] <= most || sums[i] < sums[i - 1] || sums[i] <= sums[i + 1]) continue;
      most = sums[i];
      const float peak = (sums[i + 1] - sums[i - 1]) / (2 * (2 * sums[i] - sums[i - 1] - sums[i + 1]));
      const float offset = static_cast<float>(i) + peak - kMiddle;
      best = {side.from + outward * (offset - static_cast<float>(slant) / 2),
              side.to + outward * (offset + static_cast<float>(slant) / 2)};
    }
  }
  return best;
}

Quad placeSides(const Pyramid& pyramid, const Blob& blob, const Quad& rough, float slack) {
  const LevelSampler sampler(pyramid, slack / 2);
  std::array<Side, 4> sides;
  for (int i = 0; i < 4; ++i) sides[i] = placeSide(sampler, blob, {rough[i], rough[(i + 1) % 4]}, slack);
  Quad corners;
  for (int i = 0; i < 4; ++i) {
    const Side& before = sides[(i + 3) % 4];
    const Point along = sides[i].to - sides[i].from;
    corners[i] =
        sides[i].from + along * coordinatesOf(before.to - sides[i].from, along, before.to - before.from).x;
  }
  return corners;
}

/// Measures the light inside and around an outline. Returns whether it is that of a symbol in its quiet zone.
bool measureLight(const Pyramid& pyramid, Outline& outline) {
  // The unit of this plane is about a module.
  const Point size = outline.turns * 2.5F;
  const Probe probe(pyramid, Homography::onto(outline.corners, size.x, size.y), outline.inverted);
  constexpr int kCount = 12;
  const Point step = (size - Point{1.2F, 1.2F}) * (1.0F / (kCount - 1));
  std::array<float, kCount * kCount> levels;
  std::array<float, 9> roughness{};
  Point steps;
  float fourth = 0;
  for (int row = 0; row < kCount; ++row) {
    const Point first{0.1F, 0.1F + step.y * static_cast<float>(row)};
    std::array<float, kCount> right, below;
    float* own = &levels[row * kCount];
    probe.darkness(first, {step.x, 0}, kCount, own);
    probe.darkness(first + Point{0.5F, 0}, {step.x, 0}, kCount, right.data());
    probe.darkness(first + Point{0, 0.5F}, {step.x, 0}, kCount, below.data());
    for (int i = 0; i < kCount; ++i) {
      const Point change{std::abs(right[i] - own[i]), std::abs(below[i] - own[i])};
      roughness[row / 4 * 3 + i / 4] += change.x + change.y;
      steps = steps + change;
      fourth += square(change.x + change.y);
    }
  }
  float sum = 0;
  for (const float level : levels) sum += level;
  outline.inside = sum / levels.size();
  const float deviation = std::sqrt(std::max(
      dot(levels.data(), levels.data(), levels.size()) / levels.size() - square(outline.inside), 0.0F));

  std::array<float, 4 * kCount> around;
  const float out = 0.8F;
  const Quad ring{Point{-0.5F - out, -0.5F - out}, Point{size.x + out - 0.5F, -0.5F - out},
                  size + Point{out - 0.5F, out - 0.5F}, Point{-0.5F - out, size.y + out - 0.5F}};
  for (int side = 0; side < 4; ++side)
    probe.darkness(ring[side], (ring[(side + 1) % 4] - ring[side]) * (1.0F / kCount), kCount,
                   &around[side * kCount]);
  // The mean of what is lighter than the inside, so that print nearby does not count.
  float light = 0;
  outline.paper = 0;
  for (const float level : around) {
    if (level >= outline.inside - 0.3F * deviation) continue;
    outline.paper += level;
    ++light;
  }
  if (light < 0.7F * around.size()) return false;
  outline.paper /= light;
  const float depth = outline.inside - outline.paper;
  outline.grain = deviation / depth;
  float unrest = 0;
  for (int i = 0; i < 48; ++i)
    unrest += std::min(std::abs(around[i] - around[(i + 1) % 48]) / depth, 1.0F) / 48;
  std::array<float, 4> rim{};
  for (int i = 0; i < kCount; ++i) {
    rim[0] += levels[i] - around[i];
    rim[1] += levels[i * kCount + kCount - 1] - around[kCount + i];
    rim[2] += levels[(kCount - 1) * kCount + i] - around[2 * kCount + i];
    rim[3] += levels[i * kCount] - around[3 * kCount + i];
  }
  const auto& c = outline.corners;
  const float iso = lengthOf(c[1] - c[0]) / outline.turns.x / (lengthOf(c[3] - c[0]) / outline.turns.y);
  const auto beyond = [](float excess, float scale) { return square(std::max(excess, 0.0F) / scale); };
  const float steps2 = steps.x + steps.y;
  outline.oddity = beyond(unrest - 0.07F, 0.05F) +
                   beyond(0.66F - *std::min_element(roughness.begin(), roughness.end()) * 9 / steps2, 0.09F) +
                   beyond(std::max(iso, 1 / iso) - 1.3F, 0.25F) +
                   beyond(0.62F - *std::min_element(rim.begin(), rim.end()) / kCount / depth, 0.12F) +
                   beyond(0.7F - square(steps2) / 144 / fourth, 0.07F) +
                   beyond(0.39F - steps2 / 288 / deviation, 0.05F) + beyond(0.97F - light / 48, 0.06F);
  return outline.grain > 0.15F && outline.grain < 1.8F;
}

}  // namespace

float Outline::modulesPerTurn() const { return 2.0F + 2.2F * std::max(0.9F - grain, 0.0F); }

float Outline::aspectOf(int across, int down) const {
  const float ratio =
      lengthOf(corners[1] - corners[0] + corners[2] - corners[3]) * static_cast<float>(down) /
      (lengthOf(corners[3] - corners[0] + corners[2] - corners[1]) * static_cast<float>(across));
  return std::max(ratio, 1 / ratio);
}

bool Outline::suits(int across, int down, float leastPixelsPerModule, float mostAspect) const {
  const auto fits = [&](int modules, Point side, float seen) {
    const auto count = static_cast<float>(modules);
    return count * leastPixelsPerModule < lengthOf(side) && count > 1.2F * seen && count < 6 * seen;
  };
  return fits(across, corners[1] - corners[0], turns.x) && fits(down, corners[3] - corners[0], turns.y) &&
         aspectOf(across, down) < mostAspect;
}

std::optional<Outline> outlineOf(const Pyramid& pyramid, const Blob& blob, Work& work) {
  const LevelSampler sampler(pyramid, blob.pixelWidth);
  Outline outline{blob.corners, blob.inverted, {turnsAlong(sampler, blob, 0), turnsAlong(sampler, blob, 1)}};
  work.spend(4);
  if (std::min(outline.turns.x, outline.turns.y) < 2.5F || outline.turns.x + outline.turns.y < 6.5F)
    return std::nullopt;
  work.spend(25);
  if (blob.slack > blob.pixelWidth) outline.corners = placeSides(pyramid, blob, outline.corners, blob.slack);
  outline.corners = placeSides(pyramid, blob, outline.corners, blob.pixelWidth);
  if (!measureLight(pyramid, outline)) return std::nullopt;
  return outline;
}

}  // namespace guardbar
