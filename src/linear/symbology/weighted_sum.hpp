#pragma once

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// The sum of the values times their weights, which count up from `first` at the right, and start again after
/// `last`.
constexpr int weightedSum(Values values, int first, int last) {
  const int count = static_cast<int>(values.size());
  int sum = 0;
  for (int i = 0; i < count; ++i) sum += values[count - 1 - i] * (first + i % (last - first + 1));
  return sum;
}

}  // namespace guardbar
