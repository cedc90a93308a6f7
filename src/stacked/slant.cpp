#include "stacked/slant.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar::pdf417 {
namespace {

using namespace simd;

/// The change along the guard, as a share of that across it, below which the bars have no rows.
constexpr float kLeastChange = 0.025F;
constexpr float kWorkPerSum = 0.0004F;

}  // namespace

/// Summed along the rows, the changes pile up at the borders between rows. In any other direction they even
/// out.
std::optional<float> SlantFinder::find(const Scene& scene, const Guard& guard) {
  const Point inward = guard.width * (static_cast<float>(inwardFrom(guard.side)) / kModules);
  // The symbol's own top and bottom are borders too, so the sums reach two modules past the guard.
  constexpr int kBeyond = 2;
  const int sums = roundUp(kLinesPerModule * (guard.modules() + 2 * kBeyond));
  constexpr int kSpare = kLinesPerModule * kMostRise;
  std::array<float, kDepth> previous{};
  float along = 0;
  float across = 0;
  for (int line = -1; line < sums + 2 * kSpare; ++line) {
    std::array<float, kDepth> darkness;
    const float position = static_cast<float>(line - kSpare) / kLinesPerModule - kBeyond;
    scene.sample(guard.at(position) + inward * 0.5F, inward, kDepth, guard.module(), darkness.data());
    const bool isBeside = position > 0 && position <= static_cast<float>(guard.modules());
    for (int depth = 1; line >= 0 && depth < kDepth; ++depth) {
      const float change = changes_[depth][line] = std::abs(darkness[depth] - previous[depth]);
      along += isBeside ? change : 0;
      across += isBeside ? std::abs(darkness[depth] - darkness[depth - 1]) : 0;
    }
    previous = darkness;
  }

  if (along <= kLeastChange * across) return {};

  float best = 0;
  float bestContrast = 0;
  for (int rise = -kMostRise; rise <= kMostRise; ++rise) {
    const float slant = static_cast<float>(rise) / kDepth;
    std::array<float, kMostLines> totals{};
    for (int depth = 1; depth < kDepth; ++depth) {
      const float* changes = &changes_[depth][kSpare + nearestInt(slant * kLinesPerModule * (depth + 0.5F))];
      for (int i = 0; i < sums; i += 4) addTo(&totals[i], load(changes + i));
    }
    float contrast = 0;
    for (int i = kLinesPerModule; i < sums; ++i) contrast += square(totals[i] - totals[i - kLinesPerModule]);
    if (contrast <= bestContrast) continue;
    bestContrast = contrast;
    best = slant;
  }
  scene.work.spend(kWorkPerSum * static_cast<float>(sums * kDepth * (2 * kMostRise + 1)));
  return best;
}

}  // namespace guardbar::pdf417
