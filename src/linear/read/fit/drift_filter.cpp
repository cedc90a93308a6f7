#include "linear/read/fit/drift_filter.hpp"

#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Standard deviations of the four corrections.
struct Deviations {
  float shift;
  float stretch;
  float offset;
  float gain;

  [[nodiscard]] F32 variances() const {
    return F32{square(shift), square(stretch), square(offset), square(gain)};
  }
};

constexpr Deviations kAtStart{.shift = 0.9F, .stretch = 0.06F, .offset = 0.05F, .gain = 0.2F};
/// The random walk over `kModulesOfDrift`. More drift follows rougher labels, and lets wrong characters fit.
constexpr Deviations kDrift{.shift = 0.06F, .stretch = 0.022F, .offset = 0.025F, .gain = 0.04F};
constexpr float kModulesOfDrift = 7;
/// The ink that a change of gain leaves as it is.
constexpr float kMidInk = 0.5F;

void addToDiagonal(Covariance& matrix, F32 amounts) {
  for (int row = 0; row < 4; ++row) matrix[row][row] += amounts[row];
}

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
  Estimate estimate{{}, tail, position, module, levels};
  addToDiagonal(estimate.covariance, kAtStart.variances());
  return estimate;
}

Estimate advanced(const Estimate& estimate, const Observation& observation, float trend) {
  // The correction is taken into the estimate, which leaves the state at 0 again.
  const F32 correction = observation.correction;
  const float module = estimate.module * (1 + correction[Drift::kStretch] + trend);
  const float contrast = estimate.levels.contrast / (1 + correction[Drift::kGain]);
  const float paper =
      estimate.levels.paper + contrast * (correction[Drift::kOffset] - correction[Drift::kGain] * kMidInk);
  Estimate next{observation.covariance, {}, observation.end, module, {paper, contrast}};

  const float sign = observation.startsWithBar ? -1 : 1;
  for (int i = 0; i < kTailCells; i += 4) store(&next.tail[i], sign * load(observation.tail + i));
  for (int i = observation.cells; i < kTailCells; ++i) next.tail[i - observation.cells] += estimate.tail[i];

  // P becomes F P F' + Q. F adds the stretch, times the character's width, to the shift; Q is the drift.
  const float modules = static_cast<float>(observation.cells) / kCellsPerModule;
  next.covariance[Drift::kShift] += modules * next.covariance[Drift::kStretch];
  for (F32& row : next.covariance) row[Drift::kShift] += modules * row[Drift::kStretch];
  addToDiagonal(next.covariance, kDrift.variances() * modules / kModulesOfDrift);
  return next;
}

Window::Window(const Light& light, const Estimate& estimate, bool startsWithBar, int lag, int cells,
               float variance, F32 guess)
    : gain_(estimate.covariance), sign_(startsWithBar ? -1 : 1), variance_(variance), size_(cells) {
  const float step = estimate.module * (1 + guess[Drift::kStretch]) / kCellsPerModule;
  const float position = estimate.position + estimate.module * guess[Drift::kShift];
  std::array<float, kMaxWindow + 2> ink;
  light.resample(position - step * static_cast<float>(lag + 1), step, cells + 2, ink.data());
  // In a bar, ink is counted down from 1, so that one set of templates serves both colours.
  const float sign = sign_;
  const float scale = -sign / estimate.levels.contrast;
  const float offset = (startsWithBar ? 1.0F : 0.0F) - scale * estimate.levels.paper;
  for (int i = 0; i < cells + 2; ++i) ink[i] = offset + scale * ink[i];

  Covariance gram{};  // J'J.
  F32 pull{};
  float energy = 0;
  for (int i = 0; i < cells; ++i) {
    // A shift changes a cell by the slope of the ink, and a stretch by that times the way from the start.
    static_assert(kCellsPerModule == 2, "The cells on each side of one are a module apart.");
    const float slope = ink[i + 2] - ink[i];
    const float modulesIn = static_cast<float>(2 * (i - lag) + 1) / (2 * kCellsPerModule);
    const F32 row{slope, slope * modulesIn, sign, ink[i + 1] - kMidInk};
    const float data = ink[i + 1] - (i < kTailCells ? sign * estimate.tail[i] : 0) -
                       row[Drift::kShift] * guess[Drift::kShift] -
                       row[Drift::kStretch] * guess[Drift::kStretch];
    const Cell cell = cells_[i] = {splat(data), splat(row[Drift::kShift]), splat(row[Drift::kStretch]),
                                   splat(row[Drift::kGain])};
    gram[Drift::kShift] += row * cell.shift;
    gram[Drift::kStretch] += row * cell.stretch;
    gram[Drift::kOffset] += row * sign;
    gram[Drift::kGain] += row * cell.gain;
    pull += row * cell.data;
    energy += data * data;
  }
  pull_ = pull;
  energy_ = energy;

  // `gain_` holds P, and (P J'J + v I) G = P.
  Covariance left;
  for (int row = 0; row < 4; ++row) {
    left[row] = weighted(gram, gain_[row]);
    left[row][row] += variance;
  }
  solve(left, gain_);
}

Window::Match Window::match(const float* pictures) const {
  F32 overlap{};  // d.t
  F32 total{};
  std::array<F32, 4> b{splat(pull_[0]), splat(pull_[1]), splat(pull_[2]), splat(pull_[3])};
  for (int i = 0; i < size_; ++i, pictures += 4) {
    const F32 level = load(pictures);
    overlap += level * cells_[i].data;
    total += level;
    b[Drift::kShift] -= level * cells_[i].shift;
    b[Drift::kStretch] -= level * cells_[i].stretch;
    b[Drift::kGain] -= level * cells_[i].gain;
  }
  b[Drift::kOffset] -= sign_ * total;
  const F32 templateEnergy = load(pictures);
  Match match{energy_ - 2 * overlap + templateEnergy, {}};
  for (int row = 0; row < 4; ++row) {
    match.correction[row] = -weighted(b, gain_[row]);
    match.error += match.correction[row] * b[row];
  }
  return match;
}

}  // namespace guardbar
