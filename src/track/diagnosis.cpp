#include "track/diagnosis.hpp"

#include <algorithm>

#include "image/sampling.hpp"

namespace guardbar {
namespace {

/// Gray levels. Cameras that give video range clip white at 235.
constexpr float kDimPaper = 62;
constexpr float kClipped = 228;
/// No format leaves so many modules in a row blank, or hardly ever. Where they are clipped white, on this
/// share of a code, that is glare.
constexpr float kModulesOfGlare = 7;
constexpr float kShareOfGlare = 0.05F;
/// A code that spans this share of the frame cannot be brought into view by moving it sideways.
constexpr float kFillsFrame = 0.85F;
/// Pixels. Narrower modules are lost to the sensor, and moving back would make them narrower still.
constexpr float kNarrowModule = 2.3F;
/// Modules a millisecond that smear one within a webcam's exposure.
constexpr float kFastMotion = 0.1F;
constexpr float kHeavyBlur = 0.65F;  ///< In modules.

/// Glare may have cut a sighting short, and then lies within this share of its length beyond an end.
constexpr float kReachOfGlare = 0.5F;

struct Light {
  float lightest = 0;
  float washedOut = 0;  ///< The share that is clipped white, in long runs.
};

/// Along lines that reach shares of a track's length `before` its start and `after` its end.
Light lightOn(const Pyramid& pyramid, const Track& track, float before, float after) {
  constexpr int kLines = 16;
  constexpr int kSamples = 128;
  const Quad& corners = track.corners;
  const float step = (1 + before + after) / kSamples;
  const float modulesPerSample = step * track.length() / track.symptoms.pixelsPerModule;
  const LevelSampler sampler(pyramid, track.symptoms.pixelsPerModule);
  Light light;
  for (int line = 0; line < kLines; ++line) {
    const float share = (static_cast<float>(line) + 0.5F) / kLines;
    const Point left = corners[0] + (corners[3] - corners[0]) * share;
    const Point along = corners[1] + (corners[2] - corners[1]) * share - left;
    std::array<float, kSamples> gray;
    sampler.alongLine(left - along * before, along * step, kSamples, gray.data());
    float run = 0;
    for (int i = 0; i <= kSamples; ++i) {
      if (i < kSamples) light.lightest = std::max(light.lightest, gray[i]);
      if (i < kSamples && gray[i] >= kClipped) {
        ++run;
        continue;
      }
      if (run * modulesPerSample >= kModulesOfGlare) light.washedOut += run * step / kLines;
      run = 0;
    }
  }
  return light;
}

Hint diagnoseLight(const Pyramid& pyramid, const Track& track) {
  const Light light = lightOn(pyramid, track, 0, 0);
  if (light.lightest < kDimPaper) return Hint::MoreLight;
  // White beyond both ends is only the quiet zone, on white paper.
  const bool isBefore = lightOn(pyramid, track, kReachOfGlare, 0).washedOut > kShareOfGlare;
  const bool isAfter = lightOn(pyramid, track, 0, kReachOfGlare).washedOut > kShareOfGlare;
  return light.washedOut > kShareOfGlare || isBefore != isAfter ? Hint::Glare : Hint::None;
}

}  // namespace

Hint diagnose(const Pyramid& pyramid, const Track& track) {
  const auto [module, blur, isCut] = track.symptoms;
  const Box frame = Box::of(pyramid.level(0));
  if (isCut) {
    const Point size = Box::around(track.corners).size();
    const bool fillsFrame = size.x > kFillsFrame * frame.last.x || size.y > kFillsFrame * frame.last.y;
    return fillsFrame ? Hint::MoveBack : Hint::PartlyOutOfView;
  }
  if (const Hint hint = diagnoseLight(pyramid, track); hint != Hint::None) return hint;
  if (module < kNarrowModule) return Hint::MoveCloser;
  if (track.speed > kFastMotion * module) return Hint::HoldStill;
  // A fixed-focus lens is sharper farther away.
  return blur > kHeavyBlur ? Hint::MoveBack : Hint::None;
}

}  // namespace guardbar
