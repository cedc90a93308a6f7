#pragma once

#include "linear/read/candidate.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {

/// How a symbol is printed, as far as its characters so far have shown.
struct Print {
  float module = 0;  ///< In samples; 0 before the first character.
  float spread = 0;  ///< Modules by which bars are wider than they should be, and spaces narrower.
  float wideRatio = kUsualWideRatio;
};

/// Errors are sums of squares, in modules, over the distances from each edge to the next one like it.
struct CharacterMatch {
  int value = -1;
  float error = kHuge;
  float rivalError = kHuge;
  Print print;  ///< As this character alone shows it.
  float modules = 0;
  Pattern pattern = 0;

  [[nodiscard]] bool found() const { return value >= 0; }
};

/// The character that best explains the first of the widths, in samples; none when even that one is poor.
CharacterMatch matchCharacter(const Symbology& symbology, const Alphabet& alphabet,
                              std::span<const float> widths, bool startsWithBar, const Print& print);

}  // namespace guardbar
