#pragma once

#include "linear/search/look.hpp"

namespace guardbar {

/// The lowest DataBar Stacked has rows only two or three elements high. The gradient map breaks it into
/// pieces with slanted axes, and lines that test a strip's coherence fall in different rows, as they do in
/// print. If `strip` is such a piece, this gives one whole row of the symbol.
std::optional<Strip> rowOfLowStack(Tools& tools, const Strip& strip, Work& work);

}  // namespace guardbar
