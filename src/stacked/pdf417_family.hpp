#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// Returns null when out of memory.
std::unique_ptr<Family> makePdf417Family(const Options& options);

}  // namespace guardbar
