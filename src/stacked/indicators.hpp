#pragma once

#include <optional>

#include "stacked/column.hpp"
#include "stacked/guard.hpp"

namespace guardbar::pdf417 {

/// Reads the row indicators beside a guard, whose rows have this slant. They give the symbol's layout, and
/// say which rows these are. On success `column` holds the indicators of all the symbol's rows.
std::optional<Layout> readIndicators(const Scene& scene, Matcher& matcher, const Guard& guard, float slant,
                                     Column& column);

}  // namespace guardbar::pdf417
