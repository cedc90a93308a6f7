#include "stacked/matcher.hpp"

#include <algorithm>
#include <cmath>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar::pdf417 {
namespace {

constexpr int kHalfModules = 8;
/// Modules of blur or of ink spread that change no match.
constexpr float kNearEnough = 0.045F;
/// Half the number of independent samples in a window's residual, which scales a likelihood ratio.
constexpr float kHalfFreedom = 6;
/// The misfit that even a clean picture has, since the model is not exact.
constexpr float kModelMisfit = 0.004F;

constexpr float kWorkToFocus = 90;
constexpr float kWorkToProject = 0.7F;
constexpr float kWorkPerValue = 0.0014F;

}  // namespace

void Matcher::focus(Optics optics, Work& work) {
  const Optics now = templates_.optics();
  if (hasLengths_ && std::abs(optics.sigma - now.sigma) + std::abs(optics.spread - now.spread) < kNearEnough)
    return;
  if (!hasLengths_) table_.fill();
  hasLengths_ = true;
  templates_.assign(optics);
  for (int cluster = 0; cluster < kClusters; ++cluster) {
    for (int value = 0; value < kValues; ++value) {
      Window picture = templates_.draw(table_.at(cluster, value));
      inverseLengths_[cluster][value] = 1 / normalise(picture);
    }
  }
  work.spend(kWorkToFocus);
}

/// Each half grows a module at a time. The newest module is the top bit of the index, so the entries that
/// gain an edge lie side by side.
void Matcher::project(const Window& window) {
  const auto along = [&](const Window& picture) {
    return simd::dot(window.data(), picture.data(), kWindowSamples);
  };
  const auto grow = [&](Half& half, int firstModule) {
    for (int size = 2, module = firstModule; size < static_cast<int>(half.size()); size *= 2, ++module) {
      const float intoBar = along(templates_.edge(module, true));
      const float outOfBar = along(templates_.edge(module, false));
      for (int paper = 0, ink = size / 2; ink < size; ++paper, ++ink) {
        half[size + paper] = half[paper] + intoBar;
        half[size + ink] = half[ink];
        half[ink] += outOfBar;
      }
    }
  };
  left_[1] = along(templates_.frame());
  left_[0] = left_[1] + along(templates_.edge(1, false));
  grow(left_, 2);
  right_[0] = right_[1] = 0;
  grow(right_, kHalfModules + 1);
  const float lastEdge = along(templates_.edge(kModules - 1, false));
  for (std::size_t i = right_.size() / 2; i < right_.size(); ++i) right_[i] += lastEdge;
}

Match Matcher::search(Choice choice) const {
  const float* inverseLengths = inverseLengths_[choice.cluster].data();
  Match match{choice.cluster, choice.first};
  float best = 0;
  float second = 0;
  for (int value = choice.first; value < choice.first + choice.count; ++value) {
    const Pattern pattern = table_.at(choice.cluster, value);
    const float correlation =
        (left_[pattern >> 1 & UINT8_MAX] + right_[pattern >> kHalfModules]) * inverseLengths[value];
    if (correlation <= second) continue;
    second = std::min(correlation, best);
    if (correlation <= best) continue;
    best = correlation;
    match.value = value;
  }
  match.misfit = std::max(1 - square(best), 0.0F);
  match.evidence = kHalfFreedom * std::log((std::max(1 - square(second), 0.0F) + kModelMisfit) /
                                           (match.misfit + kModelMisfit));
  return match;
}

Match Matcher::match(const Window& window, Choice choice, Work& work) {
  work.spend(kWorkToProject + kWorkPerValue * static_cast<float>(choice.count));
  project(window);
  return search(choice);
}

Match Matcher::matchAnyCluster(const Window& window, Work& work) {
  Match best = match(window, {}, work);
  for (int cluster = 1; cluster < kClusters; ++cluster) {
    work.spend(kWorkPerValue * kValues);
    if (const Match other = search({cluster}); other.misfit < best.misfit) best = other;
  }
  return best;
}

}  // namespace guardbar::pdf417
