#include "grid/find/probe.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

constexpr float kLeastPixelsPerModule = 2;
/// The share of a line's range that is added to each step, so that a flat line with one step does not
/// alternate.
constexpr float kIdleStep = 0.1F;

float narrowerModule(const Homography& toImage) {
  return std::min(lengthOf(toImage.at(Point{1, 0}) - toImage.origin),
                  lengthOf(toImage.at(Point{0, 1}) - toImage.origin));
}

}  // namespace

Probe::Probe(const Pyramid& pyramid, const Homography& toImage, bool inverted)
    : toImage_(toImage),
      sampler_(pyramid, narrowerModule(toImage) / kLeastPixelsPerModule),
      inverted_(inverted) {}

void Probe::darkness(Point first, Point step, int count, float* levels) const {
  F32 index = kLaneIndex;
  for (int i = 0; i < count; i += 4, index += 4) {
    const auto [x, y] = toImage_.at(first.x + 0.5F + index * step.x, first.y + 0.5F + index * step.y);
    const F32 gray = sampler_.at(x, y);
    store(levels + i, (inverted_ ? gray : 255 - gray) * sampler_.isInside(x, y));
  }
}

float Probe::alternation(Point first, Point step, int count) const {
  std::array<float, roundUp(kMaxGridSide)> levels;
  darkness(first, step, count, levels.data());
  return alternationOf(std::span(levels).first(count));
}

float alternationOf(std::span<const float> darkness) {
  const auto count = static_cast<int>(darkness.size());
  float signedSteps = 0;
  float steps = 0;
  float largest = 0;
  for (int i = 1; i < count; ++i) {
    const float change = darkness[i] - darkness[i - 1];
    signedSteps += i % 2 == 0 ? change : -change;
    steps += std::abs(change);
    largest = std::max(largest, std::abs(change));
  }
  return (1 + kIdleStep) * signedSteps / (steps + kIdleStep * largest * static_cast<float>(count - 1) + 1);
}

}  // namespace guardbar
