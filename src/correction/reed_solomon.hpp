#pragma once

#include <span>

#include "correction/galois_field.hpp"
#include "guardbar/fixed_vector.hpp"
#include "guardbar/inspection.hpp"

namespace guardbar {

/// The codewords of an Aztec symbol of 32 layers, which are all one block.
constexpr int kMaxBlockLength = 1'664;

/// A block is the coefficients of a polynomial, the highest first, with the check codewords last. It is sound
/// when it is 0 at `checkCount` successive powers of the field's generator g.
struct BlockCode {
  Field field;
  int firstRoot = 1;  ///< The exponent of the first of those powers: 0 in QR Code, 1 in the other formats.
  int checkCount = 0;
  /// Check codewords that the format keeps for detecting errors, and that must not be spent on repairs.
  int reserved = 0;
};

/// Decodes errors and erasures. Erasures can be added between attempts, and each costs one pass over the
/// syndromes. It is large, so keep it on the heap.
///
/// With damage e_k at the places X_k = g^(length - 1 - position), the syndromes are
/// S_j = sum of e_k X_k^(firstRoot + j). Each erasure multiplies S(x) by (1 - X x), which removes its term
/// from all but the first coefficients (Forney, 1965). The rest follow a recurrence whose polynomial is the
/// product of (1 - X_k x) over the errors, and the shortest such recurrence is found as by Massey (1969).
class ReedSolomon {
 public:
  /// Begins on a block, with no erasures. Its values are below the field's size, and its length is below that
  /// too, at least `code.checkCount` and at most `kMaxBlockLength`.
  void start(const BlockCode& code, std::span<InspectedCodeword> block);

  /// Declares a codeword unknown. Each position at most once, and at most `checkCount` in all.
  void erase(int position);
  [[nodiscard]] int erasures() const { return erasures_; }

  /// Looks for at most `mostErrors` errors beside the erasures, and returns their number. Twice `mostErrors`
  /// plus the erasures must not exceed `checkCount`. On success the block is sound and its states are set;
  /// otherwise the result is -1 and the block is unchanged.
  int repair(int mostErrors);

  /// At how many of the powers that follow the code's own the block is 0 too.
  [[nodiscard]] int furtherRoots() const;

  /// The multiplications since `start`.
  [[nodiscard]] int steps() const { return steps_; }

 private:
  using Polynomial = std::array<std::uint16_t, kMaxBlockLength + 1>;  ///< The lowest coefficient first.

  [[nodiscard]] int exponentAt(int position) const { return static_cast<int>(block_.size()) - 1 - position; }
  int evaluate(const Polynomial& polynomial, int degree, int x);
  int productCoefficient(int index, int locatorDegree);
  int findLocator(int mostErrors);
  bool findErrors(int count);
  void subtractDamage(int errors);

  GaloisField field_;
  BlockCode code_;
  std::span<InspectedCodeword> block_;
  Polynomial syndromes_{};  ///< Times (1 - X x) for each erasure.
  Polynomial locator_{};
  Polynomial earlier_{};  ///< The locator as it was before it last grew.
  Polynomial spare_{};
  FixedVector<std::uint16_t, kMaxBlockLength> damaged_;  ///< Positions: the erasures, then the errors.
  int erasures_ = 0;
  int steps_ = 0;
};

}  // namespace guardbar
