#pragma once

#include "base/work.hpp"
#include "grid/fit/pose.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Adds to a full symbol's anchors the crossings of its reference grid, working outward from the centre, near
/// which the pose must be right. They hold a sheet in place where blur or a fold would let it slip by a
/// module.
void anchorReferenceGrid(const Pyramid& pyramid, Pose& pose, Work& work);

}  // namespace guardbar
