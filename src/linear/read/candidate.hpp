#pragma once

#include <cmath>
#include <cstdint>

#include "guardbar/fixed_vector.hpp"
#include "guardbar/inspection.hpp"
#include "linear/symbology/symbology.hpp"

namespace guardbar {

constexpr float kUsualWideRatio = 2.5F;

/// The blank beside a symbol.
struct QuietZone {
  float modules = 0;
  float cleanModules = 0;  ///< The part without even a faint mark.
  bool cut = false;        ///< It ends at the image's border, and may go on.
  bool framed = false;     ///< It ends at a lone line, with more blank beyond.
};

/// How a two-width symbol is printed, in narrow elements.
struct Proportions {
  float wide = kUsualWideRatio;
  float spaceExcess = 0;  ///< By which wide spaces are wider than wide bars, as in some fonts.
  float gap = 1;          ///< Between characters.
  float evenness = 0;     ///< 1 where a character with three wide elements is no wider than one with two.
};

/// What a reader made of a profile, before any check. Characters are in reading order, guards included.
struct Candidate {
  const Symbology* symbology = nullptr;
  Method method = Method::None;
  bool complete = false;  ///< Whether it reaches the stop pattern.
  FixedVector<Value, kMaxCharacters> values;
  /// Where each character begins, and the last ends, in samples. They fall when it is read backwards.
  FixedVector<float, kMaxCharacters + 1> bounds;
  /// For each character, how much likelier it is than its best rival, as a natural logarithm.
  FixedVector<float, kMaxCharacters> evidence;
  /// The bars of those characters whose alphabet is a rule and no list.
  std::array<Pattern, kMaxCharacters> ruledPatterns{};
  bool inverted = false;  ///< Light bars on a dark ground.
  Proportions proportions;
  float module = 0;         ///< The mean width of a module, in samples.
  float blur = 0;           ///< Standard deviation of the point spread, in modules.
  float residual = 1;       ///< The share of the variance that the reading leaves unexplained.
  float worstResidual = 1;  ///< The same, for the character that fits least.
  int worstCharacter = 0;
  float noiseShare = 0;  ///< The part of the residual that is white noise, which other frames do not share.
  QuietZone before;
  QuietZone after;

  [[nodiscard]] float start() const { return bounds[0]; }
  [[nodiscard]] float end() const { return bounds.back(); }
  [[nodiscard]] Pattern patternOf(int index) const {
    const Alphabet& alphabet = alphabetOf(index);
    return alphabet.patterns.empty() ? ruledPatterns[index] : alphabet.patterns[values[index]];
  }
  [[nodiscard]] const Alphabet& alphabetOf(int index) const {
    return complete && index == values.size() - 1 ? *symbology->stopAt(index) : *symbology->alphabetAt(index);
  }
};

/// The evidence for a character that has no rival, such as a guard.
constexpr float kCertain = 1000;

/// The width in modules of one element of a pattern. Two-width characters begin with a bar.
constexpr float widthOf(const Symbology& symbology, Pattern pattern, int elements, int index,
                        const Proportions& proportions) {
  const int element = elementOf(pattern, elements, index);
  if (!symbology.twoWidths || element == 1) return static_cast<float>(element);
  float excess =
      proportions.wide - 1 + (index % 2 == 0 ? -proportions.spaceExcess : proportions.spaceExcess) / 2;
  constexpr Pattern kWideBits = 0x2222222222;
  if (symbology.mayBeEven && std::popcount(pattern & kWideBits) == 3) excess *= 1 - proportions.evenness / 3;
  return 1 + excess;
}

}  // namespace guardbar
