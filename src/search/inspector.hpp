#pragma once

#include "inspection.hpp"
#include "search/still_search.hpp"

namespace guardbar {

/// Runs the search, and records each stage's output for the regions that hold bars.
Result inspectRun(StillSearch& search, GrayView image, Inspection& inspection);

}  // namespace guardbar
