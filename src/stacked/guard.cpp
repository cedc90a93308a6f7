#include "stacked/guard.hpp"

#include <algorithm>

namespace guardbar::pdf417 {
namespace {

/// Shares of the variance that the pattern may leave unexplained: at first sight, and once it is fitted.
constexpr float kMostFirstMisfit = 0.6F;
constexpr float kMostMisfit = 0.33F;
/// Away from the seed the misfit may grow by this much before the guard counts as interrupted.
constexpr float kMisfitRise = 0.17F;
/// Steps that a scratch or a stroke of a pen may hide.
constexpr int kLongestGap = 5;
/// Three rows of two modules.
constexpr int kLeastFitted = 3;
/// The direction is that of the chord over this many steps. Fewer follow sharper bends, and more noise.
constexpr int kChordSteps = 5;
constexpr int kSeedRounds = 3;
/// Modules along the bars to the next row, and the changes there as shares of the guard's variance.
constexpr float kRowAway = 3;
constexpr float kMostGuardChange = 0.6F;
constexpr float kLeastRowChange = 0.2F;
constexpr float kRowsOverGuard = 3;
/// Pixels. No narrower module can be read.
constexpr float kLeastModule = 0.9F;
constexpr float kWorkPerFit = 0.6F;
constexpr float kWorkToAssign = 3;

/// The squared difference between two windows, less mean and slope, as a share of the variance `scale`
/// squared.
float differenceOf(const Window& a, Window b, float scale) {
  for (int i = 0; i < kWindowSamples; ++i) b[i] -= a[i];
  return square(normalise(b) / scale);
}

/// Along a guard its bars stay the same, while those beside it change with every row. Text fails the first
/// test, and a linear code the second.
bool hasRowsBeside(const Scene& scene, const Seed& seed) {
  const Point width = seed.right - seed.left;
  const Point inward = width * static_cast<float>(inwardFrom(seed.side));
  const auto windowAt = [&](Point offset) {
    Window window{};
    scene.addWindow(seed.left + offset, seed.right + offset, 1, window);
    return window;
  };
  Window guard = windowAt({});
  const float contrast = normalise(guard);
  for (float& value : guard) value *= contrast;
  // The seed may lie at the top or the bottom, so one side is enough.
  for (const float modules : {-kRowAway, kRowAway}) {
    const Point along = turned(width) * (modules / kModules);
    const float ofGuard = differenceOf(guard, windowAt(along), contrast);
    if (!(ofGuard < kMostGuardChange)) continue;
    const float ofRows = differenceOf(windowAt(inward), windowAt(inward + along), contrast);
    if (ofRows > kLeastRowChange + kRowsOverGuard * ofGuard) return true;
  }
  return false;
}

}  // namespace

Point Guard::at(float modules) const {
  const float index = modules / kStep;
  const int last = edge.size() - 1;
  const int before = std::clamp(static_cast<int>(index), 0, last - 1);
  const bool isInside = index >= 0 && index <= static_cast<float>(last);
  const int anchor = isInside ? before : index < 0 ? 0 : last;
  const Point step = isInside ? edge[before + 1] - edge[before] : (edge[last] - edge[0]) * (1.0F / last);
  return edge[anchor] + step * (index - static_cast<float>(anchor));
}

bool Guard::covers(const Seed& seed) const {
  const Point inner = seed.side == Side::Start ? seed.right : seed.left;
  const float reach = 2 * kStep * module();
  return seed.side == side && dot(seed.right - seed.left, width) > 0 &&
         std::any_of(edge.begin(), edge.end(), [&](Point point) { return lengthOf(point - inner) < reach; });
}

/// Fits the pattern to two lines a module apart, and moves the crossing's ends onto it.
PatternFit GuardTracer::settle(const Scene& scene, Crossing& crossing) {
  const Point module = (crossing.right - crossing.left) * (1.0F / kModules);
  Window window{};
  for (const float offset : {-0.5F, 0.5F})
    scene.addWindow(crossing.left + turned(module) * offset, crossing.right + turned(module) * offset, 1,
                    window);
  normalise(window);
  const PatternFit fit = templates_.fit(window, pattern_);
  scene.work.spend(kWorkPerFit);
  crossing = {crossing.left + module * fit.left, crossing.right + module * fit.right};
  return fit;
}

bool GuardTracer::trace(const Scene& scene, const Seed& seed, Guard& guard) {
  pattern_ = guardPatternOf(seed.side);
  Crossing crossing{seed.left, seed.right};
  if (lengthOf(seed.right - seed.left) < kLeastModule * kModules || !hasRowsBeside(scene, seed)) return false;
  Optics optics{.spread = seed.spread};
  PatternFit fit;
  for (int round = 0; round < kSeedRounds; ++round) {
    optics = optics.movedBy(fit.change);
    templates_.assign(optics);
    scene.work.spend(kWorkToAssign);
    fit = settle(scene, crossing);
    if (fit.misfit > kMostFirstMisfit) return false;
  }
  if (fit.misfit > kMostMisfit) return false;

  guard.misfit = misfit_ = fit.misfit;
  widths_ = crossing.right - crossing.left;
  fitted_ = 1;
  guard.side = seed.side;
  guard.optics = optics;
  guard.edge.clear();
  guard.edge.push(seed.side == Side::Start ? crossing.right : crossing.left);
  follow(scene, crossing, -1, Guard::kMostPoints / 2 + 1, guard);
  std::reverse(guard.edge.begin(), guard.edge.end());
  follow(scene, crossing, 1, Guard::kMostPoints, guard);
  if (fitted_ < kLeastFitted) return false;

  const Point normal = turned(unit(guard.edge.back() - guard.edge[0]));
  guard.width = normal * (dot(normal, widths_) / static_cast<float>(fitted_));
  return true;
}

void GuardTracer::follow(const Scene& scene, Crossing crossing, float direction, int mostPoints,
                         Guard& guard) {
  FixedVector<Point, Guard::kMostPoints>& edge = guard.edge;
  Point width = crossing.right - crossing.left;
  Point heading = turned(unit(width)) * direction;
  const float stride = Guard::kStep * lengthOf(width) / kModules;
  int kept = edge.size();
  while (edge.size() < mostPoints && edge.size() - kept <= kLongestGap) {
    const Point inner = edge.back() + heading * stride;
    crossing = guard.side == Side::Start ? Crossing{inner - width, inner} : Crossing{inner, inner + width};
    const float misfit = settle(scene, crossing).misfit;
    if (misfit > misfit_ + kMisfitRise) {
      edge.push(inner);
      continue;
    }
    // Both ends say where the guard lies, and its width changes slowly.
    const Point seen = crossing.right - crossing.left;
    widths_ = widths_ + seen;
    ++fitted_;
    guard.misfit += (misfit - guard.misfit) / static_cast<float>(fitted_);
    const float length = (3 * lengthOf(width) + lengthOf(seen)) / 4;
    const Point half = unit(width) * (length / 2 * static_cast<float>(inwardFrom(guard.side)));
    edge.push((crossing.left + crossing.right) * 0.5F + half);
    kept = edge.size();
    const int steps = std::min(kChordSteps, kept - 1);
    heading = unit(heading * stride * 2 + edge.back() - edge[kept - 1 - steps]);
    width = turned(heading) * (-direction * length);
  }
  edge.resize(kept);
}

}  // namespace guardbar::pdf417
