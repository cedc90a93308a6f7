#pragma once

#include "guardbar/fixed_vector.hpp"
#include "image/gradient_map.hpp"
#include "linear/locate/region.hpp"

namespace guardbar {

/// Pixels. Each run of crisp cells gives two slivers of this height.
constexpr float kSliverHeight = kCellSize / 2.0F;

using Slivers = FixedVector<Region, 32>;
using IsTaken = bool (*)(const void* context, Point point);

/// Finds crisp, upright or sideways codes that are lower than a cell. The ends of their bars are as strong
/// as the sides, so they have no direction in the gradient map. The longest come first, and
/// those whose middle is taken are left out.
void findSlivers(const GradientMap& map, IsTaken isTaken, const void* context, Slivers& slivers);

}  // namespace guardbar
