#pragma once

#include "grid/fit/sheet.hpp"

namespace guardbar {

/// Bends a flat sheet through anchors that lie in its outermost modules, on all four sides. The inside is a
/// Coons patch: the blend from left to right, plus that from top to bottom, less the blend of the corners.
void spanBorders(std::span<const Anchor> anchors, Sheet& sheet);

}  // namespace guardbar
