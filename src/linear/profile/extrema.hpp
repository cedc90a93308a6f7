#pragma once

#include <span>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// Bars and spaces of a profile beyond this many are not read. The longest symbol has fewer.
constexpr int kMaxProfileElements = 1024;

/// Indices of peaks and valleys in turn. The first and the last may be mere ends of the samples.
using Extrema = FixedVector<int, kMaxProfileElements>;

/// Finds the swings that are larger than `least`, and larger than `share` of the contrast around them.
void findExtrema(std::span<const float> samples, float share, float least, Extrema& extrema);

}  // namespace guardbar
