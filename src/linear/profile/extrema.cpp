#include "linear/profile/extrema.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// The contrast around a sample is the range of its block and the two beside it.
constexpr int kBlock = 24;

struct Range {
  float low = kHuge;
  float high = -kHuge;
};

Range rangeOfBlock(std::span<const float> samples, int first) {
  Range range;
  const int end = std::min(first + kBlock, static_cast<int>(samples.size()));
  int i = first;
  if (i + kBlock == end) {
    simd::F32 low = simd::load(&samples[i]);
    simd::F32 high = low;
    for (i += 4; i < end; i += 4) {
      low = simd::min(low, simd::load(&samples[i]));
      high = simd::max(high, simd::load(&samples[i]));
    }
    range = {std::min({low[0], low[1], low[2], low[3]}), std::max({high[0], high[1], high[2], high[3]})};
  }
  for (; i < end; ++i) range = {std::min(range.low, samples[i]), std::max(range.high, samples[i])};
  return range;
}

}  // namespace

void findExtrema(std::span<const float> samples, float share, float least, Extrema& extrema) {
  extrema.clear();
  const auto count = static_cast<int>(samples.size());
  if (count == 0) return;
  Range before;
  Range here = rangeOfBlock(samples, 0);
  // Starts out looking for a peak; when the samples begin by falling, that is the first one.
  float sign = 1;
  int best = 0;
  float bestLevel = samples[0];
  for (int first = 0; first < count; first += kBlock) {
    const Range after = rangeOfBlock(samples, first + kBlock);
    const float contrast =
        std::max({before.high, here.high, after.high}) - std::min({before.low, here.low, after.low});
    const float swing = std::max(least, share * contrast);
    for (int i = first; i < std::min(first + kBlock, count); ++i) {
      const float level = sign * samples[i];
      if (level > bestLevel) {
        best = i;
        bestLevel = level;
      } else if (level < bestLevel - swing) {
        extrema.push(best);
        sign = -sign;
        best = i;
        bestLevel = -level;
      }
    }
    before = here;
    here = after;
  }
  extrema.push(best);
}

}  // namespace guardbar
