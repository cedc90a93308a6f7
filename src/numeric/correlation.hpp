#pragma once

#include <span>

namespace guardbar {

/// Pearson's correlation, over the length of `first`. It is 0 when either is constant.
float correlation(std::span<const float> first, std::span<const float> second);

}  // namespace guardbar
