#include "stacked/indicators.hpp"

#include <algorithm>

namespace guardbar::pdf417 {
namespace {

/// A row's height, in modules as the image shows them.
constexpr float kLeastPitch = 0.8F;
constexpr float kMostPitch = 30;
/// Rows by which a run may lie off the line through the others.
constexpr float kRulerTolerance = 0.45F;
/// No match with a greater misfit has a say.
constexpr float kMostMisfit = 0.35F;
/// Beyond this misfit, even the better half of the matches is of something else.
constexpr float kMostIndicatorMisfit = 0.2F;
/// Rows by which the column grows at a time, and those before them that give its direction.
constexpr int kGrowth = 5;
/// Lines over which their rails are smoothed.
constexpr int kLineReach = 10;

/// The indicators' width as a multiple of the guard's, and where the lines begin, in modules.
struct Guess {
  float width;
  float phase;
  float slant;  ///< As a share of that which was found.
};
/// On a can the indicators are wider than the guard. Lines may all fall between rows that are one module
/// high. Blur can hide the slant of low rows.
constexpr std::array<Guess, 5> kGuesses{{{1, 0, 1}, {1.17F, 0, 1}, {1, 0.5F, 1}, {1, 0, 0}, {1.35F, 0, 1}}};
constexpr float kWorkPerComparison = 0.001F;
constexpr int kProbeLines = 12;
constexpr int kMostLostLines = 8;
/// With less misfit, no further guess is tried.
constexpr float kGoodProbe = 0.12F;

static_assert(Guard::kStep * (Guard::kMostPoints - 1) + 1 + 2 * kMostLostLines <= kMaxRows);

/// Neighbouring lines that read the same row.
struct Run {
  float row = 0;
  float position = 0;  ///< Modules along the guard.
  float weight = 0;
};
using Runs = FixedVector<Run, kMaxRows>;

/// Where the rows lie along a guard.
struct Ruler {
  float origin = 0;  ///< The middle of row 0.
  float pitch = 0;   ///< Negative when the rows count against the guard's direction.

