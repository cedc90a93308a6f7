#include "grid/aztec/bullseye_fit.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "image/geometry.hpp"
#include "image/sampling.hpp"
#include "numeric/regression.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A patch has two samples a module, and reaches to the middle of ring 4.
constexpr int kSide = 16;
constexpr int kHalf = kSide / 2;
using Patch = std::array<float, kSide * kSide + 1>;

/// In samples. Further out, a bullseye that stands on a corner has given way to data.
constexpr float kRadiusOfRadiality = 6.6F;
/// Square rings have about 0.7, 0.6 when they are seen askew, and less when noisy, shaken or streaked. Text,
/// stripes and lattices have about 0.
constexpr float kLeastRadiality = 0.42F;
/// A patch with this much radiality and slant is first tried pressed, by this share of its slant.
constexpr float kLeastRadialityAskew = 0.35F;
constexpr float kLeastSlantAskew = 0.25F;
constexpr float kPressPerSlant = 0.4F;
/// True rings have 0.9 or more, and less in very heavy print.
constexpr float kLeastQuality = 0.7F;
/// The outermost ring that counts in each round. The first must not mistake one ring for another.
constexpr std::array kRingsOfRound{2, 2, 3, 3};
constexpr float kLongestStep = 0.5F;  ///< Modules.

constexpr float kWorkPerPatch = 1.2F;
constexpr float kWorkPerRound = 3;

/// The new axes are given in the old.
void moveAxes(Point right, Point down, Eye& eye) {
  const Point old = eye.right;
  eye.right = old * right.x + eye.down * right.y;
  eye.down = old * down.x + eye.down * down.y;
}

Patch patchOf(const Pyramid& pyramid, const Eye& eye, Work& work) {
  work.spend(kWorkPerPatch);
  const LevelSampler sampler(pyramid, std::min(lengthOf(eye.right), lengthOf(eye.down)) / 2);
  constexpr float kFirst = (0.5F - kHalf) / 2;
  Patch patch;
  patch.back() = 0;
  for (int y = 0; y < kSide; ++y) {
    sampler.alongLine(eye.centre + eye.right * kFirst + eye.down * (kFirst + static_cast<float>(y) / 2),
                      eye.right * 0.5F, kSide, &patch[y * kSide]);
  }
  return patch;
}

/// Means over a patch's gradients, weighted by their energy. With g the angle of a gradient and p that of its
/// place, the radiality is the mean of cos 2(g - p), whatever the blur. The slant is that of (cos 2g, sin
/// 2g), and the grain that of (cos 4g, sin 4g).
struct Gradients {
  float radiality;
  Point slant;
  Point grain;
};

Gradients gradientsOf(const Patch& patch) {
  F32 energies{}, radial{}, across{}, diagonal{}, cosines{}, sines{};
  for (int i = 0; i < (kSide - 1) * kSide; i += 4) {
    const F32 falling = load(&patch[i + kSide + 1]) - load(&patch[i]);
    const F32 rising = load(&patch[i + 1]) - load(&patch[i + kSide]);
    const F32 x = kLaneIndex + static_cast<float>(i % kSide + 1 - kHalf);
    const int row = i / kSide + 1 - kHalf;
    const auto y = static_cast<float>(row);
    const F32 squaredRadius = x * x + y * y;
    const F32 counts = toFloat((squaredRadius < square(kRadiusOfRadiality)) & 1);
    const F32 energy = falling * falling + rising * rising;
    // Of 2g, times the energy.
    const F32 cosine = 2 * falling * rising * counts;
    const F32 sine = (falling * falling - rising * rising) * counts;
    energies += energy * counts;
    radial += (cosine * (x * x - y * y) + sine * 2 * x * y) / (squaredRadius + 1);
    across += cosine;
    diagonal += sine;
    cosines += (cosine * cosine - sine * sine) / (energy + 1);
    sines += 2 * cosine * sine / (energy + 1);
  }
  const float share = 1 / (sum(energies) + 1);
  return {sum(radial) * share, Point{sum(across), sum(diagonal)} * share, {sum(cosines), sum(sines)}};
}

