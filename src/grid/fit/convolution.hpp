#pragma once

#include "grid/fit/grid_model.hpp"

namespace guardbar {

/// K * m: the four samples of each cell, from the modules around it.
void spread(const Kernel& kernel, const Lattice& lattice, const float* modules, simd::F32* samples);

/// K' * s, the transpose: for each module, the samples around it, weighed by its share in them and averaged
/// over lanes.
void gather(const Kernel& kernel, const Lattice& lattice, const simd::F32* samples, float* modules);

/// K'K, averaged over lanes, which takes modules to modules. Its taps sum to 1, its largest eigenvalue.
class Overlap {
 public:
  Overlap(const Kernel& kernel, const Lattice& lattice);

  /// The result for `Lattice::kChunk` cells.
  [[nodiscard]] std::array<simd::F32, 4> at(const float* cells) const {
    using namespace simd;
    std::array<F32, 4> sums;
    for (int i = 0; i < 4; ++i) sums[i] = load(cells + 4 * i) * own_;
    for (const auto& [offset, weight] : pairs_) {
      for (int i = 0; i < 4; ++i)
        sums[i] += (load(cells + 4 * i + offset) + load(cells + 4 * i - offset)) * weight;
    }
    return sums;
  }

  /// The middle tap: by how much a lone wrong module raises the squared error.
  [[nodiscard]] float own() const { return own_; }
  [[nodiscard]] int pairs() const { return pairs_.size(); }

 private:
  /// The taps are symmetric, so one stands for those at `offset` and `-offset`.
  struct Pair {
    int offset;
    float weight;
  };

  float own_ = 0;
  FixedVector<Pair, 2 * Lattice::kBlank*(Lattice::kBlank + 1)> pairs_;
};

}  // namespace guardbar
