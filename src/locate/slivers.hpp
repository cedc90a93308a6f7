#pragma once

#include "fixed_vector.hpp"
#include "locate/gradient_map.hpp"
#include "locate/region.hpp"

namespace guardbar {

using Slivers = FixedVector<Region, 32>;

/// Finds crisp, upright or sideways codes that are lower than a cell. The ends of their bars are as strong
/// as the sides, so they have no direction in the gradient map. The longest come first.
void findSlivers(const GradientMap& map, Slivers& slivers);

}  // namespace guardbar
