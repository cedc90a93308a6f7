#include "grid/fit/convolution.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

/// Taps under this share of the largest are left out.
constexpr float kNegligible = 0.003F;

struct Tap {
  F32 weight;
  int offset;
};
using Taps = FixedVector<Tap, Kernel::kSide * Kernel::kSide>;

Taps tapsOf(const Kernel& kernel, const Lattice& lattice) {
  float largest = 0;
  for (const F32 tap : kernel.taps) largest = std::max(largest, sum(tap * tap));
  Taps taps;
  for (int y = -kernel.reach; y <= kernel.reach; ++y) {
    for (int x = -kernel.reach; x <= kernel.reach; ++x) {
      const F32 tap = kernel.at(x, y);
      if (sum(tap * tap) > square(kNegligible) * largest) taps.push({tap, y * lattice.stride + x});
    }
  }
  return taps;
}

}  // namespace

void spread(const Kernel& kernel, const Lattice& lattice, const float* modules, F32* samples) {
  const Taps taps = tapsOf(kernel, lattice);
  for (int cell = lattice.first; cell < lattice.end; cell += 8) {
    std::array<F32, 8> sums{};
    for (const Tap& tap : taps) {
      const float* from = modules + cell - tap.offset;
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) sums[i] += tap.weight * from[i];
    }
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) samples[cell + i] = sums[i];
  }
}

void gather(const Kernel& kernel, const Lattice& lattice, const F32* samples, float* modules) {
  const Taps taps = tapsOf(kernel, lattice);
  for (int cell = lattice.first; cell < lattice.end; cell += 8) {
    std::array<F32, 8> sums{};
    for (const Tap& tap : taps) {
      const F32* from = samples + cell + tap.offset;
#pragma GCC unroll 8
      for (int i = 0; i < 8; ++i) sums[i] += tap.weight * from[i];
    }
#pragma GCC unroll 8
    for (int i = 0; i < 8; ++i) modules[cell + i] = sum(sums[i]) / 4;
  }
}

Overlap::Overlap(const Kernel& kernel, const Lattice& lattice) {
  const int reach = kernel.reach;
  for (int down = 0; down <= Lattice::kBlank; ++down) {
    for (int right = down == 0 ? 0 : -Lattice::kBlank; right <= Lattice::kBlank; ++right) {
      F32 products{};
      for (int y = -reach; y + down <= reach; ++y) {
        for (int x = std::max(-reach, -reach - right); x <= std::min(reach, reach - right); ++x)
          products += kernel.at(x, y) * kernel.at(x + right, y + down);
      }
      const float weight = sum(products) / 4;
      if (down == 0 && right == 0) {
        own_ = weight;
      } else if (weight > kNegligible * own_) {
        pairs_.push({down * lattice.stride + right, weight});
      }
    }
  }
}

}  // namespace guardbar
