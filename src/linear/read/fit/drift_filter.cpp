#include "linear/read/fit/drift_filter.hpp"

#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Standard deviations at the start, and of the drift over seven modules. More drift follows rougher
/// labels, and lets wrong characters fit.
constexpr float kStartShift = 0.9F;
constexpr float kStartStretch = 0.06F;
constexpr float kStartOffset = 0.05F;
constexpr float kStartGain = 0.2F;
constexpr float kShiftDrift = 0.06F;
constexpr float kStretchDrift = 0.022F;
constexpr float kOffsetDrift = 0.025F;
constexpr float kGainDrift = 0.04F;

/// Solves `left * result = right` in place of `right`, for a `left` that needs no pivoting.
void solve(Covariance& left, Covariance& right) {
#pragma GCC unroll 4
  for (int pivot = 0; pivot < 4; ++pivot) {
    const float scale = 1 / left[pivot][pivot];
    left[pivot] *= scale;
    right[pivot] *= scale;
#pragma GCC unroll 4
    for (int row = 0; row < 4; ++row) {
      if (row == pivot) continue;
      const float factor = left[row][pivot];
      left[row] -= factor * left[pivot];
      right[row] -= factor * right[pivot];
    }
  }
}

F32 weighted(const std::array<F32, 4>& rows, F32 weights) {
  return rows[0] * weights[0] + rows[1] * weights[1] + rows[2] * weights[2] + rows[3] * weights[3];
}

}  // namespace

Estimate firstEstimate(float position, float module, Levels levels, const Tail& tail) {
  const Covariance covariance{F32{square(kStartShift), 0, 0, 0}, F32{0, square(kStartStretch), 0, 0},
                              F32{0, 0, square(kStartOffset), 0}, F32{0, 0, 0, square(kStartGain)}};
  return {covariance, tail, position, module, levels};
}

Estimate advanced(const Estimate& estimate, const Observation& observation, float trend) {
  const F32 correction = observation.correction;
  Estimate next{
      observation.covariance, {}, observation.end, estimate.module * (1 + correction[1] + trend), {}};
  next.levels.contrast = estimate.levels.contrast / (1 + correction[3]);
  next.levels.paper = estimate.levels.paper + next.levels.contrast * (correction[2] - correction[3] / 2);

  const float sign = observation.startsWithBar ? -1 : 1;
  for (int i = 0; i < kTailCells; i += 4) store(&next.tail[i], sign * load(observation.tail + i));
  for (int i = observation.cells; i < kTailCells; ++i) next.tail[i - observation.cells] += estimate.tail[i];

  // An error in the stretch becomes one in the shift, over the character's width.
  const float modules = static_cast<float>(observation.cells) / kCellsPerModule;
  next.covariance[0] += modules * next.covariance[1];
  for (F32& row : next.covariance) row[0] += modules * row[1];
  const F32 drift{kShiftDrift, kStretchDrift, kOffsetDrift, kGainDrift};
  for (int row = 0; row < 4; ++row) next.covariance[row][row] += square(drift[row]) * modules / 7;
  return next;
}

Window::Window(const Light& light, const Estimate& estimate, bool startsWithBar, int lag, int cells,
               float variance)
    : gain_(estimate.covariance), sign_(startsWithBar ? -1 : 1), variance_(variance), size_(cells) {
  const float step = estimate.module / kCellsPerModule;
  std::array<float, kMaxWindow + 2> ink;
  light.resample(estimate.position - step * static_cast<float>(lag + 1), step, cells + 2, ink.data());
  // In a bar, ink is counted down from 1, so that one set of templates serves both colours.
  const float sign = sign_;
  const float scale = -sign / estimate.levels.contrast;
  const float offset = (startsWithBar ? 1.0F : 0.0F) - scale * estimate.levels.paper;
  for (int i = 0; i < cells + 2; ++i) ink[i] = offset + scale * ink[i];

  Covariance gram{};
  F32 pull{};
  float energy = 0;
  for (int i = 0; i < cells; ++i) {
    const float data = ink[i + 1] - (i < kTailCells ? sign * estimate.tail[i] : 0);
    const float slope = ink[i + 2] - ink[i];
    const F32 row{slope, slope * (static_cast<float>(i - lag) + 0.5F) / kCellsPerModule, sign,
                  ink[i + 1] - 0.5F};
    const Cell cell = cells_[i] = {splat(data), splat(row[0]), splat(row[1]), splat(row[3])};
    gram[0] += row * cell.shift;
    gram[1] += row * cell.stretch;
    gram[2] += row * sign;
    gram[3] += row * cell.gain;
    pull += row * cell.data;
    energy += data * data;
  }
  pull_ = pull;
  energy_ = energy;
  Covariance left;
  for (int row = 0; row < 4; ++row) {
    left[row] = weighted(gram, gain_[row]);
    left[row][row] += variance;
  }
  solve(left, gain_);
}

Window::Match Window::match(const float* pictures) const {
  F32 overlap{};
  std::array<F32, 4> residue{splat(pull_[0]), splat(pull_[1]), F32{}, splat(pull_[3])};
  for (int i = 0; i < size_; ++i, pictures += 4) {
    const F32 level = load(pictures);
    overlap += level * cells_[i].data;
    residue[0] -= level * cells_[i].shift;
    residue[1] -= level * cells_[i].stretch;
    residue[2] += level;
    residue[3] -= level * cells_[i].gain;
  }
  residue[2] = pull_[2] - sign_ * residue[2];
  Match match{energy_ - 2 * overlap + load(pictures), {}};
  for (int row = 0; row < 4; ++row) {
    match.correction[row] = -weighted(residue, gain_[row]);
    match.error += match.correction[row] * residue[row];
  }
  return match;
}

}  // namespace guardbar
