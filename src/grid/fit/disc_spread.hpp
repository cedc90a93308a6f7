#pragma once

#include <array>

#include "base/simd.hpp"

namespace guardbar {

/// The spread of a point by a defocused lens: a disc with a soft edge, in modules. With
///   r^2 = (1 + stretch) u^2 + 2 shear u v + (1 - stretch) v^2,
/// it falls smoothly from 1 at r = radius - softness to 0 at r = radius + softness. A softness near the
/// radius makes it a bell, as noise reduction and motion do.
struct Disc {
  enum Parameter : std::uint8_t { Radius, Softness, Stretch, Shear, Count };

  std::array<float, Count> values{1, 0.6F, 0, 0};

  /// Keeps it within what a `Kernel` can hold.
  void limit();
  /// The standard deviation along one axis.
  [[nodiscard]] float sigma() const;
};

/// The fit takes four samples of each module, this far from its centre. They are the lanes of one vector.
constexpr simd::F32 kSampleAcross{-0.25F, 0.25F, -0.25F, 0.25F};
constexpr simd::F32 kSampleDown{-0.25F, -0.25F, 0.25F, 0.25F};

/// How much one inked module darkens the samples of the modules around it. The taps of each lane sum to 1.
struct Kernel {
  static constexpr int kMostReach = 3;
  static constexpr int kSide = 2 * kMostReach + 1;

  /// The modules on each side that a disc spreads to.
  static int reachOf(const Disc& disc);

  Kernel() = default;
  Kernel(const Disc& disc, int reach);

  [[nodiscard]] simd::F32 at(int x, int y) const { return taps[(y + kMostReach) * kSide + x + kMostReach]; }

  int reach = 0;
  std::array<simd::F32, kSide * kSide> taps{};
};

}  // namespace guardbar
