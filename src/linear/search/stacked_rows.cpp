#include "linear/search/stacked_rows.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// How the rows of one symbol lie, in modules.
struct Stacking {
  /// The separator between them is 1 or 3 high, and blur takes a little off each row.
  static constexpr float kSeparator = 3;
  static constexpr float kMostGap = 7;
  /// Their first or their last bars are in line to within this; a guard may begin with a space.
  static constexpr float kMostOffset = 4;
  static constexpr float kMostModuleRatio = 1.2F;
  static constexpr float kMostSine = 0.2F;
  static constexpr float kMeanElement = 2.1F;
};

/// Where the next row is looked for: modules from the edge of this one, and the thickness of the band.
struct Place {
  float distance;
  float thickness;
};
/// In the lowest form, whose rows are 5 and 7 high, and just past the higher separator.
constexpr Place kInLowRow{3.7F, 2};
constexpr Place kPastSeparator{5, 2};
/// Higher rows get a band of this share of their height, centred as far past the separator.
constexpr float kHighRow = 10;
constexpr float kBandOfHighRow = 0.35F;

Point middleOf(Point a, Point b) { return (a + b) * (1.0F / 2); }
Point startOf(const Quad& row) { return middleOf(row[0], row[3]); }
Point endOf(const Quad& row) { return middleOf(row[1], row[2]); }
Point alongOf(const Quad& row) { return unit(endOf(row) - startOf(row)); }
Point downOf(const Quad& row) { return middleOf(row[2], row[3]) - middleOf(row[0], row[1]); }

/// A row's two corners on one side, in the order of `along`.
std::array<Point, 2> sideOf(const Quad& row, Point outward, Point along) {
  const bool isBottom = dot(turned(alongOf(row)), outward) > 0;
  const Point start = row[isBottom ? 3 : 0];
  const Point end = row[isBottom ? 2 : 1];
  return dot(end - start, along) > 0 ? std::array{start, end} : std::array{end, start};
}

/// The outline of the rows from `first` to `last`, which may be shorter, and may read the other way.
Quad outlineOf(const Quad& first, const Quad& last, Point outward) {
  const Point along = alongOf(first);
  const auto [start, end] = sideOf(first, outward * -1, along);
  auto [farStart, farEnd] = sideOf(last, outward, along);
  const Point base = sideOf(first, outward, along)[1] - sideOf(first, outward, along)[0];
  if (dot(farEnd - farStart, along) < dot(base, along) * (1 - Stacking::kMostSine)) farEnd = farStart + base;
  // In a mirror image the rows go on above the first.
  return cross(along, outward) > 0 ? Quad{start, end, farEnd, farStart} : Quad{farStart, farEnd, end, start};
}

}  // namespace

std::optional<Barcode> StackedRows::complete(Tools& tools, const Look& look, const Quad& corners,
                                             Work& work) {
  const Row found = rowOf(look.reading.candidate, look.scan, corners);
  add(found);
  if (auto whole = join(tools.options)) return whole;

  // The row's own symbol is looked at first, since another may stand close on its other side.
  Characters none;
  const float towardsRest = append(found, none) ? 1 : -1;
  for (const float side : {towardsRest, -towardsRest}) {
    const Point outward = turned(alongOf(corners)) * side;
    std::optional<Row> row = found;
    for (int count = 1; count < kMostRows && (row = readBeside(tools, look, *row, outward, work)); ++count) {
      if (!add(*row)) continue;
      if (auto whole = join(tools.options)) return whole;
    }
  }
  return std::nullopt;
}

StackedRows::Row StackedRows::rowOf(const Candidate& candidate, const Scan& scan, const Quad& corners) {
  Row row{candidate.symbology,  {}, corners, candidate.module * lengthOf(scan.line.step), candidate.inverted,
          isHemmedIn(candidate)};
  for (const Value value : candidate.values) row.values.push(value);
  return row;
}

std::optional<StackedRows::Row> StackedRows::readBeside(Tools& tools, const Look& look, const Row& row,
                                                        Point outward, Work& work) {
  Strip strip = look.strip;
  const float direction = dot(alongOf(row.corners), strip.axis) > 0 ? 1 : -1;
  strip.axis = alongOf(row.corners) * direction;
  strip.elementWidth = Stacking::kMeanElement * row.module;
  strip.height = row.module;  // So that a band is in modules.
  // A last row may be short, so the band is as long as all the bars that were found with it.
  const auto [from, to] = sideOf(row.corners, outward, strip.axis);
  const Point edge = middleOf(from, to);
  const float toMiddle = dot(look.strip.centre - edge, strip.axis);
  const float start = std::min(-lengthOf(to - from) / 2, toMiddle - look.strip.length / 2);
  const float end = std::max(lengthOf(to - from) / 2, toMiddle + look.strip.length / 2);
  strip.length = end - start;
  const Point bars = strip.bars * (dot(strip.bars, outward) > 0 ? 1.0F : -1.0F);

  const float height = lengthOf(downOf(row.corners)) / row.module;
  const Place inHighRow{Stacking::kSeparator + kBandOfHighRow * height, kBandOfHighRow * height};
  for (const Place place : {height > kHighRow ? inHighRow : kInLowRow, kPastSeparator}) {
    strip.centre = edge + strip.axis * ((start + end) / 2) + bars * (place.distance * row.module);
    const Scan scan = tools.scanAside(strip, {0, place.thickness}, work);
    const Effort effort =
        scan.agreement < kLeastAgreementForFit ? Effort::Edges : std::max(look.effort, Effort::Quick);
    const Reading reading =
        tools.reader.read(scan.profile, {.effort = effort, .source = tools.source, .role = Role::Row}, work);
    if (!reading.convincing() || !reading.interpretation.isRow) continue;
    const Candidate& found = reading.candidate;
    const Row next =
        rowOf(found, scan, tools.profiler.outline(*tools.pyramid, scan, found.start(), found.end(), work));
    if (next.values != row.values && liesBeside(row, next, outward)) return next;
  }
  return std::nullopt;
}

