#include "grid/symbol/placement.hpp"

#include <algorithm>
#include <cstdlib>

namespace guardbar {

void Stencil::clear() const { std::fill_n(known_.data(), shape_.modules(), Known::No); }

void Stencil::set(int x, int y, bool isInk) const {
  if (x < 0 || y < 0 || x >= shape_.width || y >= shape_.height) return;
  known_[y * shape_.width + x] = isInk ? Known::Ink : Known::Paper;
}

void Stencil::rings(int x, int y, int radius, int inkRings) const {
  for (int dy = -radius; dy <= radius; ++dy) {
    for (int dx = -radius; dx <= radius; ++dx) {
      set(x + dx, y + dy, (inkRings >> std::max(std::abs(dx), std::abs(dy)) & 1) != 0);
    }
  }
}

void Stencil::timingRow(int y, int inkParity) const {
  for (int x = 0; x < shape_.width; ++x) set(x, y, x % 2 == inkParity);
}

void Stencil::timingColumn(int x, int inkParity) const {
  for (int y = 0; y < shape_.height; ++y) set(x, y, y % 2 == inkParity);
}

}  // namespace guardbar
