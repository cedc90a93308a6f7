#pragma once

#include <array>

namespace guardbar {

/// Normal equations, solved by Cholesky's method.
class LeastSquares {
 public:
  static constexpr int kMaxUnknowns = 28;
  using Vector = std::array<float, kMaxUnknowns>;

  void reset(int unknowns) {
    unknowns_ = unknowns;
    matrix_ = {};
  }
  /// Only the lower triangle is used: `column <= row`.
  float& at(int row, int column) { return matrix_[row][column]; }

  /// Replaces the matrix A by L, with A = L * transpose(L).
  void factor();

  /// Multiplies by the inverse of L. The squared length of the result is the fall in the squared error.
  void whiten(Vector& vector) const;

  /// Multiplies by the inverse of L's transpose, which turns a whitened gradient into the solution.
  void finish(Vector& vector) const;

 private:
  int unknowns_ = 0;
  std::array<Vector, kMaxUnknowns> matrix_{};
  std::array<Vector, kMaxUnknowns> columns_{};  ///< Of L, below the diagonal.
  Vector inverseDiagonal_{};
};

}  // namespace guardbar
