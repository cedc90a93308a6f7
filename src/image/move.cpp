#include "image/move.hpp"

namespace guardbar {

/// With p and q counted from their means, and taken as complex numbers, q = z p has the solution
/// z = sum(q conj(p)) / sum(|p|^2). A lone point gives z = 1.
Move Move::between(std::span<const Point> from, std::span<const Point> to) {
  const float share = 1 / static_cast<float>(from.size());
  Point fromMean;
  Point toMean;
  for (std::size_t i = 0; i < from.size(); ++i) {
    fromMean = fromMean + from[i] * share;
    toMean = toMean + to[i] * share;
  }
  Point products{1, 0};
  float squares = 1;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const Point p = from[i] - fromMean;
    const Point q = to[i] - toMean;
    products = products + Point{dot(p, q), cross(p, q)};
    squares += dot(p, p);
  }
  const Point z = products * (1 / squares);
  Move move{{}, z, turned(z)};
  move.shift = toMean - move.ofVector(fromMean);
  return move;
}

}  // namespace guardbar
