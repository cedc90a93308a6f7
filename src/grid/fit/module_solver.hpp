#pragma once

#include "base/work.hpp"
#include "grid/fit/convolution.hpp"

namespace guardbar {

/// The half of a round that holds the optics and moves the modules.
class ModuleSolver {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool reserve(const Lattice& lattice);

  /// Minimises |K m - z|^2 / 2 + firmness * sum of m (1 - m) / 2 over m in [0, 1], with known modules held.
  /// `errors` is z - K m at the modules as they stand, and 0 where there is no sample. The method is
  /// projected gradient with momentum (FISTA: Beck and Teboulle, SIAM J. Imaging Sci. 2(1), 2009).
  void solve(GridModel& model, const Kernel& kernel, const simd::F32* errors, float firmness, int steps,
             Work& work);

 private:
  void setBounds(const GridModel& model, const Lattice& lattice);

  Buffer<float> memory_;
  float* least_ = nullptr;
  float* most_ = nullptr;
  float* target_ = nullptr;        ///< K' z.
  std::array<float*, 2> ahead_{};  ///< The modules, carried on by their momentum: this step's and the next's.
};

}  // namespace guardbar
