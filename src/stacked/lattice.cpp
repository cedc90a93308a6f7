#include "stacked/lattice.hpp"

#include <algorithm>
#include <limits>

namespace guardbar::pdf417 {
namespace {

/// Where to look for a column's far rail, from where it is expected.
struct Guess {
  float modules;
  float rows;
  bool aligns;
};
/// Those after the first are for creases and tight curls, and are tried only while the column fits badly.
constexpr std::array<Guess, 6> kGuesses{
    {{0, 0, true}, {0, 0, false}, {0, 0.7F, true}, {0, -0.7F, true}, {-2.5F, 0, true}, {2.5F, 0, true}}};
/// A match is bad when its misfit is this many times the usual one and a little more, and it has close
/// rivals.
constexpr float kBadFit = 2.0F;
constexpr float kMisfitSlack = 0.015F;
constexpr float kFirmEvidence = 7;
/// The share of good rows at which no further guess is tried.
constexpr float kEnoughGood = 0.7F;
/// Good rows in a run from which to mend, and the rows that one step mends.
constexpr int kLeastRun = 3;
constexpr int kMendedRows = 3;
/// Rows over which a column's width is smoothed, before it predicts that of the next.
constexpr int kWidthReach = 5;
/// The weights of good and bad rows in that. They are large, since `smooth` pulls light rows to zero.
constexpr float kWeightOfGood = 10'000;
constexpr float kWeightOfBad = 500;
/// Perspective and curl change the width steadily. This share of the last change is expected again, up to a
/// limit.
constexpr float kShareOfGrowth = 0.7F;
constexpr float kMostGrowth = 0.12F;

/// Moves the far rail to where the image shows it.
void align(const Scene& scene, Column& column) {
  Rail widths = column.widths();
  alignToRows(scene, column.used(column.far), column.used(widths));
  alignToEdge(scene, column.used(column.far), column.used(widths));
}

/// Whether at least a quarter of a column's rows hold the indicators of a side.
bool holdsIndicators(const Column& column, const Layout& layout, Side side) {
  int rows = 0;
  for (int row = 0; row < layout.rows; ++row)
    rows += column.matches[row].value == layout.indicator(row, side) ? 1 : 0;
  return 4 * rows >= layout.rows;
}

}  // namespace

Point Lattice::at(float x, float y) const {
  const float along = x / kModules - 1;
  const int rail = std::clamp(static_cast<int>(along), 0, layout.columns + 1);
  const int row = std::clamp(static_cast<int>(y - 0.5F), 0, layout.rows - 2);
  const auto on = [&](const Rail& points) {
    return points[row] + (points[row + 1] - points[row]) * (y - 0.5F - static_cast<float>(row));
  };
  const Point left = on(rails[rail]);
  return left + (on(rails[rail + 1]) - left) * (along - static_cast<float>(rail));
}

Quad Lattice::corners() const {
  const auto width = static_cast<float>(modules());
  const auto height = static_cast<float>(layout.rows);
  Quad corners{at(0, 0), at(width, 0), at(width, height), at(0, height)};
  const bool isMirrored = cross(corners[1] - corners[0], corners[3] - corners[0]) < 0;
  if (isMirrored) std::swap(corners[1], corners[3]);
  return corners;
}

float Lattice::pixelsPerModule() const {
  const int row = layout.rows / 2;
  return lengthOf(rails[layout.columns + 1][row] - rails[0][row]) /
         static_cast<float>(kModules * (layout.columns + 1));
}

bool LatticeReader::isGood(const Match& match) const {
  return match.misfit < kBadFit * usualMisfit_ + kMisfitSlack || match.evidence > kFirmEvidence;
}

int LatticeReader::countGood(const Column& column) const {
  int count = 0;
  for (int row = column.first; row < column.end; ++row) count += isGood(column.matches[row]) ? 1 : 0;
  return count;
}

/// Lays `count` rows after a good one anew, and keeps those that then fit better. They run straight on from
/// the `known` rows before it, or else beside the rail on which the last column ended.
void LatticeReader::relay(const Scene& scene, Matcher& matcher, Column& column, const Stretch& stretch,
                          bool followsLast) {
  const auto [row, direction, known, count] = stretch;
  trial_ = column;
  trial_.extend(row, direction, known, count);
  for (int i = 1, next = row + direction; followsLast && i <= count; ++i, next += direction) {
    trial_.near[next] = last_[next];
    trial_.far[next] = last_[next] + column.far[row] - last_[row];
  }
  Rail widths = trial_.widths();
  alignToRows(scene, trial_.used(trial_.near), trial_.used(widths));
  alignToRows(scene, trial_.used(trial_.far), trial_.used(widths));
  readColumn(scene, matcher, trial_, Expect::Data, kFullRounds);
  for (int i = 1, next = row + direction; i <= count; ++i, next += direction) {
    if (trial_.matches[next].misfit >= column.matches[next].misfit) continue;
    column.near[next] = trial_.near[next];
    column.far[next] = trial_.far[next];
    column.matches[next] = trial_.matches[next];
  }
}

/// Where good rows give way to bad ones, the rails may have strayed. They are laid anew from the good rows, a
/// few rows at a time, for as long as that makes rows good.
void LatticeReader::mend(const Scene& scene, Matcher& matcher, Column& column, int direction) {
  int run = 0;  // Good rows, up to this one.
  for (int left = column.end - 1; left > 0 && !scene.work.exhausted(); --left) {
    const int row = direction > 0 ? column.end - 1 - left : left;
    run = isGood(column.matches[row]) ? run + 1 : 0;
    const Stretch stretch{row, direction, std::min(run - 1, kMendedRows), std::min(left, kMendedRows)};
    for (const bool followsLast : {false, true}) {
      if (run >= kLeastRun && !isGood(column.matches[row + direction]))
        relay(scene, matcher, column, stretch, followsLast);
    }
  }
}

void LatticeReader::readNext(const Scene& scene, Matcher& matcher, Column& column) {
  last_ = column.far;
  column.misfit = std::numeric_limits<float>::max();
  for (const Guess& guess : kGuesses) {
    trial_.side = column.side;
    trial_.first = 0;
    trial_.end = column.end;
    trial_.near = last_;
    for (int row = 0; row < column.end; ++row) {
      trial_.far[row] = last_[row] + across_[row] * (1 + guess.modules / kModules) +
                        rowStepAt(trial_.used(trial_.near), row) * guess.rows;
    }
    if (guess.aligns) align(scene, trial_);
    readColumn(scene, matcher, trial_, Expect::Data, kFullRounds);
    if (trial_.misfit < column.misfit) column = trial_;
    if (static_cast<float>(countGood(column)) >= kEnoughGood * static_cast<float>(column.end) ||
        scene.work.exhausted())
      break;
  }
  for (const int direction : {1, -1}) mend(scene, matcher, column, direction);
}

/// Moves on by a column, to where it is expected.
void LatticeReader::advance(Column& column) const {
  column.near = column.far;
  for (int row = 0; row < column.end; ++row) column.far[row] = column.near[row] + across_[row];
}

/// Expects the next column from this one.
void LatticeReader::predict(const Column& column) {
  const int middle = column.end / 2;
  std::array<float, kMaxRows> weights;
  for (int row = 0; row < column.end; ++row) {
    across_[row] = column.far[row] - column.near[row];
    weights[row] = isGood(column.matches[row]) ? kWeightOfGood : kWeightOfBad;
  }
  smooth(column.used(across_), kWidthReach, weights);
  const float width = lengthOf(across_[middle]);
  const float growth =
      lastWidth_ > 0 ? std::clamp(kShareOfGrowth * (width / lastWidth_ - 1), -kMostGrowth, kMostGrowth) : 0;
  lastWidth_ = width;
  for (int row = 0; row < column.end; ++row) across_[row] = across_[row] * (1 + growth);
}

/// Only follows the rails, and reads the last rows: their check codewords show which symbol this is.
void LatticeReader::skipNext(const Scene& scene, Matcher& matcher, Column& column) {
  advance(column);
  align(scene, column);
  column.matches = {};
  column.first = column.end - kMinRows;
  readColumn(scene, matcher, column, Expect::Data, 1);
  column.first = 0;
}

void LatticeReader::read(const Scene& scene, Matcher& matcher, const Layout& layout, std::uint32_t settled,
                         Column& indicators, Lattice& lattice) {
  Column& column = indicators;
  lattice.layout = layout;
  lattice.isCutShort = false;
  std::fill_n(lattice.matches.begin(), layout.cells(), Match{});
  const int inward = inwardFrom(column.side);
  int rail = inward > 0 ? 0 : layout.columns + 2;
  lattice.rails[rail] = column.near;
  usualMisfit_ = column.goodMisfit;
  lastWidth_ = 0;
  for (int step = 0; step < layout.columns; ++step) {
    const int index = inward > 0 ? step : layout.columns - 1 - step;
    predict(column);
    if (scene.work.exhausted()) {
      lattice.isCutShort = true;
      advance(column);
    } else {
      matcher.focus(matcher.templates().optics().movedBy(column.change), scene.work);
      if ((settled >> index & 1) != 0) {
        skipNext(scene, matcher, column);
      } else {
        readNext(scene, matcher, column);
      }
      usualMisfit_ = (usualMisfit_ + std::min(column.goodMisfit, 2 * usualMisfit_)) / 2;
      for (int row = 0; row < layout.rows; ++row)
        lattice.matches[row * layout.columns + index] = column.matches[row];
    }
    lattice.rails[rail += inward] = column.near;
  }
  lattice.optics = matcher.templates().optics();
  lattice.misfit = usualMisfit_;

  // The indicators on the far side say nothing new, but they place the corners and show whether there is a
  // stop.
  predict(column);
  advance(column);
  lattice.isCompact = false;
  if (!scene.work.exhausted()) {
    trial_ = column;
    align(scene, trial_);
    readColumn(scene, matcher, trial_, Expect::Indicator, kFewRounds);
    const bool isThere = holdsIndicators(trial_, layout, inward > 0 ? Side::Stop : Side::Start);
    if (isThere) column = trial_;
    lattice.isCompact = inward > 0 && !isThere;
  }
  lattice.rails[rail + inward] = column.near;
  lattice.rails[rail + 2 * inward] = column.far;
}

}  // namespace guardbar::pdf417
