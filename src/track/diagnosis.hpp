#pragma once

#include "guardbar/hint.hpp"
#include "track/track.hpp"

namespace guardbar {

/// What most hinders the reading of a track, of whatever family.
Hint diagnose(const Pyramid& pyramid, const Track& track);

}  // namespace guardbar
