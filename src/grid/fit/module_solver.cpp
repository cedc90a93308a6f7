#include "grid/fit/module_solver.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

constexpr int kArrays = 5;
constexpr float kWorkPerTap = 0.00022F;

}  // namespace

bool ModuleSolver::reserve(const Lattice& lattice) {
  const int size = lattice.size();
  if (!memory_.reserve(static_cast<std::size_t>(kArrays) * size)) return false;
  least_ = memory_.data();
  most_ = least_ + size;
  target_ = most_ + size;
  ahead_ = {target_ + size, target_ + 2 * size};
  return true;
}

void ModuleSolver::setBounds(const GridModel& model, const Lattice& lattice) {
  const auto [width, height] = std::pair{model.sheet.shape.width, model.sheet.shape.height};
  std::fill_n(memory_.data(), kArrays * lattice.size(), 0.0F);
  // One ring of paper is all that a quiet zone is trusted for.
  const int paper = model.hasQuietZone ? 1 : 0;
  for (int y = -Lattice::kRings; y < height + Lattice::kRings; ++y) {
    for (int x = -Lattice::kRings; x < width + Lattice::kRings; ++x) {
      const int ring = std::max(std::max(-x, x - width + 1), std::max(-y, y - height + 1));
      const Known known = ring <= 0 ? model.known[y * width + x] : (ring <= paper ? Known::Paper : Known::No);
      least_[lattice.cellAt(x, y)] = known == Known::Ink ? 1 : 0;
      most_[lattice.cellAt(x, y)] = known == Known::Paper ? 0 : 1;
    }
  }
}

void ModuleSolver::solve(GridModel& model, const Kernel& kernel, const F32* errors, float firmness, int steps,
                         Work& work) {
  const Lattice lattice(model.sheet.shape);
  const Overlap overlap(kernel, lattice);
  float* const modules = model.modules.data();
  float* const target = target_;
  const float* const least = least_;
  const float* const most = most_;
  setBounds(model, lattice);
  gather(kernel, lattice, errors, target);
  for (int cell = lattice.first; cell < lattice.end; cell += Lattice::kChunk) {
    const std::array<F32, 4> blurred = overlap.at(modules + cell);
    for (int i = 0; i < 4; ++i) addTo(target + cell + 4 * i, blurred[i] - firmness / 2);
  }

  std::copy_n(modules, lattice.size(), ahead_[0]);
  for (int step = 0; step < steps; ++step) {
    const float momentum = static_cast<float>(step + 1) / static_cast<float>(step + 4);
    const float* from = ahead_[step % 2];
    float* to = ahead_[1 - step % 2];
    for (int chunk = lattice.first; chunk < lattice.end; chunk += Lattice::kChunk) {
      const std::array<F32, 4> blurred = overlap.at(from + chunk);
      for (int i = 0; i < 4; ++i) {
        const int cell = chunk + 4 * i;
        // The largest eigenvalue is 1, and so is the step's length.
        const F32 free = load(from + cell) * (1 + firmness) + load(target + cell) - blurred[i];
        const F32 next = min(max(free, load(least + cell)), load(most + cell));
        store(to + cell, next + (next - load(modules + cell)) * momentum);
        store(modules + cell, next);
      }
    }
  }
  work.spend(kWorkPerTap *
             static_cast<float>((steps + 6) * (overlap.pairs() + 4) * (lattice.end - lattice.first)));
}

}  // namespace guardbar
