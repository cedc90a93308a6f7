#include "grid/fit/homography.hpp"

#include "numeric/regression.hpp"

namespace guardbar {
namespace {

/// The pull of the perspective towards none, against anchors that are scaled to a spread of 1.
constexpr float kPerspectiveRidge = 0.002F;

}  // namespace

Homography Homography::onto(const Quad& quad, float width, float height) {
  const Point depth =
      coordinatesOf(quad[0] - quad[1] + quad[2] - quad[3], quad[1] - quad[2], quad[3] - quad[2]);
  return {quad[0],
          (quad[1] * (1 + depth.x) - quad[0]) * (1 / width),
          (quad[3] * (1 + depth.y) - quad[0]) * (1 / height),
          {depth.x / width, depth.y / height}};
}

std::optional<Homography> Homography::through(std::span<const Anchor> anchors) {
  // Floats are precise enough only about the anchors' means, and at a spread near 1.
  const float share = 1 / static_cast<float>(anchors.size());
  Anchor mean;
  for (const Anchor& anchor : anchors)
    mean = {mean.inSymbol + anchor.inSymbol * share, mean.inImage + anchor.inImage * share};
  float symbolSpread = 0;
  float imageSpread = 0;
  for (const Anchor& anchor : anchors) {
    symbolSpread += share * lengthOf(anchor.inSymbol - mean.inSymbol);
    imageSpread += share * lengthOf(anchor.inImage - mean.inImage);
  }

  // Each anchor gives x (1 + g u + h v) = a + b u + c v, and the like for y.
  constexpr int kUnknowns = 8;
  Regression solution;
  solution.reset(kUnknowns);
  for (const Anchor& anchor : anchors) {
    const auto [u, v] = (anchor.inSymbol - mean.inSymbol) * (1 / symbolSpread);
    const Point image = (anchor.inImage - mean.inImage) * (1 / imageSpread);
    for (const int first : {0, 3}) {
      const float target = first == 0 ? image.x : image.y;
      std::array<float, kUnknowns> row{0, 0, 0, 0, 0, 0, -target * u, -target * v};
      row[first] = 1;
      row[first + 1] = u;
      row[first + 2] = v;
      solution.add(row, target);
    }
  }
  solution.pull(6, 0, kPerspectiveRidge);
  solution.pull(7, 0, kPerspectiveRidge);
  if (!solution.solve()) return std::nullopt;

  const Homography scaled{{solution[0], solution[3]},
                          {solution[1], solution[4]},
                          {solution[2], solution[5]},
                          {solution[6], solution[7]}};
  Quad around = scaled.cornersOf(1, 1);
  for (Point& corner : around) corner = mean.inImage + corner * imageSpread;
  const Homography centred = onto(around, symbolSpread, symbolSpread);
  const Point shift = mean.inSymbol * -1;
  const float scale = 1 / (1 + dot(shift, centred.depth));
  if (!(scale > 0)) return std::nullopt;
  return Homography{centred.at(shift), centred.right * scale, centred.down * scale, centred.depth * scale};
}

Point Homography::at(const Point& point) const {
  return (origin + right * point.x + down * point.y) * (1 / (1 + dot(point, depth)));
}

Point Homography::sourceOf(const Point& target) const {
  return coordinatesOf(target - origin, right - target * depth.x, down - target * depth.y);
}

Quad Homography::cornersOf(int width, int height) const {
  const auto u = static_cast<float>(width);
  const auto v = static_cast<float>(height);
  return {origin, at({u, 0}), at({u, v}), at({0, v})};
}

}  // namespace guardbar
