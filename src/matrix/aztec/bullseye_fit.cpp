#include "matrix/aztec/bullseye_fit.hpp"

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
/// Square rings have about 0.7, and 0.6 when they are seen askew. Text, stripes and lattices have about 0.
constexpr float kLeastRadiality = 0.53F;
constexpr float kLeastQuality = 0.76F;
/// The outermost ring that counts in each round. The first must not mistake one ring for another.
constexpr std::array kRingsOfRound{2, 2, 3, 3};
constexpr float kLongestStep = 0.5F;  ///< Modules.

constexpr float kWorkPerPatch = 1.2F;
constexpr float kWorkPerRound = 3;

/// Ink is high.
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
/// place, the radiality is the mean of cos 2(g - p), whatever the blur, and the grain that of (cos 4g, sin
/// 4g).
struct Gradients {
  float radiality;
  Point grain;
};

Gradients gradientsOf(const Patch& patch) {
  F32 energies{}, radial{}, cosines{}, sines{};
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
    cosines += (cosine * cosine - sine * sine) / (energy + 1);
    sines += 2 * cosine * sine / (energy + 1);
  }
  return {sum(radial) / (sum(energies) + 1), {sum(cosines), sum(sines)}};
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
  const auto moveOf = [&, old = eye](int unknownOfU, int unknownOfV, float reach) {
    const float scale = count / (std::numbers::pi_v<float> * edges);
    const auto limited = [&](float slope) {
      return std::clamp(slope * scale, -kLongestStep / reach, kLongestStep / reach);
    };
    return old.right * limited(fits[0][unknownOfU]) + old.down * limited(fits[1][unknownOfV]);
  };
  eye.centre = eye.centre + moveOf(0, 0, 1);
  eye.right = eye.right + moveOf(1, 2, static_cast<float>(rings));
  eye.down = eye.down + moveOf(2, 1, static_cast<float>(rings));
  return true;
}

}  // namespace

bool fitBullseye(const Pyramid& pyramid, Eye& eye, Work& work) {
  const Gradients gradients = gradientsOf(patchOf(pyramid, eye, work));
  if (gradients.radiality < kLeastRadiality) return false;
  // A row crosses turned rings by a longer way.
  const Point normal = halfAngle(halfAngle(gradients.grain));
  const Point side = normal * std::max(std::abs(normal.x), std::abs(normal.y));
  const Point right = eye.right;
  eye.right = right * side.x + eye.down * side.y;
  eye.down = eye.down * side.x - right * side.y;
  for (const int rings : kRingsOfRound) {
    work.spend(kWorkPerRound);
    if (!refine(patchOf(pyramid, eye, work), rings, eye)) return false;
  }
  return eye.quality > kLeastQuality;
}

}  // namespace guardbar
