#pragma once

#include "grid/symbol/placement.hpp"

namespace guardbar {

/// The `DrawFixedPatterns` of Data Matrix: the frame of each region, and in some sizes four modules that no
/// codeword reaches.
void drawDataMatrixPatterns(const Shape& shape, KnownModules known);

/// Of a shape that Data Matrix has.
void placeDataMatrixModules(const Shape& shape, Placement& placement);

}  // namespace guardbar
