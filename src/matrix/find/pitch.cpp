#include "matrix/find/pitch.hpp"

#include <algorithm>
#include <numbers>

#include "matrix/find/probe.hpp"

namespace guardbar {
namespace {

using namespace simd;

}  // namespace

Pitch::Pitch(const Pyramid& pyramid, const Outline& outline, Work& work) {
  for (const int axis : {0, 1}) measure(pyramid, outline, axis, profiles_[axis], work);
}

void Pitch::measure(const Pyramid& pyramid, const Outline& outline, int axis, Profile& profile, Work& work) {
  const Point modules = outline.turns * outline.modulesPerTurn();
  const Homography plane = Homography::onto(outline.corners, modules.x, modules.y);
  const Probe probe(pyramid, axis == 0 ? plane : plane.transposed(), outline.inverted);
  const auto [along, across] = axis == 0 ? modules : Point{modules.y, modules.x};
  const int count = profile.count = std::min(roundUp(static_cast<int>(5 * along)), kMostSamples);
  const int lines = std::min(static_cast<int>(1.5F * across), 40);
  const float step = along / static_cast<float>(count);
  const int kLag = 2;
  profile.energy = {};
  for (int line = 0; line < lines; ++line) {
    std::array<float, kMostSamples + 12> levels;
    probe.darkness({(0.5F - kLag) * step - 0.5F,
                    (static_cast<float>(line) + 0.5F) * across / static_cast<float>(lines) - 0.5F},
                   {step, 0}, count + 2 * kLag, levels.data());
    for (int i = 0; i < count; i += 4) {
      const F32 curvature = load(&levels[i]) + load(&levels[i + 2 * kLag]) - 2 * load(&levels[i + kLag]);
      addTo(&profile.energy[i], 0 ? max(curvature, -curvature) : curvature * curvature);
    }
  }
  work.spend(0.004F * static_cast<float>(count * lines));
  // The border's own edge would suit any pitch, so the ends fade out.
  const auto fade = [count](int i) {
    return std::clamp(static_cast<float>(std::min(i, count - 1 - i) - 3) / 6, 0.0F, 1.0F);
  };
  float total = 0;
  float weights = 0;
  for (int i = 0; i < count; ++i) {
    total += profile.energy[i] * fade(i);
    weights += fade(i);
  }
  const float mean = total / weights + 1e-3F;
  for (int i = 0; i < count; ++i)
    profile.energy[i] =
        (profile.energy[i] / mean - 1) * fade(i) * std::sqrt(along * std::min(across, 40.0F)) / weights;
}

float Pitch::harmonic(const Profile& profile, int cycles) {
  const float angle =
      2 * std::numbers::pi_v<float> * static_cast<float>(cycles) / static_cast<float>(profile.count);
  const Point turn{std::cos(angle), std::sin(angle)};
  Point sum;
  for (int i = 0; i < profile.count; ++i)
    sum = Point{sum.x * turn.x - sum.y * turn.y + profile.energy[i], sum.x * turn.y + sum.y * turn.x};
  return lengthOf(sum);
}

float Pitch::clarity(int across, int down) const {
  return (harmonic(profiles_[0], across) + harmonic(profiles_[1], down)) / 2;
}

}  // namespace guardbar
