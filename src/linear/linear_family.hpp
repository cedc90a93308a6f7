#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

constexpr FormatSet kLinearFormats =
    FormatSet::linear() | FormatSet{Format::Msi,     Format::Code11, Format::Industrial2Of5,
                                    Format::Telepen, Format::Pzn,    Format::Code32};

/// The reader of bars. Null when out of memory.
std::unique_ptr<Family> makeLinearFamily(const Options& options);

}  // namespace guardbar
