#include "numeric/regression.hpp"

#include "base/simd.hpp"

namespace guardbar {

void Regression::reset(int unknowns) {
  system_.reset(unknowns);
  vector_ = {};
}

void Regression::add(std::span<const float> row, float target, float weight) {
  LeastSquares::Vector padded;
  simd::store(&padded[system_.paddedUnknowns() - 4], simd::F32{});
  for (std::size_t i = 0; i < row.size(); ++i) {
    padded[i] = row[i];
    vector_[i] += weight * target * row[i];
  }
  system_.addRow(padded.data(), weight);
}

void Regression::pull(int unknown, float target, float weight) {
  system_.at(unknown, unknown) += weight;
  vector_[unknown] += weight * target;
}

bool Regression::solve() {
  if (!system_.factor()) return false;
  system_.solve(vector_.data());
  return true;
}

}  // namespace guardbar
