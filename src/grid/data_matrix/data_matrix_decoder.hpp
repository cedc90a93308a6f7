#pragma once

#include "grid/data_matrix/data_matrix_patterns.hpp"
#include "grid/data_matrix/data_matrix_sizes.hpp"
#include "grid/symbol/grid_reading.hpp"

namespace guardbar {

/// The `DecodeGrid` of Data Matrix ECC 200. Upright, its solid sides are the left and the bottom.
void decodeDataMatrix(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
