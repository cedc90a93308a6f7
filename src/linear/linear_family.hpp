#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// The reader of bars. Null when out of memory.
std::unique_ptr<Family> makeLinearFamily(const Options& options);

}  // namespace guardbar
