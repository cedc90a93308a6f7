#pragma once

#include "family/board.hpp"
#include "linear/search/look.hpp"
#include "linear/search/target.hpp"

namespace guardbar {

/// See `Sighting::certainty`.
float certaintyOf(const Target& target, const Symptoms& symptoms);

/// Of bars that a look did not read.
Symptoms symptomsOf(const Look& look);

}  // namespace guardbar
