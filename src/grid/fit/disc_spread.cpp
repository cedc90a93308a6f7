#include "grid/fit/disc_spread.hpp"

#include <algorithm>
#include <cmath>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A disc is drawn in cells of a quarter module, in which a module's sides lie from each sample.
constexpr int kCellsPerModule = 4;
constexpr int kCells = 32;
/// Less than a cell would leave the derivatives to chance.
constexpr float kLeastSoftness = 0.2F;
constexpr float kLeastRadius = 0.1F;
constexpr float kMostExtent = 3.4F;
constexpr float kMostEllipticity = 0.55F;
/// A sample lies a quarter module from its neighbour, and less than a twentieth of a module more is left out.
constexpr float kRoundingOfReach = 0.7F;

}  // namespace

void Disc::limit() {
  values[Radius] = std::clamp(values[Radius], kLeastRadius, kMostExtent - 4 * kLeastSoftness);
  values[Softness] = std::clamp(values[Softness], kLeastSoftness, kMostExtent - values[Radius]);
  for (const Parameter part : {Stretch, Shear})
    values[part] = std::clamp(values[part], -kMostEllipticity, kMostEllipticity);
}

float Disc::sigma() const {
  // From the moments of the edge's position, whose variance is a fifth of the softness squared.
  const float radius = square(values[Radius]);
  const float edge = square(values[Softness]) / 5;
  return std::sqrt((square(radius) + 6 * radius * edge + 2 * square(edge)) / (radius + edge)) / 2;
}

int Kernel::reachOf(const Disc& disc) {
  // The outer half of the soft edge holds next to nothing.
  const float extent = disc.values[Disc::Radius] + disc.values[Disc::Softness] / 2;
  const float longest = 1 + (std::abs(disc.values[Disc::Stretch]) + std::abs(disc.values[Disc::Shear])) / 2;
  return std::clamp(static_cast<int>(extent * longest + kRoundingOfReach), 1, kMostReach);
}

Kernel::Kernel(const Disc& disc, int reach) : reach(reach) {
  const auto [radius, softness, stretch, shear] = disc.values;
  constexpr int kMiddle = kCells / 2;
  const int first = kMiddle - kCellsPerModule * (reach + 1);
  // Each row holds the sums of the cells above it, so that a difference of two rows sums a module's height.
  std::array<std::array<float, kCells>, kCells + 1> above{};
  for (int y = first; y < kCells - first; ++y) {
    const float v = (static_cast<float>(y - kMiddle) + 0.5F) / kCellsPerModule;
    for (int x = first; x < kCells - first; x += 4) {
      const F32 u = (kLaneIndex + (static_cast<float>(x - kMiddle) + 0.5F)) / kCellsPerModule;
      const F32 distance = sqrt(((1 + stretch) * u + 2 * shear * v) * u + (1 - stretch) * v * v);
      const F32 inward = clamp((radius + softness - distance) / (2 * softness), 0, 1);
      store(&above[y + 1][x], load(&above[y][x]) + inward * inward * (3 - 2 * inward));
    }
  }
  F32 total{};
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      F32& tap = taps[(y + kMostReach) * kSide + x + kMostReach];
      for (int lane = 0; lane < 4; ++lane) {
        const int left = kMiddle + kCellsPerModule * x - 3 + 2 * (lane % 2);
        const int top = kMiddle + kCellsPerModule * y - 3 + 2 * (lane / 2);
        tap[lane] = sum(load(&above[top + kCellsPerModule][left]) - load(&above[top][left]));
      }
      total += tap;
    }
  }
  for (F32& tap : taps) tap /= total;
}

}  // namespace guardbar
