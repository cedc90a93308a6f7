#include "grid/find/sides.hpp"

#include <algorithm>
#include <array>

#include "image/gamma.hpp"
#include "image/geometry.hpp"
#include "image/sampling.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A side is searched at so many places along it, each with this many offsets, half the slack apart.
constexpr int kLeastStations = 12;
constexpr int kMostStations = 32;
constexpr int kOffsets = 20;
/// In offsets, from one end of a side to the other.
constexpr int kMostSlant = 9;

/// A side goes on as far as the step across it, between points so many pixels off it, has on the whole this
/// share of the step where it is sure.
constexpr float kOffSide = 1.3F;
constexpr float kShareOfPaleSide = 0.4F;

constexpr float kWorkPerStation = 0.15F;
constexpr float kWorkToExtend = 0.8F;

struct Side {
  Point from;
  Point to;
};

/// The line near a side across which the light steps up most, summed along it. Inside a symbol the steps up
/// and down cancel, while at its border there are only steps up.
Side placeSide(const LevelSampler& sampler, bool inverted, Side side, float slack, Work& work) {
  const Point outward = turned(unit(side.from - side.to)) * (slack / 2);
  constexpr float kMiddle = kOffsets / 2.0F;
  constexpr int kBlank =
      kOffsets / 2;  // On each side of the steps, so that a slanted line may run out of them.
  const int stations = std::clamp(static_cast<int>(lengthOf(side.to - side.from) / (2 * slack)),
                                  kLeastStations, kMostStations);
  const auto shareOf = [stations](int station) {
    return (static_cast<float>(station) + 0.5F) / static_cast<float>(stations);
  };
  work.spend(kWorkPerStation * static_cast<float>(stations));
  std::array<std::array<float, kOffsets + 2 * kBlank>, kMostStations> steps;
  for (int station = 0; station < stations; ++station) {
    const Point middle = side.from + (side.to - side.from) * shareOf(station);
    std::array<float, kOffsets + 4> paper;
    for (int i = 0; i < kOffsets + 4; i += 4) {
      const F32 offset = kLaneIndex + (static_cast<float>(i - 1) - kMiddle);
      const F32 x = middle.x + offset * outward.x;
      const F32 y = middle.y + offset * outward.y;
      const F32 light = lightOf(sampler.at(x, y));
      const F32 ink = inverted ? light : 1 - light;
      // Past the image's border lies paper, for a symbol that was cropped flush.
      store(&paper[i], -ink * sampler.isInside(x, y));
    }
    steps[station] = {};
    for (int i = 0; i < kOffsets; i += 4)
      store(&steps[station][kBlank + i], load(&paper[i + 2]) - load(&paper[i]));
  }

  float most = 0;
  int bestSlant = 0;
  float bestOffset = 0;
  const auto trySlant = [&](int slant) {
    std::array<F32, kOffsets / 4> vectors{};
    for (int station = 0; station < stations; ++station) {
      const float shift = kBlank + static_cast<float>(slant) * (shareOf(station) - 0.5F);
      const auto whole = static_cast<int>(shift);
      const float part = shift - static_cast<float>(whole);
      const float* row = &steps[station][whole];
      for (int i = 0; i < kOffsets / 4; ++i)
        vectors[i] += load(row + 4 * i) * (1 - part) + load(row + 4 * i + 1) * part;
    }
    const auto sums = bitsAs<std::array<float, kOffsets>>(vectors);
    for (int i = 1; i + 1 < kOffsets; ++i) {
      if (sums[i] <= most || sums[i] < sums[i - 1] || sums[i] <= sums[i + 1]) continue;
      most = sums[i];
      bestSlant = slant;
      bestOffset = static_cast<float>(i) - kMiddle +
                   (sums[i + 1] - sums[i - 1]) / (2 * (2 * sums[i] - sums[i - 1] - sums[i + 1]));
    }
  };
  for (int slant = -kMostSlant; slant <= kMostSlant; slant += 3) trySlant(slant);
  for (const int slant : {bestSlant - 1, bestSlant + 1}) trySlant(slant);
  const float halfSlant = static_cast<float>(bestSlant) / 2;
  return {side.from + outward * (bestOffset - halfSlant), side.to + outward * (bestOffset + halfSlant)};
}

}  // namespace

Quad placeSides(const Pyramid& pyramid, const Quad& rough, bool inverted, float slack, Work& work) {
  const LevelSampler sampler(pyramid, slack / 2);
  std::array<Side, 4> sides;
  for (int i = 0; i < 4; ++i)
    sides[i] = placeSide(sampler, inverted, {rough[i], rough[(i + 1) % 4]}, slack, work);
  Quad corners;
  for (int i = 0; i < 4; ++i) {
    const Side& before = sides[(i + 3) % 4];
    const Point along = sides[i].to - sides[i].from;
    corners[i] =
        sides[i].from + along * coordinatesOf(before.to - sides[i].from, along, before.to - before.from).x;
  }
  return corners;
}

void placeSides(const Pyramid& pyramid, Pose& pose, float slack, Work& work) {
  Quad corners = pose.corners();
  const bool mirrored = cross(corners[1] - corners[0], corners[3] - corners[0]) < 0;
  if (mirrored) std::swap(corners[1], corners[3]);
  corners = placeSides(pyramid, corners, pose.inverted, slack, work);
  if (mirrored) std::swap(corners[1], corners[3]);
  const Quad inSymbol = Homography{}.cornersOf(pose.shape.width, pose.shape.height);
  for (int i = 0; i < 4; ++i) pose.anchors.push({inSymbol[i], corners[i]});
  pose.toImage = Homography::onto(corners, inSymbol[2].x, inSymbol[2].y);
}

Point extendSide(const Pyramid& pyramid, Point vertex, Point end, Point inward, bool inverted, Work& work) {
  constexpr int kKnown = 24;
  constexpr int kSamples = 64;
  work.spend(kWorkToExtend);
  const Point step = (end - vertex) * (1.0F / kKnown);
  const LevelSampler sampler(pyramid, lengthOf(inward));
  std::array<float, kSamples> inside;
  std::array<float, kSamples> outside;
  sampler.alongLine(vertex + step * 0.5F + inward * kOffSide, step, kSamples, inside.data());
  sampler.alongLine(vertex + step * 0.5F - inward * kOffSide, step, kSamples, outside.data());
  float mean = 0;
  float gain = 0;
  float most = 0;
  for (int i = 0; i < kSamples; ++i) {
    const float contrast = (outside[i] - inside[i]) * (inverted ? -1.0F : 1.0F);
    if (i < kKnown) {
      mean += contrast / kKnown;
      continue;
    }
    gain += std::min(contrast, mean) - kShareOfPaleSide * mean;
    if (gain <= most) continue;
    most = gain;
    end = vertex + step * static_cast<float>(i + 1);
  }
  return end;
}

}  // namespace guardbar
