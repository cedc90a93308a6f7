#pragma once

#include "symbology/symbology.hpp"

namespace guardbar {

extern const Symbology kEan13;
extern const Symbology kEan8;
extern const Symbology kUpcE;
extern const Symbology kEan5;
extern const Symbology kEan2;

}  // namespace guardbar