  [[nodiscard]] float rowAt(float position) const { return (position - origin) / pitch; }
  [[nodiscard]] bool explains(const Run& run) const {
    return std::abs(rowAt(run.position) - run.row) < kRulerTolerance;
  }
};

float sayOf(const Match& match) { return std::max(kMostMisfit - match.misfit, 0.0F) * (1 + match.evidence); }

Runs runsOf(const Column& lines) {
  Runs runs;
  for (int line = 0; line < lines.end; ++line) {
    const Match& match = lines.matches[line];
    const int row = match.value / kFactValues * kClusters + match.cluster;
    const Run seen{static_cast<float>(row), static_cast<float>(line), sayOf(match)};
    if (seen.weight <= 0 || row >= kMaxRows) continue;
    if (runs.empty() || runs.back().row != seen.row) {
      runs.push(seen);
      continue;
    }
    Run& run = runs.back();
    run.weight += seen.weight;
    run.position += (seen.position - run.position) * seen.weight / run.weight;
  }
  return runs;
}

/// The line through two runs that the most others agree with, fitted anew to those by least squares.
std::optional<Ruler> rulerThrough(const Runs& runs) {
  Ruler best;
  float most = 0;
  for (int a = 0; a < runs.size(); ++a) {
    for (int b = a + 1; b < runs.size(); ++b) {
      if (runs[a].row == runs[b].row) continue;
      const float pitch = (runs[b].position - runs[a].position) / (runs[b].row - runs[a].row);
      if (std::abs(pitch) < kLeastPitch || std::abs(pitch) > kMostPitch) continue;
      const Ruler ruler{runs[a].position - pitch * runs[a].row, pitch};
      float support = 0;
      for (const Run& run : runs) support += ruler.explains(run) ? std::sqrt(run.weight) : 0;
      if (support <= most) continue;
      most = support;
      best = ruler;
    }
  }
  if (most == 0) return {};
  float count = 0, rows = 0, positions = 0, squares = 0, products = 0;
  for (const Run& run : runs) {
    if (!best.explains(run)) continue;
    ++count;
    rows += run.row;
    positions += run.position;
    squares += run.row * run.row;
    products += run.row * run.position;
  }
  if (count < kMinRows) return {};
  const float pitch = (count * products - rows * positions) / (count * squares - rows * rows);
  if (std::abs(pitch) < kLeastPitch) return {};
  return Ruler{(positions - pitch * rows) / count, pitch};
}

/// Turns a column of lines, one module apart, into one of rows.
void pickRows(const Ruler& ruler, Column& column) {
  const int last = column.end - 1;
  const float oneEnd = ruler.rowAt(-Guard::kStep);
  const float otherEnd = ruler.rowAt(static_cast<float>(last + Guard::kStep));
  column.first = std::clamp(static_cast<int>(std::ceil(std::min(oneEnd, otherEnd))), 0, kMaxRows);
  column.end = std::clamp(static_cast<int>(std::max(oneEnd, otherEnd)) + 1, column.first, kMaxRows);
  for (Rail* rail : {&column.near, &column.far}) {
    const Rail lines = *rail;
    for (int row = column.first; row < column.end; ++row) {
      const float position = ruler.origin + ruler.pitch * static_cast<float>(row);
      const int line = std::clamp(static_cast<int>(position), 0, last - 1);
      (*rail)[row] = lines[line] + (lines[line + 1] - lines[line]) * (position - static_cast<float>(line));
    }
  }
}

std::optional<Layout> voteOnLayout(const Column& column) {
  std::array<std::array<float, kFactValues>, kClusters> votes{};
  for (int row = column.first; row < column.end; ++row)
    votes[factIn(row, column.side)][column.matches[row].value % kFactValues] += sayOf(column.matches[row]);
  Facts facts;
  for (int fact = 0; fact < kClusters; ++fact) {
    const auto most = std::max_element(votes[fact].begin(), votes[fact].end());
    if (*most <= 0) return {};
    facts[fact] = static_cast<int>(most - votes[fact].begin());
  }
  const Layout layout = Layout::of(facts);
  if (!layout.isValid()) return {};
  return layout;
}

/// Adds rows at one end.
void grow(const Scene& scene, Matcher& matcher, Column& column, int count, int direction) {
  const int first = column.first;
  const int end = column.end;
  column.extend(direction > 0 ? end - 1 : first, direction, std::min(kGrowth, column.rows() - 1), count);
  Rail widths = column.widths();
  alignToEdge(scene, column.used(column.near), column.used(widths));
  alignToEdge(scene, column.used(column.far), column.used(widths));
  alignBothToRows(scene, column);
  readColumn(scene, matcher, column, Expect::Indicator, kFewRounds);
  column.first = std::min(column.first, first);
  column.end = std::max(column.end, end);
}

/// Lays lines across the indicators, one module apart from `start` on, and reads them.
void readLines(const Scene& scene, Matcher& matcher, const Guard& guard, Point across, float start, int count,
               Column& lines) {
  lines.side = guard.side;
  lines.first = 0;
  lines.end = count;
  for (int line = 0; line < count; ++line) lines.near[line] = guard.at(start + static_cast<float>(line));
  smooth(lines.used(lines.near), kLineReach);
  for (int line = 0; line < count; ++line) lines.far[line] = lines.near[line] + across;
  Rail widths = lines.widths();
  alignToEdge(scene, lines.used(lines.far), lines.used(widths));
  smooth(lines.used(lines.far), kLineReach);
  readColumn(scene, matcher, lines, Expect::AnyRow, kFewRounds);
}

/// Tries the guesses on a few lines, and reads all lines with the best. Returns false when none fits.
bool readLinesByBestGuess(const Scene& scene, Matcher& matcher, const Guard& guard, float slant,
                          Column& lines) {
  const Point down = unit(guard.edge.back() - guard.edge[0]) * lengthOf(guard.width);
  const auto acrossOf = [&](const Guess& guess) {
    return (guard.width * static_cast<float>(inwardFrom(guard.side)) + down * (slant * guess.slant)) *
           guess.width;
  };
  const int count = std::min(guard.modules() + 1, kProbeLines);
  const int start = (guard.modules() + 1 - count) / 2;
  const Guess* best = nullptr;
  float least = kMostMisfit;
  for (const Guess& guess : kGuesses) {
    readLines(scene, matcher, guard, acrossOf(guess), static_cast<float>(start) + guess.phase, count, lines);
    if (lines.misfit < least) best = &guess, least = lines.misfit;
    if (least < kGoodProbe || scene.work.exhausted()) break;
  }
  if (best == nullptr) return false;
  // The guard was followed square to its bars, which loses its ends where the rows slant.
  const int lost = std::min(nearestInt(std::abs(slant) * kModules), kMostLostLines);
  readLines(scene, matcher, guard, acrossOf(*best), best->phase - static_cast<float>(lost),
            guard.modules() + 1 + 2 * lost, lines);
  return true;
}

}  // namespace

std::optional<Layout> readIndicators(const Scene& scene, Matcher& matcher, const Guard& guard, float slant,
                                     Column& column) {
  matcher.focus(guard.optics, scene.work);
  if (!readLinesByBestGuess(scene, matcher, guard, slant, column)) return {};
  const Runs runs = runsOf(column);
  scene.work.spend(kWorkPerComparison * static_cast<float>(runs.size() * runs.size() * runs.size()));
  const std::optional<Ruler> ruler = rulerThrough(runs);
  if (!ruler) return {};
  pickRows(*ruler, column);
  if (column.rows() < kMinRows) return {};
  alignBothToRows(scene, column);
  readColumn(scene, matcher, column, Expect::Indicator, kFullRounds);
  const std::optional<Layout> layout = voteOnLayout(column);
  if (!layout || column.goodMisfit > kMostIndicatorMisfit) return {};
  column.end = std::min(column.end, layout->rows);
  if (column.rows() < kMinRows) return {};

  while (column.first > 0) grow(scene, matcher, column, std::min(kGrowth, column.first), -1);
  while (column.end < layout->rows)
    grow(scene, matcher, column, std::min(kGrowth, layout->rows - column.end), 1);
  readColumn(scene, matcher, column, Expect::Indicator, 1);
  return layout;
}

}  // namespace guardbar::pdf417
