#pragma once

#include <cmath>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// One value of a short word that describes a symbol, such as format information or a mode message.
struct WordMatch {
  int value = 0;
  /// The binary logarithm of how much likelier the modules are under this value than at random. A sure module
  /// adds nearly 1 when it agrees, and takes about 3 when it does not.
  float bits = 0;
};

/// The likeliest values first.
using WordMatches = FixedVector<WordMatch, 4>;

inline void rank(const WordMatch& match, WordMatches& matches) {
  matches.insertSorted(match, [](const WordMatch& a, const WordMatch& b) { return a.bits > b.bits; });
}

/// A value that is this many bits less likely than the best is not tried.
constexpr float kRivalBits = 6;

/// What a module adds to `WordMatch::bits`, when it was measured to be as the word has it with this chance.
inline float bitsOfAgreement(float chance) {
  constexpr float kChanceOfDamage = 0.05F;  // That a module is wrong however sure it looks, as under a stain.
  return std::log2(2 * (kChanceOfDamage + (1 - 2 * kChanceOfDamage) * chance));
}

}  // namespace guardbar
