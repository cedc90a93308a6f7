#pragma once

#include "linear/profile/profiler.hpp"

namespace guardbar {

/// A quick test of one point of a region: whether several bars pass through it and go on beside it. Gives the
/// region centred on that point, with the width of the elements there.
std::optional<Strip> barsAt(const Pyramid& pyramid, const Region& region, const Point& point, Work& work);

/// Walks from the centre of `seed` along its row of bars, keeping to their middle. The gradient map gives a
/// stack of codes one region, whose axis may cross its rows; this gives one row, on its true axis.
std::optional<Strip> traceRow(Profiler& profiler, const Pyramid& pyramid, const Strip& seed, Work& work);

}  // namespace guardbar
