#pragma once

#include <span>

#include "stacked/layout.hpp"
#include "stacked/scene.hpp"

namespace guardbar::pdf417 {

/// The border between two columns of codewords, as a point in the middle of each row. In every row it is an
/// edge from a space into a bar. Rails need not be straight, so they follow perspective, curls and creases.
using Rail = std::array<Point, kMaxRows>;

/// From a rail's point in one row to that in the next.
Point rowStepAt(std::span<const Point> rail, int row);

/// Replaces each point by the weighted straight line through those less than `reach` rows away. `weights` may
/// be empty. Where all of them are small, the result tends to zero.
void smooth(std::span<Point> points, int reach, std::span<const float> weights = {});

// These two need no codeword to be read. `widths` has a codeword's extent in the reading direction, for each
// row.

/// Moves a rail by up to three modules, onto the edge that runs through all rows.
void alignToEdge(const Scene& scene, std::span<Point> rail, std::span<const Point> widths);

/// Moves a rail's points by up to a row, to midway between the places where the bars change.
void alignToRows(const Scene& scene, std::span<Point> rail, std::span<const Point> widths);

}  // namespace guardbar::pdf417
