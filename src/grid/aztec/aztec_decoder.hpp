#pragma once

#include "grid/aztec/aztec_mode.hpp"
#include "grid/aztec/aztec_patterns.hpp"
#include "grid/symbol/grid_reading.hpp"

namespace guardbar {

/// The `DecodeGrid` of Aztec Code (ISO/IEC 24778) and of runes. The grid may be turned or mirrored.
void decodeAztec(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
