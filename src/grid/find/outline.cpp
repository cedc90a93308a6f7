#include "grid/find/outline.hpp"

#include <algorithm>
#include <array>

#include "grid/find/outline_light.hpp"
#include "image/geometry.hpp"
#include "image/sampling.hpp"

#include "grid/find/sides.hpp"

namespace guardbar {
namespace {

constexpr int kLeastSamplesForTurns = 12;
constexpr int kMostSamplesForTurns = 320;
/// A turn swings by this share of a line's range, and by so many gray levels and a share of the noise.
constexpr float kSwingOfTurn = 0.14F;
constexpr float kLeastSwing = 3;
constexpr float kSwingPerNoise = 0.5F;
/// Along bars the light turns by noise alone: its range there is under this share of that across them.
constexpr float kRangeAlongBars = 0.4F;
/// With a caption or a label's edge it is more. Then lines across them, with so many turns, are still alike.
constexpr float kLeastTurnsOfBars = 10;
constexpr float kLikenessOfBars = 0.6F;
/// Along each side of a square, and of a rectangle that has so many along both together. A letter has fewer.
constexpr float kLeastTurnsOfSquare = 3.3F;
constexpr float kLeastTurnsOfRectangle = 2.5F;
constexpr float kLeastTurnsInRectangle = 9.6F;
/// The smallest Data Matrix may have as few as a letter, but it is square within this share, with a solid
/// corner.
constexpr float kLeastTurnsOfSmallest = 1.9F;
constexpr float kSquareness = 0.24F;

/// The sides of a blob are placed only if it may be sharp, or is this ordinary as it is. Less is allowed to
/// one with the grain of print that is in focus.
constexpr float kMostRoughOddity = 10;
constexpr float kMostOddityInFocus = 2;
constexpr float kGrainInFocus = 0.65F;
constexpr float kLeastSharpGrain = 0.45F;
constexpr float kPixelsOfMergedTurn = 2.5F;
/// A sharp one may be odder the more turns it has in all, from so many on.
constexpr float kTurnsOfLetter = 7.8F;
constexpr float kOddityPerTurn = 12;
/// The texture of a flawless symbol may seem odd, since its samples can all miss the edges.
constexpr float kOddityOfFlawlessBorder = 0.5F;
constexpr float kOddityOfSquareBorder = 10;
constexpr float kTurnsWithoutCorner = 7;
constexpr float kMostOddityWithoutCorner = 40;

/// A sharp symbol has two modules a turn. Blur takes away turns as it takes away grain.
constexpr float kGrainOfSharpSymbol = 0.9F;
constexpr float kModulesPerLostGrain = 2.2F;
constexpr float kLeastModulesPerTurn = 1.05F;
/// In times what the grain leads one to expect.
constexpr float kMostModulesOverExpected = 1.8F;

constexpr float kWorkOfTurns = 3;

/// Of four lines along one side of a blob.
struct Swings {
  float turns;     ///< Their mean.
  float range;     ///< Their mean, in gray levels.
  float likeness;  ///< Of the slopes on three in a row: 1 across bars, and about 0 in a grid.
};

/// Each lane is one line.
Swings swingsAlong(const LevelSampler& sampler, const Blob& blob, int side) {
  using namespace simd;
  const auto corner = [&](int index) { return blob.corners[(side + index) % 4]; };
  const Point top = corner(1) - corner(0);
  const Point bottom = corner(2) - corner(3);
  const Point left = corner(3) - corner(0);
  const int count = std::clamp(static_cast<int>(lengthOf(top + bottom) / (2 * blob.pixelWidth)),
                               kLeastSamplesForTurns, kMostSamplesForTurns);
  constexpr F32 kShares{0.2F, 0.4F, 0.6F, 0.8F};
  const F32 stepX = (top.x + (bottom.x - top.x) * kShares) / static_cast<float>(count);
  const F32 stepY = (top.y + (bottom.y - top.y) * kShares) / static_cast<float>(count);
  F32 x = corner(0).x + left.x * kShares + stepX / 2;
  F32 y = corner(0).y + left.y * kShares + stepY / 2;
  std::array<F32, kMostSamplesForTurns> gray;
  for (int i = 0; i < count; ++i, x += stepX, y += stepY) gray[i] = sampler.at(x, y);

  F32 high = gray[0];
  F32 low = high;
  const auto nextLines = [](F32 lines) { return __builtin_shufflevector(lines, lines, 1, 2, 3, 0); };
  F32 squares{};
  F32 products{};
  for (int i = 1; i < count; ++i) {
    high = max(high, gray[i]);
    low = min(low, gray[i]);
    const F32 slopes = gray[i] - gray[i - 1];
    squares += slopes * slopes;
    products += slopes * nextLines(slopes);
  }
  const F32 alike = 2 * products / (squares + nextLines(squares) + 1);
  const F32 range = high - low;
  const F32 swing = max(kSwingOfTurn * range, splat(kLeastSwing + kSwingPerNoise * blob.noise));
  high = low = gray[0];
  I32 isRising{};
  I32 isFalling{};
  I32 turns{};
  for (int i = 1; i < count; ++i) {
    const I32 rises = ~isRising & (gray[i] > low + swing);
    const I32 falls = ~isFalling & ~rises & (gray[i] < high - swing);
    const I32 turning = rises | falls;
    isRising = turning ? rises : isRising;
    isFalling = turning ? falls : isFalling;
    high = turning ? gray[i] : max(high, gray[i]);
    low = turning ? gray[i] : min(low, gray[i]);
    turns -= turning;
  }
  return {sum(toFloat(turns)) / 4, sum(range) / 4, std::min(alike[1], std::max(alike[0], alike[2]))};
}

bool areBars(const Swings& swings) {
  return swings.turns > kLeastTurnsOfBars && swings.likeness > kLikenessOfBars;
}

bool isSquare(const Quad& corners) {
  const Point side = turned(corners[1] - corners[0]);
  return lengthOf(corners[2] - corners[1] - side) + lengthOf(corners[3] - corners[0] - side) <
         kSquareness * lengthOf(side);
}

/// The turns along a blob's sides, unless it has those of a letter or of bars.
std::optional<Point> turnsOf(const Pyramid& pyramid, const Blob& blob) {
  const LevelSampler sampler(pyramid, blob.pixelWidth);
  const bool mayBeSmallest = blob.hasSolidCorner && isSquare(blob.corners);
  const float least = mayBeSmallest ? kLeastTurnsOfSmallest : kLeastTurnsOfRectangle;
  const Swings across = swingsAlong(sampler, blob, 0);
  if (across.turns < least || areBars(across)) return std::nullopt;
  const Swings down = swingsAlong(sampler, blob, 1);
  const bool mayHaveFew = mayBeSmallest || across.turns + down.turns > kLeastTurnsInRectangle;
  if (std::min(across.turns, down.turns) < (mayHaveFew ? least : kLeastTurnsOfSquare) || areBars(down) ||
      std::min(across.range, down.range) < kRangeAlongBars * std::max(across.range, down.range))
    return std::nullopt;
  return Point{across.turns, down.turns};
}

bool mayBeBlurred(const Outline& outline) {
  return outline.oddity < (outline.grain < kGrainInFocus ? kMostRoughOddity : kMostOddityInFocus);
}

/// A sharp Data Matrix may be odd in any way: bent, crowded or half in shadow. It has a solid corner, or many
/// turns.
bool mayBeSharp(const Outline& outline, const Blob& blob) {
  const float fewerTurns = std::min(outline.turns.x, outline.turns.y);
  return outline.grain > kLeastSharpGrain &&
         (outline.oddityOfBorder <
              (isSquare(blob.corners) ? kOddityOfSquareBorder : kOddityOfFlawlessBorder) ||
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
    // Blur takes turns by chance, so in a square the side that kept more speaks for both.
    const float most = across == down ? std::max(turns.x, turns.y) : seen;
    return count * leastPixelsPerModule < lengthOf(side) && count > kLeastModulesPerTurn * seen &&
           count < kMostModulesOverExpected * modulesPerTurn() * most;
  };
  return fits(across, corners[1] - corners[0], turns.x) && fits(down, corners[3] - corners[0], turns.y) &&
         aspectOf(across, down) < mostAspect;
}

std::optional<Outline> outlineOf(const Pyramid& pyramid, const Blob& blob, Work& work) {
  work.spend(kWorkOfTurns);
  const std::optional<Point> turns = turnsOf(pyramid, blob);
  if (!turns) return std::nullopt;
  Outline outline{blob.corners, blob.inverted, *turns};
  if (blob.slack > blob.pixelWidth) {
    outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.slack, work);
  } else if (!measureLight(pyramid, outline, work) || !(mayBeBlurred(outline) || mayBeSharp(outline, blob))) {
    return std::nullopt;
  }
  outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.pixelWidth, work);
  if (!measureLight(pyramid, outline, work)) return std::nullopt;
  // A level on which the modules have run together places a sharp symbol's sides only to about a module, and
  // misses many of its turns.
  const float turn = lengthOf(outline.corners[1] - outline.corners[0]) / turns->x;
  if (blob.pixelWidth > 1 && outline.grain > kGrainInFocus && turn < kPixelsOfMergedTurn * blob.pixelWidth) {
    Blob finer = blob;
    finer.pixelWidth /= 2;
    outline.corners = finer.corners =
        placeSides(pyramid, outline.corners, blob.inverted, finer.pixelWidth, work);
    outline.turns = turnsOf(pyramid, finer).value_or(outline.turns);
  }
  return outline;
}

}  // namespace guardbar
