#include "synthesis/profile.hpp"

#include <algorithm>
#include <cmath>

#include "linear/profile/profile.hpp"

namespace synthesis {
namespace {

std::vector<float> pixelsOf(const Widths& widths, const Exposure& exposure, Random& random) {
  const BlurredBars bars(widths, exposure.blur, exposure.inkSpread);
  const float half = (exposure.to - exposure.from) / 2;
  const int count = std::max(2, static_cast<int>(2 * half * exposure.pixelsPerModule));
  std::vector<float> pixels(count);
  for (int i = 0; i < count; ++i) {
    // A pixel averages the light over its width.
    constexpr int kParts = 4;
    float light = 0;
    for (int part = 0; part < kParts; ++part) {
      const float t = 2 * (i + (part + 0.5F) / kParts) / count - 1;
      const float warped = t + (t * t - 1) * (exposure.perspective / 2 + exposure.bend * t / 3);
      const float position = exposure.from + half * (1 + warped);
      const float printed = 1 - (1 - exposure.inkLight) * bars.at(position);
      const float cover =
          std::clamp((position - exposure.coveredFrom) / (3 * exposure.blur.sigma + 0.1F) + 0.5F, 0.0F, 1.0F);
      light += (printed + (exposure.coverLight - printed) * cover) * (1 + exposure.lightSlope * t) / kParts;
    }
    pixels[i] = exposure.paperGray * std::pow(std::max(light, 0.0F), 1 / exposure.gamma) +
                exposure.noise * random.normal();
  }
  return pixels;
}

void sharpen(std::vector<float>& pixels, float weight) {
  const std::vector<float> plain = pixels;
  for (std::size_t i = 1; i + 1 < plain.size(); ++i)
    pixels[i] += weight * (2 * plain[i] - plain[i - 1] - plain[i + 1]) / 4;
}

}  // namespace

Exposure randomExposure(float sigma, Random& random) {
  return {
      .coverLight = random.real(0.1F, 0.55F),
      .inkLight = random.real(0.03F, 0.3F),
      .inkSpread = random.real(-0.15F, 0.25F),
      .perspective = random.real(-0.12F, 0.12F),
      .bend = random.chance(0.25F) ? random.real(0, 0.3F) : 0,
      .lightSlope = random.real(-0.25F, 0.25F),
      .blur = {sigma, random.pick(std::array{Spread::Gaussian, Spread::Disc, Spread::Disc, Spread::Motion})},
      .pixelsPerModule = 1.3F * std::exp(random.real(0, 1.6F)),
      .paperGray = random.real(100, 235),
      .gamma = random.real(1.7F, 2.4F),
      .noise = 0.3F * std::exp(random.real(0, 2.3F)),
      .sharpening = random.chance(0.5F) ? random.real(0, 1) : 0};
}

std::vector<float> renderProfile(const Widths& widths, const Exposure& exposure, Random& random) {
  std::vector<float> pixels = pixelsOf(widths, exposure, random);
  sharpen(pixels, exposure.sharpening);

  // Blur merges narrow elements, so those that can be told apart are wider.
  const float meanElement = totalOf(widths) / static_cast<float>(widths.size());
  const float element =
      meanElement * random.real(1, 1.25F) + 1.6F * std::max(0.0F, exposure.blur.sigma - 0.55F);
  const auto last = static_cast<float>(pixels.size() - 1);
  const float step = std::max({0.4F, element * exposure.pixelsPerModule / guardbar::kSamplesPerElement,
                               last / (guardbar::kMaxProfileLength - 2)});

  std::vector<float> profile(static_cast<std::size_t>(last / step) + 1);
  for (std::size_t i = 0; i < profile.size(); ++i) {
    const float at = static_cast<float>(i) * step;
    const std::size_t left = std::min(static_cast<std::size_t>(at), pixels.size() - 2);
    profile[i] =
        std::clamp(std::lerp(pixels[left], pixels[left + 1], at - static_cast<float>(left)), 0.0F, 255.0F);
  }
  return profile;
}

}  // namespace synthesis
