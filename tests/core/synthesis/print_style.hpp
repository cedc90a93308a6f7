#pragma once

#include "synthesis/image.hpp"

namespace synthesis {

/// How a font draws a two-width symbol, in narrow elements.
struct Font {
  float wideBar = 2.5F;
  float wideSpace = 2.5F;
  float gap = 1;  ///< Between the characters of Code 39 and Codabar.
  bool isEven =
      false;  ///< Traditional Codabar: characters with three wide elements are no wider than the rest.
};

void setFont(Symbol& symbol, const Font& font);

/// A file as a generator saves it, resized without smoothing. `phase` is where in a pixel the first bar
/// begins.
Image scaledToNearest(const Symbol& symbol, float pixelsPerModule, float phase);

}  // namespace synthesis
