#pragma once

#include <optional>

#include "grid/search/grid_search.hpp"

namespace guardbar {

/// What most hinders the reading of the symbol that a frame's search came nearest to, or nothing if it saw
/// none. `elapsedMs` is the time since the frame before.
std::optional<Hint> diagnoseGrids(const GridSearch& search, GridWorkshop& shop, float elapsedMs);

}  // namespace guardbar
