#include "synthesis/blurred_bars.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace synthesis {
namespace {

/// In standard deviations: no spread reaches further than this.
constexpr float kReach = 4;

/// The share of the spread that falls below `x` standard deviations.
float edgeResponse(Spread spread, float x) {
  if (spread == Spread::Gaussian) return std::erfc(-x / std::numbers::sqrt2_v<float>) / 2;
  if (spread == Spread::Motion) return std::clamp(0.5F + x / (2 * std::numbers::sqrt3_v<float>), 0.0F, 1.0F);
  const float t = std::clamp(x / 2, -1.0F, 1.0F);  // A disc's radius is two deviations.
  return 0.5F + (t * std::sqrt(1 - t * t) + std::asin(t)) / std::numbers::pi_v<float>;
}

}  // namespace

BlurredBars::BlurredBars(const Widths& widths, Blur blur, float inkSpread)
    : margin_(kReach * blur.sigma + 1) {
  const float sigma = std::max(blur.sigma * kSamplesPerModule, 0.4F);
  const int size = static_cast<int>((totalOf(widths) + 2 * margin_) * kSamplesPerModule) + 2;

  // Each edge adds its rise from sample to sample; the running sum is the ink.
  ink_.assign(size, 0);
  float position = margin_;
  for (std::size_t edge = 0; edge <= widths.size() && !widths.empty(); ++edge) {
    const float sign = edge % 2 == 0 ? 1 : -1;
    const float centre = (position - sign * inkSpread / 2) * kSamplesPerModule;
    const int last = std::min(static_cast<int>(centre + kReach * sigma) + 1, size - 1);
    float before = 0;
    for (int i = std::max(static_cast<int>(centre - kReach * sigma), 0); i <= last; ++i) {
      const float response =
          i == last ? 1 : edgeResponse(blur.spread, (static_cast<float>(i) - centre) / sigma);
      ink_[i] += sign * (response - before);
      before = response;
    }
    if (edge < widths.size()) position += widths[edge];
  }
  for (int i = 1; i < size; ++i) ink_[i] += ink_[i - 1];
}

}  // namespace synthesis
