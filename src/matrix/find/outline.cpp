#include "matrix/find/outline.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"
#include "image/sampling.hpp"
#include "matrix/find/outline_light.hpp"
#include "matrix/find/range.hpp"
#include "matrix/find/sides.hpp"

namespace guardbar {
namespace {

constexpr int kLinesForTurns = 4;
constexpr int kLeastSamplesForTurns = 12;
constexpr int kMostSamplesForTurns = 320;
/// A turn swings by this share of a line's range, and by so many gray levels and a share of the noise.
constexpr float kSwingOfTurn = 0.14F;
constexpr float kLeastSwing = 3;
constexpr float kSwingPerNoise = 0.5F;
/// Along bars the light turns by noise alone: its range there is under this share of that across them.
constexpr float kRangeAlongBars = 0.4F;
/// Along each side of a square, and of a rectangle that has so many along both together. A letter has fewer.
constexpr float kLeastTurnsOfSquare = 3.3F;
constexpr float kLeastTurnsOfRectangle = 2.5F;
constexpr float kLeastTurnsInRectangle = 9.6F;

/// The sides of a blob are placed only if it may be sharp, or is this ordinary as it is. Less is allowed to
/// one with the grain of print that is in focus.
constexpr float kMostRoughOddity = 10;
constexpr float kMostOddityInFocus = 2;
constexpr float kGrainInFocus = 0.65F;
constexpr float kLeastSharpGrain = 0.45F;
/// A sharp one may be odder the more turns it has in all, from so many on.
constexpr float kTurnsOfLetter = 7.8F;
constexpr float kOddityPerTurn = 12;
/// The texture of a flawless symbol may seem odd, since its samples can all miss the edges.
constexpr float kOddityOfFlawlessBorder = 0.5F;
constexpr float kTurnsWithoutCorner = 7;
constexpr float kMostOddityWithoutCorner = 40;

/// A sharp symbol has two modules a turn. Blur takes away turns as it takes away grain.
constexpr float kGrainOfSharpSymbol = 0.9F;
constexpr float kModulesPerLostGrain = 2.2F;
constexpr float kLeastModulesPerTurn = 1.2F;
/// In times what the grain leads one to expect.
constexpr float kMostModulesOverExpected = 1.8F;

constexpr float kWorkOfTurns = 3;

/// Means over a few lines along one side of a blob.
struct Swings {
  float turns;
  float range;  ///< In gray levels.
};

Swings swingsAlong(const LevelSampler& sampler, const Blob& blob, int side) {
  const auto corner = [&](int index) { return blob.corners[(side + index) % 4]; };
  int turns = 0;
  float ranges = 0;
  for (int line = 0; line < kLinesForTurns; ++line) {
    const float share = static_cast<float>(line + 1) / (kLinesForTurns + 1);
    const Point from = corner(0) + (corner(3) - corner(0)) * share;
    const Point along = corner(1) + (corner(2) - corner(1)) * share - from;
    const int count = std::clamp(static_cast<int>(lengthOf(along) / blob.pixelWidth), kLeastSamplesForTurns,
                                 kMostSamplesForTurns);
    const Point step = along * (1 / static_cast<float>(count));
    std::array<float, kMostSamplesForTurns> gray;
    sampler.alongLine(from + step * 0.5F, step, count, gray.data());
    const float range = rangeOf(gray.data(), count);
    ranges += range;
    const float swing = std::max(kSwingOfTurn * range, kLeastSwing + kSwingPerNoise * blob.noise);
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
  return {static_cast<float>(turns) / kLinesForTurns, ranges / kLinesForTurns};
}

bool mayBeBlurred(const Outline& outline) {
  return outline.oddity < (outline.grain < kGrainInFocus ? kMostRoughOddity : kMostOddityInFocus);
}

/// A sharp Data Matrix may be odd in any way: bent, crowded or half in shadow. It has a solid corner, or many
/// turns.
bool mayBeSharp(const Outline& outline, const Blob& blob) {
  const float fewerTurns = std::min(outline.turns.x, outline.turns.y);
  return outline.grain > kLeastSharpGrain &&
         (outline.oddityOfBorder < kOddityOfFlawlessBorder ||
          outline.oddity < kOddityPerTurn * (outline.turns.x + outline.turns.y - kTurnsOfLetter)) &&
         (blob.hasSolidCorner ||
          (fewerTurns > kTurnsWithoutCorner && outline.oddity < kMostOddityWithoutCorner));
}

}  // namespace

float Outline::modulesPerTurn() const {
  return 2 + kModulesPerLostGrain * std::max(kGrainOfSharpSymbol - grain, 0.0F);
}

float Outline::aspectOf(int across, int down) const {
  const float ratio =
      lengthOf(corners[1] - corners[0] + corners[2] - corners[3]) * static_cast<float>(down) /
      (lengthOf(corners[3] - corners[0] + corners[2] - corners[1]) * static_cast<float>(across));
  return std::max(ratio, 1 / ratio);
}

bool Outline::suits(int across, int down, float leastPixelsPerModule, float mostAspect) const {
  const auto fits = [&](int modules, Point side, float seen) {
    const auto count = static_cast<float>(modules);
    return count * leastPixelsPerModule < lengthOf(side) && count > kLeastModulesPerTurn * seen &&
           count < kMostModulesOverExpected * modulesPerTurn() * seen;
  };
  return fits(across, corners[1] - corners[0], turns.x) && fits(down, corners[3] - corners[0], turns.y) &&
         aspectOf(across, down) < mostAspect;
}

std::optional<Outline> outlineOf(const Pyramid& pyramid, const Blob& blob, Work& work) {
  const LevelSampler sampler(pyramid, blob.pixelWidth);
  work.spend(kWorkOfTurns);
  const Swings across = swingsAlong(sampler, blob, 0);
  if (across.turns < kLeastTurnsOfRectangle) return std::nullopt;
  const Swings down = swingsAlong(sampler, blob, 1);
  const bool mayBeRectangle = across.turns + down.turns > kLeastTurnsInRectangle;
  if (std::min(across.turns, down.turns) < (mayBeRectangle ? kLeastTurnsOfRectangle : kLeastTurnsOfSquare) ||
      std::min(across.range, down.range) < kRangeAlongBars * std::max(across.range, down.range))
    return std::nullopt;
  Outline outline{blob.corners, blob.inverted, {across.turns, down.turns}};
  if (blob.slack > blob.pixelWidth) {
    outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.slack, work);
  } else if (!measureLight(pyramid, outline, work) || !(mayBeBlurred(outline) || mayBeSharp(outline, blob))) {
    return std::nullopt;
  }
  outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.pixelWidth, work);
  if (!measureLight(pyramid, outline, work)) return std::nullopt;
  return outline;
}

}  // namespace guardbar
