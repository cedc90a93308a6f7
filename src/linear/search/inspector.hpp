#pragma once

#include "guardbar/inspection.hpp"
#include "linear/search/still_search.hpp"

namespace guardbar {

/// Runs the search, and records each stage's output for the regions that hold bars.
void inspectRun(StillSearch& search, Work& work, Inspection& inspection);

}  // namespace guardbar
