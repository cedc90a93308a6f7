#include "numeric/least_squares.hpp"

#include <algorithm>
#include <cmath>

#include "base/simd.hpp"

namespace guardbar {

using namespace simd;

void LeastSquares::factor() {
  for (int pivot = 0; pivot < unknowns_; ++pivot) {
    const float inverse = 1 / std::sqrt(std::max(matrix_[pivot][pivot], 1e-6F));
    inverseDiagonal_[pivot] = inverse;
    Vector& column = columns_[pivot] = {};
    for (int row = pivot + 1; row < unknowns_; ++row) column[row] = matrix_[row][pivot] * inverse;
    for (int row = pivot + 1; row < unknowns_; ++row) {
      for (int i = pivot & ~3; i <= row; i += 4) addTo(&matrix_[row][i], load(&column[i]) * -column[row]);
    }
  }
}

void LeastSquares::whiten(Vector& vector) const {
  for (int pivot = 0; pivot < unknowns_; ++pivot) {
    const float value = vector[pivot] * inverseDiagonal_[pivot];
    for (int i = pivot & ~3; i < unknowns_; i += 4) addTo(&vector[i], load(&columns_[pivot][i]) * -value);
    vector[pivot] = value;
  }
}

void LeastSquares::finish(Vector& vector) const {
  for (int pivot = unknowns_ - 1; pivot >= 0; --pivot) {
    vector[pivot] =
        (vector[pivot] - dot(columns_[pivot].data(), vector.data(), kMaxUnknowns)) * inverseDiagonal_[pivot];
  }
}

}  // namespace guardbar
