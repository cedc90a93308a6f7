#include "grid/find/pitch.hpp"

#include <algorithm>
#include <numbers>

#include "grid/find/probe.hpp"
#include "numeric/unit_vector.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// In modules as the outline suggests them. Curvature is a second difference over `kLag` samples.
constexpr float kSamplesPerModule = 5;
constexpr int kLag = 2;
constexpr float kLinesPerModule = 1.5F;
constexpr float kMostLines = 40;
/// The border's own edge would suit any pitch, so so many samples at each end are left out, and the next fade
/// in.
constexpr int kSkippedSamples = 3;
constexpr float kFadingSamples = 6;
constexpr float kLeastEnergy = 1e-3F;

constexpr float kWorkPerSample = 0.005F;

}  // namespace

Pitch::Pitch(const Pyramid& pyramid, const Outline& outline, Work& work) {
  for (const int axis : {0, 1}) measure(pyramid, outline, axis, profiles_[axis], work);
}

void Pitch::measure(const Pyramid& pyramid, const Outline& outline, int axis, Profile& profile, Work& work) {
  const Point modules = outline.turns * outline.modulesPerTurn();
  const Homography plane = Homography::onto(outline.corners, modules.x, modules.y);
  const Probe probe(pyramid, axis == 0 ? plane : plane.transposed(), outline.inverted);
  const auto [along, across] = axis == 0 ? modules : Point{modules.y, modules.x};
  const int count = profile.count =
      std::min(roundUp(static_cast<int>(kSamplesPerModule * along)), kMostSamples);
  const int lines = static_cast<int>(std::min(kLinesPerModule * across, kMostLines));
  const float step = along / static_cast<float>(count);

  profile.energy = {};
  for (int line = 0; line < lines; ++line) {
    std::array<float, roundUp(kMostSamples + 2 * kLag)> levels;
    probe.darkness({(0.5F - kLag) * step - 0.5F,
                    (static_cast<float>(line) + 0.5F) * across / static_cast<float>(lines) - 0.5F},
                   {step, 0}, count + 2 * kLag, levels.data());
    for (int i = 0; i < count; i += 4) {
      const F32 curvature = load(&levels[i]) + load(&levels[i + 2 * kLag]) - 2 * load(&levels[i + kLag]);
      addTo(&profile.energy[i], curvature * curvature);
    }
  }
  work.spend(kWorkPerSample * static_cast<float>(count * lines));

  const auto fade = [count](int i) {
    return std::clamp(static_cast<float>(std::min(i, count - 1 - i) - kSkippedSamples) / kFadingSamples, 0.0F,
                      1.0F);
  };
  float total = 0;
  float weights = 0;
  for (int i = 0; i < count; ++i) {
    total += profile.energy[i] * fade(i);
    weights += fade(i);
  }
  const float mean = total / weights + kLeastEnergy;
  for (int i = 0; i < count; ++i)
    profile.energy[i] =
        (profile.energy[i] / mean - 1) * fade(i) * std::sqrt(along * std::min(across, kMostLines)) / weights;
}

float Pitch::harmonic(const Profile& profile, int cycles) {
  const float angle =
      2 * std::numbers::pi_v<float> * static_cast<float>(cycles) / static_cast<float>(profile.count);
  const Point turn = unitVectorAt(angle);
  Point sum;
  for (int i = 0; i < profile.count; ++i)
    sum = Point{sum.x * turn.x - sum.y * turn.y + profile.energy[i], sum.x * turn.y + sum.y * turn.x};
  return lengthOf(sum);
}

float Pitch::clarity(int across, int down) const {
  return (harmonic(profiles_[0], across) + harmonic(profiles_[1], down)) / 2;
}

}  // namespace guardbar