/// Whether `other` is the next row of the same print, on one side.
bool StackedRows::liesBeside(const Row& row, const Row& other, const Point& outward) {
  const Point along = alongOf(row.corners);
  const float most = std::max(row.module, other.module);
  if (other.symbology->whole != row.symbology->whole || other.inverted != row.inverted ||
      most > Stacking::kMostModuleRatio * std::min(row.module, other.module) ||
      std::abs(cross(along, alongOf(other.corners))) > Stacking::kMostSine ||
      dot(centreOf(other.corners) - centreOf(row.corners), turned(along)) * dot(outward, turned(along)) <= 0)
    return false;
  const std::array<Point, 2> side = sideOf(row.corners, outward, along);
  const std::array<Point, 2> facing = sideOf(other.corners, outward * -1, along);
  const auto meets = [&](int end) {
    const Point apart = facing[end] - side[end];
    return std::abs(dot(apart, along)) < Stacking::kMostOffset * most &&
           std::abs(cross(along, apart)) < Stacking::kMostGap * most;
  };
  return meets(0) || meets(1);
}

/// Adds a row's characters to those of the rows before it, if they are from the alphabets that come next.
bool StackedRows::append(const Row& row, Characters& characters) {
  const Symbology& whole = *row.symbology->whole;
  const int before = std::max(characters.size() - 2, 0);
  const int count = row.values.size() - 2;
  if (whole.alphabetAt(before + count) == nullptr) return false;
  for (int i = 1; i <= count; ++i) {
    if (row.symbology->alphabetAt(i) != whole.alphabetAt(before + i)) return false;
  }
  // A guard's value is 0, so the last one's place is taken and the first one's is kept.
  characters.resize(before + 1);
  for (int i = 1; i < row.values.size(); ++i) {
    if (!characters.push(row.values[i])) return false;
  }
  return true;
}

/// Returns whether the row is new.
bool StackedRows::add(const Row& row) {
  for (Row& known : rows_) {
    if (known.values != row.values || !contains(known.corners, centreOf(row.corners))) continue;
    known.isRepeated = true;
    return false;
  }
  if (rows_.full()) rows_.erase(0);
  return rows_.push(row);
}

/// A row has no check of its own, so each misreading of it is another chance of a lucky check for the whole.
/// One that was read once must not contradict what was read again and again in its place.
bool StackedRows::isContradicted(const Row& row) const {
  return !row.isRepeated && std::any_of(rows_.begin(), rows_.end(), [&row](const Row& other) {
    return other.isRepeated && other.symbology == row.symbology && other.values != row.values &&
           contains(other.corners, centreOf(row.corners));
  });
}

std::optional<Barcode> StackedRows::join(const Options& options) {
  for (const float side : {1.0F, -1.0F}) {
    for (const Row& first : rows_) {
      const std::optional<Barcode> whole = joinFrom(first, turned(alongOf(first.corners)) * side, options);
      if (!whole) continue;
      for (int i = rows_.size() - 1; i >= 0; --i) {
        if (contains(whole->corners, centreOf(rows_[i].corners))) rows_.erase(i);
      }
      return whole;
    }
  }
  return std::nullopt;
}

/// Each row is followed by the one that was read last in the next place.
std::optional<Barcode> StackedRows::joinFrom(const Row& first, Point outward, const Options& options) {
  const Symbology& whole = *first.symbology->whole;
  Characters characters;
  bool lacksBlanks = false;
  for (const Row* row = &first; row != nullptr && !isContradicted(*row) && append(*row, characters);) {
    lacksBlanks = lacksBlanks || row->isHemmedIn;
    if (row != &first && whole.stopAt(characters.size() - 1) != nullptr) {
      const Interpretation result = whole.interpret({characters.begin(), characters.end()}, options);
      if (result.failure != Failure::None || (lacksBlanks && result.isTwoFaced)) break;
      if (!result.isRow) return Barcode{result.content, outlineOf(first.corners, row->corners, outward)};
    }
    const Row* next = nullptr;
    for (const Row& other : rows_) {
      if (other.values != row->values && liesBeside(*row, other, outward) && !isContradicted(other))
        next = &other;
    }
    row = next;
  }
  return std::nullopt;
}

}  // namespace guardbar
