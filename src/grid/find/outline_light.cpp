#include "grid/find/outline_light.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "grid/find/probe.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

// Lengths are in modules as the outline's turns suggest them.

constexpr float kModulesPerTurn = 2.5F;
/// The inside is sampled at so many points by so many, from this far within the sides. As many lie beyond
/// each side.
constexpr int kCount = 12;
constexpr float kInset = 0.6F;
constexpr float kOutset = 0.8F;
/// Paper is lighter than the inside's mean by this share of its deviation.
constexpr float kPaperBelowInside = 0.3F;
constexpr float kLeastQuietShare = 0.7F;
constexpr float kLeastGrain = 0.15F;
constexpr float kMostGrain = 1.8F;

/// The range of a trait in blurred symbols. Each `scale` beyond `bound` counts as one unit of oddness; a
/// negative scale makes the bound a lower one.
struct Trait {
  float bound;
  float scale;

  [[nodiscard]] float oddityOf(float value) const { return square(std::max((value - bound) / scale, 0.0F)); }
};

/// The share of the surround that is paper, and the mean step along it over the depth of the ink. Letters
/// have neighbours.
constexpr Trait kQuietShare{0.97F, -0.06F};
constexpr Trait kUnrest{0.07F, 0.05F};
/// The length of a turn of the light along one side over that along the other. Bars have few turns along
/// them.
constexpr Trait kStretch{1.3F, 0.25F};
/// The least step into the ink across a side, over the depth of the ink. A word's top is ragged.
constexpr Trait kRim{0.62F, -0.12F};
/// The changes over half a module: in the calmest ninth over their mean; their squared mean over their mean
/// square; and their mean over the inside's deviation. A symbol is alike all over, where a drawing has blanks
/// and a few strong edges.
constexpr Trait kCalmestPart{0.66F, -0.09F};
constexpr Trait kEvenness{0.7F, -0.07F};
constexpr Trait kFineness{0.39F, -0.05F};
/// From here on it does not matter how odd an outline is.
constexpr float kPlainlyOdd = 40;

constexpr float kWorkOfLevels = 2;
constexpr float kWorkOfChanges = 2;

using Levels = std::array<float, kCount * kCount>;
using Surround = std::array<float, 4 * kCount>;

/// `shift` moves every point.
Levels sampleInside(const Probe& probe, Point size, Point shift) {
  const Point step = (size - Point{2 * kInset, 2 * kInset}) * (1.0F / (kCount - 1));
  const Point first = shift + Point{kInset - 0.5F, kInset - 0.5F};
  Levels levels;
  for (int row = 0; row < kCount; ++row)
    probe.darkness(first + Point{0, step.y * static_cast<float>(row)}, {step.x, 0}, kCount,
                   &levels[row * kCount]);
  return levels;
}

/// Clockwise.
Surround sampleAround(const Probe& probe, Point size) {
  constexpr float kNear = -0.5F - kOutset;
  const Point far = size + Point{kOutset - 0.5F, kOutset - 0.5F};
  const Quad ring{Point{kNear, kNear}, Point{far.x, kNear}, far, Point{kNear, far.y}};
  Surround around;
  for (int side = 0; side < 4; ++side)
    probe.darkness(ring[side], (ring[(side + 1) % 4] - ring[side]) * (1.0F / kCount), kCount,
                   &around[side * kCount]);
  return around;
}

float oddityOfBorder(const Levels& levels, const Surround& around, float depth) {
  float unrest = 0;
  float last = around.back();
  for (const float level : around)
    unrest += std::min(std::abs(level - std::exchange(last, level)) / depth, 1.0F);
  simd::F32 rims{};
  for (int i = 0; i < kCount; ++i) {
    rims += simd::F32{levels[i], levels[i * kCount + kCount - 1], levels[(kCount - 1) * kCount + i],
                      levels[i * kCount]} -
            simd::F32{around[i], around[kCount + i], around[2 * kCount + i], around[3 * kCount + i]};
  }
  const float rim = std::min(std::min(rims[0], rims[1]), std::min(rims[2], rims[3])) / kCount;
  return kUnrest.oddityOf(unrest / around.size()) + kRim.oddityOf(rim / depth);
}

float oddityOfTexture(const Probe& probe, Point size, const Levels& levels, float deviation) {
  constexpr int kThird = kCount / 3;
  const Levels right = sampleInside(probe, size, {0.5F, 0});
  const Levels below = sampleInside(probe, size, {0, 0.5F});
  std::array<float, 9> parts{};
  float mean = kTiny;
  float meanSquare = kTiny;
  for (int i = 0; i < kCount * kCount; ++i) {
    const float change = (std::abs(right[i] - levels[i]) + std::abs(below[i] - levels[i])) / 2;
    parts[i / kCount / kThird * 3 + i % kCount / kThird] += change / (kThird * kThird);
    mean += change / levels.size();
    meanSquare += square(change) / levels.size();
  }
  return kCalmestPart.oddityOf(*std::min_element(parts.begin(), parts.end()) / mean) +
         kEvenness.oddityOf(square(mean) / meanSquare) + kFineness.oddityOf(mean / deviation);
}

}  // namespace

bool measureLight(const Pyramid& pyramid, Outline& outline, Work& work) {
  work.spend(kWorkOfLevels);
  const Point size = outline.turns * kModulesPerTurn;
  const Probe probe(pyramid, Homography::onto(outline.corners, size.x, size.y), outline.inverted);
  const Levels levels = sampleInside(probe, size, {});
  simd::F32 sums{};
  for (std::size_t i = 0; i < levels.size(); i += 4) sums += simd::load(&levels[i]);
  outline.inside = simd::sum(sums) / levels.size();
  const float meanSquare = simd::dot(levels.data(), levels.data(), levels.size()) / levels.size();
  const float deviation = std::sqrt(std::max(meanSquare - square(outline.inside), 0.0F));

  // The paper is the mean of what is lighter than the inside, so that print nearby does not count.
  const Surround around = sampleAround(probe, size);
  float light = 0;
  outline.paper = 0;
  for (const float level : around) {
    if (level >= outline.inside - kPaperBelowInside * deviation) continue;
    outline.paper += level;
    ++light;
  }
  if (light < kLeastQuietShare * around.size()) return false;
  outline.paper /= light;
  const float depth = outline.inside - outline.paper;
  outline.grain = deviation / depth;
  if (!(outline.grain > kLeastGrain && outline.grain < kMostGrain)) return false;

  const Quad& corners = outline.corners;
  const float stretch = lengthOf(corners[1] - corners[0]) / outline.turns.x /
                        (lengthOf(corners[3] - corners[0]) / outline.turns.y);
  outline.oddity = outline.oddityOfBorder = kQuietShare.oddityOf(light / around.size()) +
                                            kStretch.oddityOf(std::max(stretch, 1 / stretch)) +
                                            oddityOfBorder(levels, around, depth);
  if (outline.oddity < kPlainlyOdd) {
    work.spend(kWorkOfChanges);
    outline.oddity += oddityOfTexture(probe, size, levels, deviation);
  }
  return true;
}

}  // namespace guardbar
