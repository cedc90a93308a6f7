#pragma once

#include "linear/search/look.hpp"

namespace guardbar {

/// Whether the bars that `look` read are one row from end to end. In a stack of codes with like layouts, a
/// slanted scan line reads the start of one and the end of another as one perfect symbol.
bool staysInOneRow(Tools& tools, const Look& look, const Quad& corners, Work& work);

/// Whether a solid line runs along the top or the bottom of the bars, as between the rows of a stacked
/// symbol.
bool hasSeparator(const Pyramid& pyramid, const Look& look, const Quad& corners);

}  // namespace guardbar
