#include "linear/search/stacked_rows.hpp"

#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// As shares of a row's length: how far the rows may be out of line, and the space between them.
constexpr float kMostOffset = 0.2F;
constexpr float kMostSeparation = 0.25F;

}  // namespace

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
  if (dot(along, bottom.corners[1] - bottom.corners[0]) < 0.7F * square(length) ||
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
