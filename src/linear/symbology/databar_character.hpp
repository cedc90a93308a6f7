#pragma once

#include <array>
#include <span>

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// The characters of GS1 DataBar (ISO/IEC 24724) are numbered by a rule. Of a character's elements, the
/// odd ones and the even ones are each ranked among all that have their total width, and the ranks combined.
struct DataBarCharacters {
  /// The characters whose major elements have one total width. The minor rank is the one that counts fastest.
  struct Group {
    std::uint8_t majorModules;
    std::uint8_t majorWidest;  ///< The widest minor element is nine modules less this.
    std::uint16_t majorCount;
    std::uint16_t minorCount;
  };

  int elements = 8;
  int modules = 0;
  bool majorIsOdd = true;     ///< The odd elements are the first, third and so on.
  bool narrowInMajor = true;  ///< Which of the two must include an element of one module.
  std::span<const Group> groups;

  /// -1 when the pattern, which has the right width, is no character.
  [[nodiscard]] int valueOf(Pattern pattern) const;

  /// A checksum weighs the widths of its elements by the powers of three. This is the part of the character
  /// that stands at `index` in it.
  [[nodiscard]] int weightedSum(int value, int index, int modulus) const;
};

template <const DataBarCharacters& kCharacters>
inline constexpr Alphabet kForward{.elements = kCharacters.elements,
                                   .modules = kCharacters.modules,
                                   .valueOf = [](Pattern pattern) { return kCharacters.valueOf(pattern); }};

/// A character to the right of its finder is printed right to left.
template <const DataBarCharacters& kCharacters>
inline constexpr Alphabet kBackward{
    .elements = kCharacters.elements, .modules = kCharacters.modules, .valueOf = [](Pattern pattern) {
      return kCharacters.valueOf(mirrored(pattern));
    }};

template <std::size_t kCount>
constexpr std::array<Pattern, kCount> allMirrored(std::array<Pattern, kCount> patterns) {
  for (Pattern& pattern : patterns) pattern = mirrored(pattern);
  return patterns;
}

/// Sets the content from the first thirteen digits of a GTIN.
void setDataBarGtin(std::uint64_t number, Content& content);

/// Appends the lowest `count` decimal digits of `number`.
inline void appendDecimal(std::uint64_t number, int count, Content& content) {
  const int start = content.text.size();
  content.text.resize(start + count);
  for (int i = content.text.size() - 1; i >= start; --i, number /= 10) content.text[i] = '0' + number % 10;
}

}  // namespace guardbar
