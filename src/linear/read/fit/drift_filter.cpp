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
/// The stretch's column of J is kept this many times smaller, and no value larger than this, so that no sum
/// of products overflows.
constexpr float kStretchUnit = 16;
constexpr float kMostInk = 4;
constexpr float kPerProduct = 1 / square(kInkUnits);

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
  // The light up to each cell's start, from the cell before the window on.
  std::array<float, kMaxWindow + 4> integrals;
  for (int i = 0; i < roundUp(cells) + 4; i += 4)
    store(&integrals[i], light.integral(position + step * (kLaneIndex + static_cast<float>(i - lag - 1))));
  // In a bar, ink is counted down from 1, so that one set of templates serves both colours.
  const float sign = sign_;
  const float perLight = -sign / estimate.levels.contrast;
  const float offset = (startsWithBar ? 1.0F : 0.0F) - perLight * estimate.levels.paper;
  const float perSum = perLight / step;
  const auto inkFrom = [&](int cell) {
    return offset + perSum * (load(&integrals[cell + 2]) - load(&integrals[cell + 1]));
  };

  for (int i = 0; i < cells; i += 4) {
    const F32 cell = kLaneIndex + static_cast<float>(i);
    const auto put = [i, inside = cell < static_cast<float>(cells)](Column& column, F32 values) {
      const auto units = bitsAs<I16>(round(clamp(values, -kMostInk, kMostInk) * kInkUnits) & inside);
      store(&column[i], __builtin_shufflevector(units, I16{}, 0, 2, 4, 6, 8, 8, 8, 8));
    };
    // A shift changes a cell by the slope of the ink, and a stretch by that times the way from the start.
    static_assert(kCellsPerModule == 2, "The cells on each side of one are a module apart.");
    const F32 ink = inkFrom(i);
    const F32 byShift = inkFrom(i + 1) - inkFrom(i - 1);
    const F32 byStretch = byShift * (cell + (0.5F - static_cast<float>(lag))) * (1.0F / kCellsPerModule);
    const F32 tail = i < kTailCells ? sign * load(&estimate.tail[i]) : F32{};
    put(data_, ink - tail - byShift * guess[Drift::kShift] - byStretch * guess[Drift::kStretch]);
    put(jacobian_[Drift::kShift], byShift);
    put(jacobian_[Drift::kStretch], byStretch * (1 / kStretchUnit));
    put(jacobian_[Drift::kOffset], splat(sign));
    put(jacobian_[Drift::kGain], ink - kMidInk);
  }

  I32 energy{};
  for (int i = 0; i < cells; i += 8) energy += dotPairs(loadAs<I16>(&data_[i]), loadAs<I16>(&data_[i]));
  energy_ = sum(toFloat(energy)) * kPerProduct;
  pull_ = timesJacobian(data_);
  Covariance gram;  // J'J.
  for (int row = 0; row < 4; ++row) gram[row] = timesJacobian(jacobian_[row]);
  gram[Drift::kStretch] *= kStretchUnit;

  // `gain_` holds P, and (P J'J + v I) G = P.
  Covariance left;
#pragma GCC unroll 4
  for (int row = 0; row < 4; ++row) {
    left[row] = weighted(gram, gain_[row]);
    left[row][row] += variance;
  }
  solve(left, gain_);
}

/// J' times a column.
F32 Window::timesJacobian(const Column& column) const {
  std::array<I32, 4> sums{};
  for (int i = 0; i < size_; i += 8) {
#pragma GCC unroll 4
    for (int row = 0; row < 4; ++row)
      sums[row] += dotPairs(loadAs<I16>(&column[i]), loadAs<I16>(&jacobian_[row][i]));
  }
  const auto pairsOf = [](I32 a, I32 b) {
    return __builtin_shufflevector(a, b, 0, 2, 4, 6) + __builtin_shufflevector(a, b, 1, 3, 5, 7);
  };
  return toFloat(pairsOf(pairsOf(sums[0], sums[1]), pairsOf(sums[2], sums[3]))) *
         (F32{1, kStretchUnit, 1, 1} * kPerProduct);
}

Window::Match Window::match(const float* pictures) const {
  I32 overlap{};  // d.t
  I32 byShift{};
  I32 byStretch{};
  I32 byGain{};
  for (int i = 0; i < size_; i += 2, pictures += 4) {
    const auto times = [i, twoCells = loadAs<I16>(pictures)](const Column& column) {
      return dotPairs(twoCells, bitsAs<I16>(I32{} + loadAs<std::int32_t>(&column[i])));
    };
    overlap += times(data_);
    byShift += times(jacobian_[Drift::kShift]);
    byStretch += times(jacobian_[Drift::kStretch]);
    byGain += times(jacobian_[Drift::kGain]);
  }
  const std::array<F32, 4> b{pull_[Drift::kShift] - toFloat(byShift) * kPerProduct,
                             pull_[Drift::kStretch] - toFloat(byStretch) * (kStretchUnit * kPerProduct),
                             pull_[Drift::kOffset] - sign_ * load(pictures),
                             pull_[Drift::kGain] - toFloat(byGain) * kPerProduct};
  const F32 templateEnergy = load(pictures + 4);
  Match match{energy_ - toFloat(overlap) * (2 * kPerProduct) + templateEnergy, {}};
#pragma GCC unroll 4
  for (int row = 0; row < 4; ++row) {
    match.correction[row] = -weighted(b, gain_[row]);
    match.error += match.correction[row] * b[row];
  }
  return match;
}

}  // namespace guardbar
