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

/// Where a solid side that runs from a `vertex` really ends, if it is paler past its seeming `end`, or broken
/// there. The ink lies towards `inward`, which is as long as a pixel of the level that showed the side.
Point extendSide(const Pyramid& pyramid, Point vertex, Point end, Point inward, bool inverted, Work& work);

}  // namespace guardbar
