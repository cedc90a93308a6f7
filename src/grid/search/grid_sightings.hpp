#pragma once

#include "family/board.hpp"
#include "grid/find/eyes.hpp"
#include "grid/search/leads.hpp"

namespace guardbar {

/// Sights the leads that are like a symbol or whose fit goes on, and the eyes of symbols that the frame cuts.
void sightGrids(Board& board, Leads& leads, std::span<const Eye> eyes);

}  // namespace guardbar
