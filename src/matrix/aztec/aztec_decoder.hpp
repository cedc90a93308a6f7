#pragma once

#include "matrix/aztec/aztec_mode.hpp"
#include "matrix/aztec/aztec_patterns.hpp"
#include "matrix/grid/grid_reading.hpp"

namespace guardbar {

/// The `DecodeGrid` of Aztec Code (ISO/IEC 24778).
void decodeAztec(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
