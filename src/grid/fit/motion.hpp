#pragma once

#include "base/work.hpp"
#include "grid/fit/grid_model.hpp"

namespace guardbar {

/// Slides a sheet to where a new frame is most like `blurred`, the model's picture of its symbol. Returns
/// false when no place nearby is like it.
bool findAgain(const Pyramid& pyramid, Sheet& sheet, const Lattice& lattice, const simd::F32* blurred,
               Work& work);

}  // namespace guardbar