/// One step of Gauss and Newton. The rings go as cos(pi r), so a ring that lies d modules too far out has a
/// slope of pi d in its middle, where its edges have 1. Those shifts are fitted by a plane along each axis.
/// The quality is the share of all the slopes that the edges explain.
bool refine(const Patch& patch, int rings, Eye& eye) {
  std::array<Regression, 2> fits;
  float edges = 0;
  float squares = 0;
  float count = 0;
  for (int axis = 0; axis < 2; ++axis) {
    const int step = axis == 0 ? 1 : kSide;
    fits[axis].reset(3);
    for (int ring = -rings; ring <= rings; ++ring) {
      const int reach = 2 * std::abs(ring) - 1;
      const float sign = (ring % 2 == 0) == eye.inverted ? 1 : -1;
      for (int line = -reach; line < reach; ++line) {
        // The first sample past the ring's middle.
        const float* at = &patch[(kHalf + 2 * ring) * step + (kHalf + line) * (kSide + 1 - step)];
        const float before = sign * (at[-step] - at[-2 * step]);
        const float middle = sign * (at[0] - at[-step]);
        const float after = sign * (at[step] - at[0]);
        fits[axis].add(std::array{1.0F, static_cast<float>(ring), (static_cast<float>(line) + 0.5F) / 2},
                       middle);
        edges += before - after;
        squares += square(before) + square(after) + 2 * square(middle);
        count += 2;
      }
    }
    if (!fits[axis].solve()) return false;
  }
  if (!(edges > 0)) return false;
  eye.quality = edges / std::sqrt(squares * count);
  const float scale = count / (std::numbers::pi_v<float> * edges);
  const auto moveOf = [&](int axis, int unknown) {
    const float most = unknown == 0 ? kLongestStep : kLongestStep / static_cast<float>(rings);
    return std::clamp(fits[axis][unknown] * scale, -most, most);
  };
  eye.centre = eye.centre + eye.right * moveOf(0, 0) + eye.down * moveOf(1, 0);
  moveAxes({1 + moveOf(0, 1), moveOf(1, 2)}, {moveOf(0, 2), 1 + moveOf(1, 1)}, eye);
  return true;
}

/// `eye` has the axes on which the gradients were taken, and `rough` those of the runs.
bool fitRings(const Pyramid& pyramid, const Gradients& gradients, const Eye& rough, Eye& eye, Work& work) {
  if (gradients.radiality < kLeastRadiality) return false;
  const Point normal = halfAngle(halfAngle(gradients.grain));
  moveAxes(normal, turned(normal), eye);
  // A run goes from one ring to the next, by whichever way.
  float rings = 0;
  for (const Point run : {rough.right, rough.down}) {
    const Point inModules = eye.inModules(run);
    rings += std::max(std::abs(inModules.x), std::abs(inModules.y)) / 2;
  }
  moveAxes({rings, 0}, {0, rings}, eye);
  for (const int last : kRingsOfRound) {
    work.spend(kWorkPerRound);
    if (!refine(patchOf(pyramid, eye, work), last, eye)) return false;
  }
  return eye.quality > kLeastQuality;
}

}  // namespace

bool fitBullseye(const Pyramid& pyramid, Eye& eye, Work& work) {
  const Eye rough = eye;
  const Gradients gradients = gradientsOf(patchOf(pyramid, eye, work));
  if (gradients.radiality > kLeastRadialityAskew && lengthOf(gradients.slant) > kLeastSlantAskew) {
    // Perspective has pressed the rings together along the slant, unless a shake has blurred them across it.
    const Point press = gradients.slant * kPressPerSlant;
    moveAxes({1 - press.x, -press.y}, {-press.y, 1 + press.x}, eye);
    if (fitRings(pyramid, gradientsOf(patchOf(pyramid, eye, work)), rough, eye, work)) return true;
    eye = rough;
  }
  return fitRings(pyramid, gradients, rough, eye, work);
}

}  // namespace guardbar
