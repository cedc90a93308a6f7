#pragma once

#include "linear/search/look.hpp"

namespace guardbar {

/// Whether like bars go on beyond the blank at one end of a reading (`side` 0 for its start, 1 for its end),
/// and are no symbol of their own. Then the blank is a glare or a fold, and the reading is a piece.
bool barsGoOnBeyond(Tools& tools, const Look& look, const Quad& corners, int side, Work& work);

}  // namespace guardbar
