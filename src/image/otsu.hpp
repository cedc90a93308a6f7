#pragma once

#include <array>

namespace guardbar {

using Histogram = std::array<int, 256>;

/// Otsu's method: the first value of the upper class, for the split with the most variance between classes.
inline int otsuThreshold(const Histogram& histogram) {
  double count = 0;
  double total = 0;
  for (int value = 0; value < 256; ++value) {
    count += histogram[value];
    total += static_cast<double>(value) * histogram[value];
  }
  double lowerCount = 0;
  double lowerTotal = 0;
  double bestVariance = 0;
  int best = 0;
  for (int value = 0; value < 255; ++value) {
    if (histogram[value] == 0) continue;
    lowerCount += histogram[value];
    lowerTotal += static_cast<double>(value) * histogram[value];
    if (lowerCount == count) break;
    const double difference = lowerTotal * count - total * lowerCount;
    const double variance = difference * difference / (lowerCount * (count - lowerCount));
    if (variance > bestVariance) {
      bestVariance = variance;
      best = value + 1;
    }
  }
  return best;
}

}  // namespace guardbar
