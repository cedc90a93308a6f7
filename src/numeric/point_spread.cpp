#include "numeric/point_spread.hpp"

#include <algorithm>
#include <utility>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kSpan = 2 * EdgeTable::kReach;
constexpr int kPhases = EdgeTable::kPhases;
/// (1 - z^2 / 35)^16 is all but a Gaussian, and has the same variance. The floor on its base avoids
/// subnormals.
constexpr float kBellWidth = 35;
constexpr int kBellSquarings = 4;
constexpr float kBellFloor = 0.1F;
/// A disc seen edge on has the density sqrt(R^2 - z^2), and a variance of 1 when R is 2.
constexpr float kDiscRadius = 2;

using Rows = std::array<std::array<float, kSpan>, kPhases>;

F32 distanceAt(int phase, int cell) {
  return kLaneIndex + (static_cast<float>(cell - EdgeTable::kReach) + static_cast<float>(phase) / kPhases);
}

/// Scales a density to an area of 1, and integrates it by the trapezium rule.
void integrate(Rows& density, Rows& integral) {
  std::array<float, kSpan> sums{};
  for (const auto& row : density) {
    for (int cell = 0; cell < kSpan; cell += 4) addTo(&sums[cell], load(&row[cell]));
  }
  float total = 0;
  for (float& sum : sums) total += std::exchange(sum, total);
  for (int cell = 0; cell < kSpan; cell += 4) {
    F32 before = load(&sums[cell]) / total;
    for (int phase = 0; phase < kPhases; ++phase) {
      const F32 share = load(&density[phase][cell]) * (1 / total);
      store(&integral[phase][cell], before + share / 2);
      store(&density[phase][cell], share * static_cast<float>(kPhases));
      before += share;
    }
  }
}

}  // namespace

EdgeResponse::EdgeResponse() {
  for (int phase = 0; phase < kPhases; ++phase)
    std::fill_n(step.row(phase) + kSpan, EdgeTable::kPadding, 1.0F);
}

void EdgeResponse::assign(Blur blur) {
  Rows gaussian;
  Rows disc;
  const float perSigma = 1 / (blur.sigma * kCellsPerModule);
  for (int phase = 0; phase < kPhases; ++phase) {
    for (int cell = 0; cell < kSpan; cell += 4) {
      const F32 z = distanceAt(phase, cell) * perSigma;
      F32 bell = max(1 - z * z * (1 / kBellWidth), splat(kBellFloor));
      for (int i = 0; i < kBellSquarings; ++i) bell *= bell;
      store(&gaussian[phase][cell], bell);
      store(&disc[phase][cell], sqrt(max(kDiscRadius * kDiscRadius - z * z, F32{})));
    }
  }
  Rows gaussianStep;
  Rows discStep;
  integrate(gaussian, gaussianStep);
  integrate(disc, discStep);
  for (int phase = 0; phase < kPhases; ++phase) {
    for (int cell = 0; cell < kSpan; cell += 4) {
      const F32 difference = load(&discStep[phase][cell]) - load(&gaussianStep[phase][cell]);
      const F32 density =
          load(&gaussian[phase][cell]) * (1 - blur.disc) + load(&disc[phase][cell]) * blur.disc;
      store(step.row(phase) + cell, load(&gaussianStep[phase][cell]) + blur.disc * difference);
      store(slope.row(phase) + cell, density);
      store(bySigma.row(phase) + cell, -density * distanceAt(phase, cell));
      store(byDisc.row(phase) + cell, difference);
    }
  }
}

}  // namespace guardbar
