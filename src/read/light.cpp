#include "read/light.hpp"

#include <algorithm>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// Ink that ends a quiet zone. Lower sees fainter bars, and takes a shadow on the label for one.
constexpr float kInkInBlank = 0.3F;
/// So does anything this much brighter than the paper, such as glare.
constexpr float kGlareInBlank = 0.6F;
constexpr float kLongestBlank = 15;

}  // namespace

void Light::assign(const Profile& profile) {
  size_ = std::min(static_cast<int>(profile.gray.size()), kMaxProfileLength);
  last_ = static_cast<float>(size_ - 1);
  cutAtStart_ = profile.cutAtStart;
  cutAtEnd_ = profile.cutAtEnd;
  float sum = 0;
  for (int i = 0; i < size_; ++i) {
    sums_[i] = sum;
    samples_[i] = square(profile.gray[i] * (1.0F / 255));
    sum += samples_[i];
  }
}

QuietZone Light::quietZone(float edge, float module, Levels levels, float blur) const {
  const float room = ((module > 0 ? last_ + 0.5F : -0.5F) - edge) / module;
  const int firstCell = 1 + static_cast<int>(2 * blur);
  for (int cell = firstCell; cell < static_cast<int>(2 * kLongestBlank); ++cell) {
    const float distance = static_cast<float>(cell) / 2;
    if (distance + 0.5F > room) return {std::max(room, 0.0F), module > 0 ? cutAtEnd_ : cutAtStart_};
    const float ink = levels.inkOf(mean(edge + distance * module, edge + (distance + 0.5F) * module));
    if (ink > kInkInBlank || ink < -kGlareInBlank) return {distance + blur / 2, false};
  }
  return {kLongestBlank, false};
}

}  // namespace guardbar
