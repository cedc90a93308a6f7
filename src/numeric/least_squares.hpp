#pragma once

#include <array>

namespace guardbar {

/// The normal equations A x = g of a least-squares problem, where A = J'J and g = J'r for a Jacobian J and
/// residuals r. They are solved by Cholesky's method, A = L L' (Golub and Van Loan, Matrix
/// Computations, 4.2).
///
/// The cost depends on the number of unknowns, not on `kMaxUnknowns`. Vectors are worked on four values at a
/// time, so each has room for `paddedUnknowns()` values, and is 0 past the unknowns.
class LeastSquares {
 public:
  static constexpr int kMaxUnknowns = 48;
  using Vector = std::array<float, kMaxUnknowns>;

  /// Sets A to zero.
  void reset(int unknowns);
  [[nodiscard]] int paddedUnknowns() const { return stride_; }

  /// An entry of A. Only the lower triangle is read: `column <= row`.
  float& at(int row, int column) { return matrix_[row * stride_ + column]; }

  /// Adds one row of J to A. The caller adds `weight * residual * row` to g.
  void addRow(const float* row, float weight = 1);

  /// Finds L, and spoils A. Returns false, and leaves nothing to solve with, when the data do not determine
  /// every unknown (A is not positive definite to a float's precision) or are not finite.
  [[nodiscard]] bool factor();

  /// Turns g into x.
  void solve(float* vector) const {
    whiten(vector);
    finish(vector);
  }
  /// The first half of `solve`: w = L^-1 g. The step x would lower the squared error by |w|^2.
  void whiten(float* vector) const;
  /// The second half: x = L'^-1 w.
  void finish(float* vector) const;

 private:
  int unknowns_ = 0;
  int stride_ = 0;
  std::array<float, kMaxUnknowns * kMaxUnknowns> matrix_{};
  std::array<float, kMaxUnknowns * kMaxUnknowns> columns_{};  ///< Of L, with 0 on and above the diagonal.
  Vector inverseDiagonal_{};
};

}  // namespace guardbar
