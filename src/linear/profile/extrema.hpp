#pragma once

#include <span>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// Indices of peaks and valleys in turn. The first and the last may be mere ends of the samples.
using Extrema = FixedVector<int, 1024>;

/// Finds the swings that are larger than `least`, and larger than `share` of the contrast around them.
void findExtrema(std::span<const float> samples, float share, float least, Extrema& extrema);

}  // namespace guardbar
