#pragma once

#include "linear/symbology/symbology.hpp"

namespace guardbar {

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
extern const Symbology kDataBar;
extern const Symbology kDataBarTop;
extern const Symbology kDataBarBottom;
extern const Symbology kDataBarExpandedOdd;
extern const Symbology kDataBarExpandedEven;

}  // namespace guardbar
