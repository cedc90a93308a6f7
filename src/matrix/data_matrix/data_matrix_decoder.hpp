#pragma once

#include "matrix/data_matrix/data_matrix_patterns.hpp"
#include "matrix/data_matrix/data_matrix_sizes.hpp"
#include "matrix/grid/grid_reading.hpp"

namespace guardbar {

/// The `DecodeGrid` of Data Matrix ECC 200. Upright, its solid sides are the left and the bottom.
void decodeDataMatrix(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
