#pragma once

#include "base/work.hpp"
#include "grid/fit/pose.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Moves the sides of a clockwise quad onto the border of a symbol's ink, which lies within a few times
/// `slack` pixels.
Quad placeSides(const Pyramid& pyramid, const Quad& rough, bool inverted, float slack, Work& work);

/// The same for a pose, whose corners become anchors.
void placeSides(const Pyramid& pyramid, Pose& pose, float slack, Work& work);

}  // namespace guardbar
