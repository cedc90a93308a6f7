#include "linear/read/light.hpp"

#include <algorithm>

#include "image/gamma.hpp"

namespace guardbar {
namespace {

/// Ink that ends a quiet zone.
constexpr float kInkInBlank = 0.3F;
/// Ink that ends its clean part. Lower sees fainter bars and paler fingers, and takes a shadow for one.
/// Blur leaves a lone narrow bar a depth of 0.4 over sigma; the second over sigma is the limit then.
constexpr float kInkInCleanBlank = 0.2F;
constexpr float kInkOfBlurredBar = 0.13F;
/// Anything this much brighter than the paper, such as glare, ends both.
constexpr float kGlareInBlank = 0.6F;
/// In standard deviations: how far the last bar's own blur passes for faint ink.
constexpr float kReachOfBlur = 1.7F;
constexpr float kLongestBlank = 15;
/// Modules: a printed frame, and the blank beyond it, which is wider than a space or a gap in any symbol.
constexpr float kThickestFrame = 5;
constexpr float kBlankBeyondFrame = 7;

}  // namespace

void Light::assign(const Profile& profile) {
  size_ = std::min(static_cast<int>(profile.gray.size()), kMaxProfileLength);
  last_ = static_cast<float>(size_ - 1);
  cutAtStart_ = profile.cutAtStart;
  cutAtEnd_ = profile.cutAtEnd;
  float sum = 0;
  for (int i = 0; i < size_; ++i) {
    sums_[i] = sum;
    samples_[i] = lightOf(profile.gray[i]);
    sum += samples_[i];
  }
}

bool Light::isLoneLine(float edge, float module, Levels levels) const {
  float blank = 0;
  constexpr auto kCells = static_cast<int>(2 * (kThickestFrame + kBlankBeyondFrame));
  for (int cell = 1; cell < kCells && blank < kBlankBeyondFrame; ++cell) {
    const float from = edge + static_cast<float>(cell) / 2 * module;
    const float ink = levels.inkOf(mean(from, from + module / 2));
    if (ink > kInkInBlank && blank > 0) return false;
    if (ink <= kInkInBlank) blank += 0.5F;
  }
  return blank >= kBlankBeyondFrame;
}

QuietZone Light::quietZone(float edge, float module, Levels levels, float blur) const {
  const float room = ((module > 0 ? last_ + 0.5F : -0.5F) - edge) / module;
  const float faintInk = std::min(kInkInCleanBlank, kInkOfBlurredBar / blur);
  QuietZone zone{kLongestBlank, kLongestBlank, false};
  for (int cell = 1 + static_cast<int>(2 * blur); cell < static_cast<int>(2 * kLongestBlank); ++cell) {
    const float distance = static_cast<float>(cell) / 2;
    if (distance + 0.5F > room) {
      zone.modules = std::max(room, 0.0F);
      zone.cut = module > 0 ? cutAtEnd_ : cutAtStart_;
      break;
    }
    const float ink = levels.inkOf(mean(edge + distance * module, edge + (distance + 0.5F) * module));
    if (ink > faintInk && distance > 0.5F + kReachOfBlur * blur)
      zone.cleanModules = std::min(zone.cleanModules, distance + blur);
    if (ink > kInkInBlank || ink < -kGlareInBlank) {
      zone.modules = distance + blur / 2;
      zone.framed = ink > 0 && isLoneLine(edge + distance * module, module, levels);
      break;
    }
  }
  zone.cleanModules = std::min(zone.cleanModules, zone.modules);
  return zone;
}

}  // namespace guardbar
