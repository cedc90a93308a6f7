#include "stacked/scan_line.hpp"

#include <algorithm>
#include <span>

#include "base/simd.hpp"
#include "image/gamma.hpp"

namespace guardbar::pdf417 {
namespace {

/// A swing of the darkness counts from this share of the line's range on, and from what noise can give.
constexpr float kLeastSwing = 0.07F;
constexpr float kLeastGraySwing = 1;
constexpr float kSwingPerNoise = 3;
/// The line is the mean of two that lie this many steps to each side.
constexpr float kHalfWidth = 0.6F;
constexpr float kWorkPerSample = 0.004F;

/// A mean that a few large values hardly move, and that leaves out the zeros beyond the picture's border.
float usualOf(std::span<const float> values) {
  float mean = kWhiteGray;
  for (int round = 0; round < 4; ++round) {
    float total = 0;
    float count = 1;
    for (const float value : values) {
      if (value > 0 && value < 2.5F * mean) total += value, ++count;
    }
    mean = total / count;
  }
  return mean;
}

}  // namespace

/// An edge lies where the darkness passes the middle between two extremes.
void ScanLine::scan(const Scene& scene, Point centre, Point direction, float reach, float step) {
  centre_ = centre;
  direction_ = direction;
  const int count = std::clamp(simd::roundUp(nearestInt(2 * reach / step)), 4, kMostSamples);
  step = 2 * reach / static_cast<float>(count);
  std::array<float, kMostSamples> darkness;
  std::array<float, kMostSamples> beside;
  const Point aside = turned(direction) * (kHalfWidth * step);
  const Scene upright{scene.pyramid, scene.work};
  upright.sample(at(-reach) - aside, direction * step, count, 3 * step, darkness.data());
  upright.sample(at(-reach) + aside, direction * step, count, 3 * step, beside.data());
  scene.work.spend(kWorkPerSample * static_cast<float>(count));
  // In gray levels the noise is even. The two lines differ by it, and more only where they cross an edge
  // apart.
  for (int i = 0; i < count; ++i) {
    const float other = grayOf(-beside[i]);
    beside[i] = std::abs(grayOf(-darkness[i]) - other);
    darkness[i] = -(grayOf(-darkness[i]) + other) / 2;
  }
  const float noise = usualOf({beside.data(), static_cast<std::size_t>(count)});
  const auto [least, most] = std::minmax_element(darkness.begin(), darkness.begin() + count);
  const float swing = std::max(kLeastSwing * (*most - *least), kLeastGraySwing + kSwingPerNoise * noise);

  edges_.clear();
  edges_.push(-reach);
  beginsDark_ = false;
  int last = -1;  // The extreme before the one that is being followed.
  int extreme = 0;
  float sign = -1;  // Of the way that the darkness is going.
  for (int i = 1; i <= count && edges_.size() + 1 < kMostSamples / 2; ++i) {
    const float change = i < count ? sign * (darkness[i] - darkness[extreme]) : -2 * swing;
    if (change > 0) extreme = i;
    if (change > -swing) continue;
    // The line may begin in ink, which shows only when the darkness falls.
    if (last < 0 && darkness[0] - darkness[extreme] > swing) last = 0, beginsDark_ = true;
    if (last >= 0) {
      const float middle = (darkness[last] + darkness[extreme]) / 2;
      int after = last + 1;
      while (after < extreme && sign * (darkness[after] - middle) < 0) ++after;
      const float share = (darkness[after] - middle) / (darkness[after] - darkness[after - 1] + sign * 1e-6F);
      edges_.push((static_cast<float>(after) - std::clamp(share, 0.0F, 1.0F)) * step - reach);
    }
    last = extreme;
    extreme = i;
    sign = -sign;
  }
  edges_.push(reach);
}

void ScanLine::reverse() {
  direction_ = direction_ * -1;
  beginsDark_ = beginsDark_ == (size() % 2 == 0);
  std::reverse(edges_.begin(), edges_.end());
  for (float& edge : edges_) edge = -edge;
}

}  // namespace guardbar::pdf417
