#pragma once

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar {

/// The greatest of four or more levels less the least.
inline float rangeOf(const float* levels, int count) {
  using namespace simd;
  F32 least = load(levels + count - 4);
  F32 most = least;
  for (int i = 0; i + 4 < count; i += 4) {
    least = min(least, load(levels + i));
    most = max(most, load(levels + i));
  }
  return std::max(std::max(most[0], most[1]), std::max(most[2], most[3])) -
         std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
}

}  // namespace guardbar
