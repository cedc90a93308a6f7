#include "correction/reed_solomon.hpp"

#include <algorithm>

namespace guardbar {

void ReedSolomon::start(const BlockCode& code, std::span<InspectedCodeword> block) {
  field_.use(code.field);
  code_ = code;
  block_ = block;
  erasures_ = 0;
  const int length = static_cast<int>(block.size());
  const int order = field_.order();
  steps_ = length * code.checkCount;
  std::fill_n(syndromes_.data(), code.checkCount, 0);
  for (int position = 0; position < length; ++position) {
    InspectedCodeword& codeword = block[position];
    codeword.state = CodewordState::Lost;
    if (codeword.value == 0) continue;
    const int step = exponentAt(position);
    int exponent = field_.log(codeword.value) + code.firstRoot * step;
    for (int j = 0; j < code.checkCount; ++j, exponent += step) {
      if (exponent >= order) exponent -= order;
      syndromes_[j] = field_.add(syndromes_[j], field_.power(exponent));
    }
  }
}

void ReedSolomon::erase(int position) {
  const int factor = field_.negate(field_.power(exponentAt(position)));
  for (int j = code_.checkCount - 1; j > 0; --j) {
    syndromes_[j] = field_.add(syndromes_[j], field_.multiply(factor, syndromes_[j - 1]));
  }
  steps_ += code_.checkCount;
  damaged_.resize(erasures_++);
  damaged_.push(position);
}

int ReedSolomon::repair(int mostErrors) {
  const int errors = findLocator(mostErrors);
  if (errors < 0 || !findErrors(errors)) return -1;
  subtractDamage(errors);
  return errors;
}

int ReedSolomon::furtherRoots() const {
  int count = 0;
  for (; code_.checkCount + count < static_cast<int>(block_.size()); ++count) {
    const int x = field_.power(code_.firstRoot + code_.checkCount + count);
    int sum = 0;
    for (const InspectedCodeword& codeword : block_)
      sum = field_.add(field_.multiply(sum, x), codeword.value);
    if (sum != 0) break;
  }
  return count;
}

int ReedSolomon::evaluate(const Polynomial& polynomial, int degree, int x) {
  int sum = 0;
  for (int i = degree; i >= 0; --i) sum = field_.add(field_.multiply(sum, x), polynomial[i]);
  steps_ += 2 * degree;  // Each step waits for the last, and so takes twice as long.
  return sum;
}

/// One coefficient of the syndromes times the locator.
int ReedSolomon::productCoefficient(int index, int locatorDegree) {
  int sum = 0;
  for (int i = std::min(locatorDegree, index); i >= 0; --i) {
    sum = field_.add(sum, field_.multiply(locator_[i], syndromes_[index - i]));
  }
  steps_ += locatorDegree + 1;
  return sum;
}

/// Returns the length of the shortest recurrence, or -1 as soon as that exceeds `mostErrors`.
int ReedSolomon::findLocator(int mostErrors) {
  std::fill_n(locator_.data(), mostErrors + 1, 0);
  locator_[0] = earlier_[0] = 1;
  int degree = 0;
  int earlierDegree = 0;
  int earlierMiss = 1;
  int shift = 1;
  for (int n = 0; erasures_ + n < code_.checkCount; ++n, ++shift) {
    const int miss = productCoefficient(erasures_ + n, degree);
    if (miss == 0) continue;
    const bool grows = 2 * degree <= n;
    if (grows && n + 1 - degree > mostErrors) return -1;
    if (grows) std::copy_n(locator_.data(), degree + 1, spare_.data());
    const int factor = field_.negate(field_.divide(miss, earlierMiss));
    for (int i = 0; i <= earlierDegree; ++i) {
      locator_[i + shift] = field_.add(locator_[i + shift], field_.multiply(factor, earlier_[i]));
    }
    steps_ += earlierDegree + 1;
    if (!grows) continue;
    std::copy_n(spare_.data(), degree + 1, earlier_.data());
    earlierDegree = degree;
    earlierMiss = miss;
    degree = n + 1 - degree;
    shift = 0;
  }
  return degree;
}

/// Whether the locator has `count` roots, all at codewords that are not erased.
bool ReedSolomon::findErrors(int count) {
  damaged_.resize(erasures_);
  const int length = static_cast<int>(block_.size());
  for (int position = 0; position < length && damaged_.size() < erasures_ + count; ++position) {
    if (evaluate(locator_, count, field_.power(field_.order() - exponentAt(position))) != 0) continue;
    for (const int erased : damaged_) {
      if (erased == position) return false;
    }
    damaged_.push(position);
  }
  return damaged_.size() == erasures_ + count;
}

/// With W = syndromes times locator, e_k = W(1 / X_k) / (X_k^firstRoot * product of (1 - X_l / X_k), l != k).
void ReedSolomon::subtractDamage(int errors) {
  for (InspectedCodeword& codeword : block_) codeword.state = CodewordState::Sound;
  const int count = damaged_.size();
  for (int i = 0; i < count; ++i) spare_[i] = productCoefficient(i, errors);
  for (int k = 0; k < count; ++k) {
    const int exponent = exponentAt(damaged_[k]);
    const int inverseExponent = field_.order() - exponent;
    int divisor = field_.power(code_.firstRoot * exponent);
    for (int l = 0; l < count; ++l) {
      const int ratio = field_.power(exponentAt(damaged_[l]) + inverseExponent);
      if (l != k) divisor = field_.multiply(divisor, field_.add(1, field_.negate(ratio)));
    }
    const int damage = field_.divide(evaluate(spare_, count - 1, field_.power(inverseExponent)), divisor);
    InspectedCodeword& codeword = block_[damaged_[k]];
    codeword.value = field_.add(codeword.value, field_.negate(damage));
    codeword.state = k < erasures_ ? CodewordState::Erased : CodewordState::Corrected;
  }
  steps_ += 2 * count * count;
}

}  // namespace guardbar
