#pragma once

#include <array>
#include <span>

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// The characters of GS1 DataBar (ISO/IEC 24724) are numbered by a rule. Of a character's eight elements, the
/// odd four and the even four are each ranked among all that have their total width, and the ranks combined.
struct DataBarCharacters {
  /// The characters whose major elements have one total width. The minor rank is the one that counts fastest.
  struct Group {
    std::uint8_t majorModules;
    std::uint8_t majorWidest;  ///< The widest minor element is nine modules less this.
    std::uint8_t majorCount;
    std::uint8_t minorCount;
  };

  int modules = 0;
  bool majorIsOdd = true;     ///< The odd elements are the first, third, fifth and seventh.
  bool narrowInMajor = true;  ///< Which four must include an element of one module.
  std::span<const Group> groups;

  /// -1 when the pattern is no character.
  [[nodiscard]] int valueOf(Pattern pattern) const;

  /// The sum of the character's widths, with weights `weight`, `3 * weight` and so on, modulo `modulus`.
  [[nodiscard]] int weightedSum(int value, int weight, int modulus) const;
};

template <const DataBarCharacters& kCharacters>
inline constexpr Alphabet kForward{.elements = 8,
                                   .modules = kCharacters.modules,
                                   .valueOf = [](Pattern pattern) { return kCharacters.valueOf(pattern); }};

/// A character to the right of its finder is printed right to left.
template <const DataBarCharacters& kCharacters>
inline constexpr Alphabet kBackward{
    .elements = 8, .modules = kCharacters.modules, .valueOf = [](Pattern pattern) {
      return kCharacters.valueOf(mirrored(pattern));
    }};

template <std::size_t kCount>
constexpr std::array<Pattern, kCount> allMirrored(std::array<Pattern, kCount> patterns) {
  for (Pattern& pattern : patterns) pattern = mirrored(pattern);
  return patterns;
}

/// The weight of the first element of the `index`th character in a checksum.
constexpr int firstWeight(int index, int modulus) {
  int weight = 1;
  for (int i = 0; i < index; ++i) weight = weight * 6561 % modulus;  // Three to the eighth.
  return weight;
}

/// Appends the lowest `count` decimal digits of `number`.
inline void appendDecimal(std::uint64_t number, int count, Content& content) {
  const int start = content.text.size();
  content.text.resize(start + count);
  for (int i = content.text.size() - 1; i >= start; --i, number /= 10) content.text[i] = '0' + number % 10;
}

}  // namespace guardbar
