#include "numeric/least_squares.hpp"

#include <algorithm>
#include <cmath>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// An unknown is undetermined when the others explain all but this share of its column: what is left is then
/// no more than rounding.
constexpr float kLeastPivotShare = 2e-6F;

}  // namespace

void LeastSquares::reset(int unknowns) {
  unknowns_ = unknowns;
  stride_ = roundUp(unknowns);
  std::fill_n(matrix_.begin(), unknowns * stride_, 0.0F);
}

void LeastSquares::addRow(const float* row, float weight) {
  for (int i = 0; i < unknowns_; ++i) {
    for (int j = 0; j <= i; j += 4) addTo(&at(i, j), load(row + j) * (weight * row[i]));
  }
}

bool LeastSquares::factor() {
  Vector leastPivots;
  for (int i = 0; i < unknowns_; ++i) leastPivots[i] = kLeastPivotShare * std::abs(at(i, i));
  std::fill_n(columns_.begin(), unknowns_ * stride_, 0.0F);
  for (int pivot = 0; pivot < unknowns_; ++pivot) {
    if (!(at(pivot, pivot) > leastPivots[pivot])) return false;
    const float inverse = inverseDiagonal_[pivot] = 1 / std::sqrt(at(pivot, pivot));
    float* column = &columns_[pivot * stride_];
    for (int row = pivot + 1; row < unknowns_; ++row) column[row] = at(row, pivot) * inverse;
    for (int row = pivot + 1; row < unknowns_; ++row) {
      for (int i = pivot & ~3; i <= row; i += 4) addTo(&at(row, i), load(column + i) * -column[row]);
    }
  }
  return true;
}

void LeastSquares::whiten(float* vector) const {
  for (int pivot = 0; pivot < unknowns_; ++pivot) {
    const float value = vector[pivot] * inverseDiagonal_[pivot];
    const float* column = &columns_[pivot * stride_];
    for (int i = pivot & ~3; i < unknowns_; i += 4) addTo(vector + i, load(column + i) * -value);
    vector[pivot] = value;
  }
}

void LeastSquares::finish(float* vector) const {
  for (int pivot = unknowns_ - 1; pivot >= 0; --pivot)
    vector[pivot] =
        (vector[pivot] - dot(&columns_[pivot * stride_], vector, stride_)) * inverseDiagonal_[pivot];
}

}  // namespace guardbar
