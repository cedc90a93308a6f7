#pragma once

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// Where an add-on lies, in modules.
struct AddOnLayout {
  static constexpr float kUsualGap = 9;  ///< After the symbol; the standard allows 7 to 12.
  static constexpr float kLongest = 47;  ///< Of five digits.
  static constexpr float kMeanElement = 1.7F;
};

extern const Symbology kEan13;
extern const Symbology kEan8;
extern const Symbology kUpcE;
extern const Symbology kEan5;
extern const Symbology kEan2;
extern const Symbology kCode128;
extern const Symbology kCode39;
extern const Symbology kCode93;
extern const Symbology kCodabar;
extern const Symbology kItf;
extern const Symbology kMsi;
extern const Symbology kCode11;
extern const Symbology kIndustrial2Of5;
extern const Symbology kIata2Of5;
extern const Symbology kTelepen;
extern const Symbology kDataBar;
extern const Symbology kDataBarTop;
extern const Symbology kDataBarBottom;
extern const Symbology kDataBarLimited;
/// A whole symbol, or a row that begins at its first, third, fifth... finder.
extern const Symbology kDataBarExpanded;
extern const Symbology kDataBarExpandedOddRow;

}  // namespace guardbar
