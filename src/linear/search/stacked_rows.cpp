#include "linear/search/stacked_rows.hpp"

#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// As shares of a row's length: how far the rows may be out of line, and the space between them.
constexpr float kMostOffset = 0.2F;
constexpr float kMostSeparation = 0.25F;
/// The product of the rows' directions, over the square of the top one's length.
constexpr float kLeastAlignment = 0.7F;
/// As shares of a row's length: a place past the separator that even the lowest other row covers.
constexpr float kOtherRowDistance = 0.09F;
constexpr float kOtherRowBand = 0.04F;

}  // namespace

std::optional<Barcode> StackedRows::complete(Tools& tools, const Look& look, const Quad& corners,
                                             Work& work) {
  if (auto whole = add(look.reading.candidate, corners, tools.options)) return whole;
  Strip strip = look.strip;
  strip.length = lengthOf(corners[1] - corners[0]);
  strip.height = strip.length;
  strip.elementWidth = strip.length / kElementsOfStackedRow;
  for (const int side : {3, 0}) {
    const Point edge = (corners[side] + corners[side == 0 ? 1 : 2]) * 0.5F;
    strip.centre = edge + unit(edge - centreOf(corners)) * (kOtherRowDistance * strip.length);
    const Scan scan = tools.scanAside(strip, {0, kOtherRowBand}, work);
    if (scan.agreement < kLeastAgreementForFit) continue;
    const Reading reading = tools.reader.read(scan.profile, {look.effort, tools.source}, work);
    const Candidate& other = reading.candidate;
    if (!reading.convincing() || !isRow(*other.symbology)) continue;
    const Quad outline = tools.profiler.outline(*tools.pyramid, scan, other.start(), other.end(), work);
    if (auto whole = add(other, outline, tools.options)) return whole;
  }
  return std::nullopt;
}

std::optional<Barcode> StackedRows::add(const Candidate& candidate, const Quad& corners,
                                        const Options& options) {
  Row row{candidate.symbology, {}, corners};
  for (const std::uint16_t value : candidate.values) row.values.push(value);
  const bool isTop = candidate.symbology->role == Role::TopRow;
  for (const Row& other : rows_) {
    if (other.symbology == row.symbology) continue;
    if (auto barcode = isTop ? join(row, other, options) : join(other, row, options)) return barcode;
  }
  rows_.push(row);
  return std::nullopt;
}

std::optional<Barcode> StackedRows::join(const Row& top, const Row& bottom, const Options& options) {
  const Point along = top.corners[1] - top.corners[0];
  const float length = lengthOf(along);
  const Point apart = centreOf(bottom.corners) - centreOf(top.corners);
  const Point down = unit(top.corners[3] - top.corners[0] + top.corners[2] - top.corners[1]);
  const float heights =
      (lengthOf(top.corners[3] - top.corners[0]) + lengthOf(bottom.corners[3] - bottom.corners[0])) / 2;
  if (dot(along, bottom.corners[1] - bottom.corners[0]) < kLeastAlignment * square(length) ||
      std::abs(cross(down, apart)) > kMostOffset * length ||
      std::abs(dot(down, apart)) > heights + kMostSeparation * length) {
    return std::nullopt;
  }
  FixedVector<std::uint16_t, 2 * kMaxRowCharacters> values;
  for (const Row* row : {&top, &bottom}) {
    for (const std::uint16_t value : row->values) values.push(value);
  }
  const Interpretation result = top.symbology->interpret({values.begin(), values.end()}, options);
  if (result.failure != Failure::None) return std::nullopt;
  // In a mirror image the bottom row is on the other side.
  const Quad& upper = dot(down, apart) > 0 ? top.corners : bottom.corners;
  const Quad& lower = dot(down, apart) > 0 ? bottom.corners : top.corners;
  return Barcode{result.content, {upper[0], upper[1], lower[2], lower[3]}};
}

}  // namespace guardbar
