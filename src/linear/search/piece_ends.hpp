#pragma once

#include "linear/search/look.hpp"

namespace guardbar {

/// Whether there is blank paper beside both ends of the bars that `look` read, at several heights. A slanted
/// scan line may leave the bars at their top, or meet a finger, and see a blank there.
bool endsInBlanks(const Pyramid& pyramid, const Look& look, const Quad& corners);

}  // namespace guardbar
