#include "stacked/column.hpp"

#include <algorithm>

namespace guardbar::pdf417 {
namespace {

/// A match with this misfit has half the say in moving the rails, and a worse one much less.
constexpr float kDoubtfulMisfit = 0.16F;
/// Rows over which the rails' moves are smoothed, and lines while the rows are not known.
constexpr int kReach = 3;
constexpr int kReachOfLines = 12;
/// Modules. A row that has moved less is not matched again.
constexpr float kSettled = 0.09F;
/// A row is the mean of three lines, which keep this many sigmas from its borders, and this share of its
/// height.
constexpr float kClearSigmas = 2;
constexpr float kWidestShare = 0.22F;
/// Keeps one flawless match from deciding the geometric mean.
constexpr float kLeastMisfit = 0.005F;
constexpr float kMostLeak = 0.25F;
constexpr float kWorkPerFit = 0.8F;

Choice choiceOf(Expect expect, int row) {
  if (expect == Expect::Indicator) return {row % kClusters, firstIndicatorOf(row), kFactValues};
  return {row % kClusters};
}

}  // namespace

Rail Column::widths() const {
  Rail widths;
  for (int row = first; row < end; ++row) widths[row] = right(row) - left(row);
  return widths;
}

void Column::extend(int last, int direction, int known, int count) {
  for (Rail* rail : {&near, &far}) {
    const Point step = ((*rail)[last] - (*rail)[last - direction * known]) * (1 / static_cast<float>(known));
    for (int i = 1; i <= count; ++i)
      (*rail)[last + direction * i] = (*rail)[last] + step * static_cast<float>(i);
  }
  first = last - (direction > 0 ? known : count);
  end = first + known + count + 1;
}

void alignBothToRows(const Scene& scene, Column& column) {
  Rail widths = column.widths();
  const Rail before = column.far;
  alignToRows(scene, column.used(column.far), column.used(widths));
  for (int row = column.first; row < column.end; ++row)
    column.near[row] = column.near[row] + (column.far[row] - before[row]);
}

Window windowOf(const Scene& scene, const Column& column, int row, float sigma) {
  const Point left = column.left(row);
  const Point right = column.right(row);
  Window window{};
  scene.addWindow(left, right, 1, window);
  const Point down =
      rowStepAt(std::span(column.near).subspan(column.first, column.rows()), row - column.first);
  const float blur = sigma * lengthOf(right - left) / kModules;
  const float share = std::min(0.5F - kClearSigmas * blur / lengthOf(down), kWidestShare);
  if (share >= 0) {
    for (const Point offset : {down * share, down * -share})
      scene.addWindow(left + offset, right + offset, 1, window);
  } else {
    // Even the middle line shows the rows above and below, so a part of them is taken away.
    const float leak = std::min(-share / 2, kMostLeak);
    for (const Point offset : {down, down * -1})
      scene.addWindow(left + offset, right + offset, -leak, window);
  }
  return window;
}

void readColumn(const Scene& scene, Matcher& matcher, Column& column, Expect expect, int rounds) {
  Templates& templates = matcher.templates();
  Rail moves{};  // Of each row's left and right end, as x and y, in modules.
  std::array<PatternFit, kMaxRows> fits;
  std::array<float, kMaxRows> weights{};
  std::array<float, kMaxRows> moved;  // Modules, since the row was last matched.
  moved.fill(1);
  for (int round = 0; round < rounds; ++round) {
    for (int row = column.first; row < column.end; ++row) {
      PatternFit& fit = fits[row];
      if (moved[row] >= kSettled) {
        moved[row] = 0;
        Window window = windowOf(scene, column, row, templates.optics().sigma);
        normalise(window);
        Match& match = column.matches[row] = expect == Expect::AnyRow
                                                 ? matcher.matchAnyCluster(window, scene.work)
                                                 : matcher.match(window, choiceOf(expect, row), scene.work);
        fit = templates.fit(window, matcher.patterns().at(match.cluster, match.value));
        scene.work.spend(kWorkPerFit);
        if (!scene.shows((column.near[row] + column.far[row]) * 0.5F)) match = {}, fit = {};
        weights[row] = 1 / (1 + square(square(fit.misfit / kDoubtfulMisfit)));
      }
      moves[row] = {fit.left, fit.right};
    }
    smooth(column.used(moves), expect == Expect::AnyRow ? kReachOfLines : kReach,
           std::span(weights).subspan(column.first, column.rows()));
    Rail& left = column.side == Side::Start ? column.near : column.far;
    Rail& right = column.side == Side::Start ? column.far : column.near;
    for (int row = column.first; row < column.end; ++row) {
      const Point module = (right[row] - left[row]) * (1.0F / kModules);
      left[row] = left[row] + module * moves[row].x;
      right[row] = right[row] + module * moves[row].y;
      fits[row].left -= moves[row].x;
      fits[row].right -= moves[row].y;
      moved[row] += std::max(std::abs(moves[row].x), std::abs(moves[row].y));
    }
  }

  float total = 0.5F;  // As if one more row asked for no change.
  float logarithms = 0;
  Optics change{0, 0};
  for (int row = column.first; row < column.end; ++row) {
    total += weights[row];
    change.sigma += weights[row] * fits[row].change.sigma;
    change.spread += weights[row] * fits[row].change.spread;
    logarithms += std::log(fits[row].misfit + kLeastMisfit);
  }
  column.change = {change.sigma / total, change.spread / total};
  column.misfit = std::exp(logarithms / static_cast<float>(column.rows()));
  float sum = column.misfit;
  float count = 1;
  for (int row = column.first; row < column.end; ++row) {
    if (fits[row].misfit <= column.misfit) sum += fits[row].misfit, ++count;
  }
  column.goodMisfit = sum / count;
}

}  // namespace guardbar::pdf417
