#pragma once

#include "family/codes.hpp"
#include "guardbar/fixed_vector.hpp"
#include "linear/locate/region.hpp"
#include "survey/gradient_map.hpp"

namespace guardbar {

/// Pixels. Each run of crisp cells gives two slivers of this height.
constexpr float kSliverHeight = kCellSize / 2.0F;

using Slivers = FixedVector<Region, 32>;

/// Finds crisp, upright or sideways codes that are lower than a cell. The ends of their bars are as strong
/// as the sides, so they have no direction in the gradient map. The longest come first, and
/// those whose middle lies in one of `codes` are left out.
void findSlivers(const GradientMap& map, const Codes& codes, Slivers& slivers);

}  // namespace guardbar
