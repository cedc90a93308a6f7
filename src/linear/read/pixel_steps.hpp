#pragma once

#include "linear/read/edges.hpp"

namespace guardbar {

/// A picture that was resized without smoothing has every edge rounded to a whole pixel. Under two pixels a
/// module, one narrow bar is then twice as wide as the next. Where a run of elements is exactly what such
/// rounding makes of whole modules, or of narrow and wide ones, this moves its edges back. Returns whether it
/// found any.
bool undoRoundingToPixels(float samplesPerPixel, Elements& elements);

}  // namespace guardbar
