#pragma once

#include "guardbar/hint.hpp"
#include "linear/profile/profiler.hpp"
#include "linear/read/verdict.hpp"

namespace guardbar {

/// What most hinders the reading of some bars. `speed` is in pixels a millisecond.
Hint diagnose(const Strip& strip, const Scan& scan, const Reading& reading, GrayView frame, float speed);

}  // namespace guardbar
