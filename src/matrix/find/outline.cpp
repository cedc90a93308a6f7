#include "matrix/find/outline.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"
#include "image/sampling.hpp"
#include "matrix/find/outline_light.hpp"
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
/// Along each side, and along both together. A letter has fewer.
constexpr float kLeastTurns = 2.5F;
constexpr float kLeastTurnsInAll = 6.5F;

/// The sides of a blob are placed only if it is this ordinary as it is, or may be sharp.
constexpr float kMostRoughOddity = 10;
constexpr float kLeastSharpGrain = 0.45F;
constexpr float kLeastSharpTurns = 2.4F;
constexpr float kLeastSharpTurnsInAll = 6.4F;
constexpr float kTurnsWithoutCorner = 7;
constexpr float kMostOddityWithoutCorner = 40;

/// A sharp symbol has two modules a turn. Blur takes away turns as it takes away grain.
constexpr float kGrainOfSharpSymbol = 0.9F;
constexpr float kModulesPerLostGrain = 2.2F;
constexpr float kLeastModulesPerTurn = 1.2F;
constexpr float kMostModulesPerTurn = 6;

constexpr float kWorkOfTurns = 3;

float turnsAlong(const LevelSampler& sampler, const Blob& blob, int side) {
  const auto corner = [&](int index) { return blob.corners[(side + index) % 4]; };
  int turns = 0;
  for (int line = 0; line < kLinesForTurns; ++line) {
    const float share = static_cast<float>(line + 1) / (kLinesForTurns + 1);
    const Point from = corner(0) + (corner(3) - corner(0)) * share;
    const Point along = corner(1) + (corner(2) - corner(1)) * share - from;
    const int count = std::clamp(static_cast<int>(lengthOf(along) / blob.pixelWidth), kLeastSamplesForTurns,
                                 kMostSamplesForTurns);
    const Point step = along * (1 / static_cast<float>(count));
    std::array<float, kMostSamplesForTurns> gray;
    sampler.alongLine(from + step * 0.5F, step, count, gray.data());
    const auto [darkest, lightest] = std::minmax_element(gray.begin(), gray.begin() + count);
    const float swing =
        std::max(kSwingOfTurn * (*lightest - *darkest), kLeastSwing + kSwingPerNoise * blob.noise);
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

/// A sharp Data Matrix may be odd in any way: bent, crowded or half in shadow. It has a solid corner, or many
/// turns.
bool mayBeSharp(const Outline& outline, const Blob& blob) {
  const float fewerTurns = std::min(outline.turns.x, outline.turns.y);
  return outline.grain > kLeastSharpGrain && fewerTurns > kLeastSharpTurns &&
         outline.turns.x + outline.turns.y > kLeastSharpTurnsInAll &&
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
           count < kMostModulesPerTurn * seen;
  };
  return fits(across, corners[1] - corners[0], turns.x) && fits(down, corners[3] - corners[0], turns.y) &&
         aspectOf(across, down) < mostAspect;
}

std::optional<Outline> outlineOf(const Pyramid& pyramid, const Blob& blob, Work& work) {
  const LevelSampler sampler(pyramid, blob.pixelWidth);
  work.spend(kWorkOfTurns);
  Outline outline{blob.corners, blob.inverted, {turnsAlong(sampler, blob, 0), 0}};
  if (outline.turns.x < kLeastTurns) return std::nullopt;
  outline.turns.y = turnsAlong(sampler, blob, 1);
  if (outline.turns.y < kLeastTurns || outline.turns.x + outline.turns.y < kLeastTurnsInAll)
    return std::nullopt;
  if (blob.slack > blob.pixelWidth) {
    outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.slack, work);
  } else if (!measureLight(pyramid, outline, work) ||
             (outline.oddity > kMostRoughOddity && !mayBeSharp(outline, blob))) {
    return std::nullopt;
  }
  outline.corners = placeSides(pyramid, outline.corners, blob.inverted, blob.pixelWidth, work);
  if (!measureLight(pyramid, outline, work)) return std::nullopt;
  return outline;
}

}  // namespace guardbar
