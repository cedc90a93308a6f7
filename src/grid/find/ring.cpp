#include "grid/find/ring.hpp"

#include <algorithm>
#include <array>

#include "grid/find/range.hpp"
#include "image/geometry.hpp"
#include "image/sampling.hpp"
#include "numeric/correlation.hpp"
#include "numeric/regression.hpp"

namespace guardbar {
namespace {

constexpr int kRays = 24;
/// The cosine and sine of 75 degrees. Twelve such turns meet every multiple of 15 degrees, and the first few
/// lie far apart.
constexpr Point kTurnPerPair{0.2588190F, 0.9659258F};
constexpr Point kTurnPerSpoke{0.9238795F, 0.3826834F};  ///< Of 22.5 degrees.
/// Corners are often rounded, by design or by blur, so the diagonal spokes are a little shorter than a
/// square's.
constexpr float kCornerCut = 0.8F;
constexpr float kLeastLikeness = 0.6F;
constexpr float kMostGrowth = 3;
constexpr int kSamplesPerRay = 28;
constexpr float kModulesPerSample = 0.19F;
constexpr int kSamplesEachWay = 2;
/// The share of the contrast by which a ring must stand out on both sides. Blur leaves little.
constexpr float kLeastSwing = 0.1F;
/// A ray is sharp if one step has this share of its range, and then more is asked.
constexpr float kStepOfSharpRay = 0.22F;
constexpr float kLeastSharpSwing = 0.2F;
/// As a share of the radius: how far a point may be off the ring and still count, and from where it weighs
/// less.
constexpr float kTolerance = 0.11F;
constexpr float kLeastQuality = 0.7F;
/// The depth of four corners in the radius, as a share of it. A sharp square has 0.14.
constexpr float kLeastCorners = 0.03F;
/// A square's mean radius over its half side.
constexpr float kRadiusOfSquare = 1.12F;

/// The ratio of two opposite radii from which they differ, and how many such pairs damage may cause.
constexpr float kMostUnevenness = 1.35F;
constexpr int kUnevenPairsAtFirst = 1;
constexpr int kPairsPerUnevenPair = 3;
/// The tolerances of the ellipse's equation, in each round of its fit.
constexpr std::array kEllipseTolerances{1.2F, 0.5F};
/// In modules from the centre: the middles of the core and of the three rings around it.
constexpr simd::F32 kRadii{0.8F, 2, 3, 4};

constexpr float kWorkPerPair = 0.35F;
constexpr float kWorkOfFit = 5;

using Points = FixedVector<Point, kRays>;

/// Of complex numbers.
Point product(Point a, Point b) { return {a.x * b.x - a.y * b.y, a.x * b.y + a.y * b.x}; }

/// The middle of the first peak that rises and falls by `swing`, at half its height; or -1.
float firstPeak(const std::array<float, kSamplesPerRay>& levels, float swing) {
  int foot = 0;
  int top = 0;
  int i = 1;
  for (; i < kSamplesPerRay; ++i) {
    if (levels[top] - levels[foot] >= swing && levels[top] - levels[i] >= swing) break;
    if (levels[i] < levels[foot]) foot = top = i;
    if (levels[i] > levels[top]) top = i;
  }
  if (i == kSamplesPerRay) return -1;
  while (i + 1 < kSamplesPerRay && levels[i + 1] < levels[i]) ++i;
  const float half = (levels[top] + std::max(levels[foot], levels[i])) / 2;
  float sum = 0;
  for (const int step : {-1, 1}) {
    int inside = top;
    while (levels[inside + step] > half) inside += step;
    sum += static_cast<float>(inside) +
           static_cast<float>(step) * (levels[inside] - half) / (levels[inside] - levels[inside + step]);
  }
  return sum / 2;
}

/// The gaps between dots or tiles would pass for the ring. So a ray that is sharp enough to show such gaps is
/// averaged over a module. Returns whether it was.
bool closeGaps(std::array<float, kSamplesPerRay>& ray) {
  float steepest = 0;
  for (int i = 1; i < kSamplesPerRay; ++i) steepest = std::max(steepest, std::abs(ray[i] - ray[i - 1]));
  if (steepest < kStepOfSharpRay * rangeOf(ray.data(), kSamplesPerRay)) return false;
  const std::array sharp = ray;
  for (int i = 0; i < kSamplesPerRay; ++i) {
    ray[i] = 0;
    for (int near = i - kSamplesEachWay; near <= i + kSamplesEachWay; ++near)
      ray[i] += sharp[std::min(std::abs(near), kSamplesPerRay - 1)] * (1.0F / (2 * kSamplesEachWay + 1));
  }
  return true;
}

/// Where rays meet the ring, in the eye's own rough axes, scaled so that the ring has a radius near 1. A ring
/// is symmetric, so the rays go in opposite pairs, and the search is given up when too many pairs differ.
Points findRing(const Pyramid& pyramid, const Eye& eye, Work& work) {
  const LevelSampler sampler(pyramid, std::min(lengthOf(eye.right), lengthOf(eye.down)) / 2);
  const float sign = eye.inverted ? -1 : 1;
  Points points;
  float contrasts = 0;
  int unevenPairs = 0;
  Point heading = kTurnPerPair;
  for (int pair = 1; pair <= kRays / 2; ++pair, heading = product(heading, kTurnPerPair)) {
    work.spend(kWorkPerPair);
    std::array<float, 2> radii;
    for (int end = 0; end < 2; ++end, heading = heading * -1) {
      std::array<float, kSamplesPerRay> ray;
      sampler.alongLine(eye.centre, (eye.right * heading.x + eye.down * heading.y) * kModulesPerSample,
                        kSamplesPerRay, ray.data());
      for (int i = 0; i < kSamplesPerRay; i += 4) simd::store(&ray[i], simd::load(&ray[i]) * sign);
      const float swing = closeGaps(ray) ? kLeastSharpSwing : kLeastSwing;
      contrasts += rangeOf(ray.data(), kSamplesPerRay);
      const float contrast = contrasts / static_cast<float>(2 * pair + end - 1);
      radii[end] = firstPeak(ray, swing * contrast + 1) * kModulesPerSample / Eye::kRingRadius;
      if (radii[end] > 0) points.push(heading * radii[end]);
    }
    const auto [shorter, longer] = std::minmax(radii[0], radii[1]);
    if (shorter <= 0 || longer > kMostUnevenness * shorter) ++unevenPairs;
    if (unevenPairs > kUnevenPairsAtFirst + pair / kPairsPerUnevenPair) return {};
  }
  return points;
}

float weightOf(float error, float tolerance) { return 1 / (1 + square(square(error / tolerance))); }

/// Moves the eye's axes to the ellipse a x^2 + 2 b x y + c y^2 + d x + e y = 1 through the points, and the
/// points with them, so that they lie about the unit circle.
bool fitEllipse(Points& points, Regression& fit, Eye& eye) {
  std::array<float, 5> terms{1, 0, 1};
  for (const float tolerance : kEllipseTolerances) {
    fit.reset(5);
    for (const auto [x, y] : points) {
      const std::array row{x * x, 2 * x * y, y * y, x, y};
      fit.add(row, 1, weightOf(simd::dot(row.data(), terms.data(), 5) - 1, tolerance));
    }
    if (!fit.solve()) return false;
    for (int i = 0; i < 5; ++i) terms[i] = fit[i];
  }
  const float a = terms[0];
  const float b = terms[1];
  const float c = terms[2];
  if (!(a > 0 && a * c > b * b)) return false;
  const Point centre = coordinatesOf({-terms[3] / 2, -terms[4] / 2}, {a, b}, {b, c});
  // Two axes that the quadratic form takes for square and of length 1.
  const Point right{1 / std::sqrt(a), 0};
  const Point down = Point{-b / a, 1} * (1 / std::sqrt(c - b * b / a));
  for (Point& point : points) point = coordinatesOf(point - centre, right, down);
  eye.centre = eye.centre + (eye.right * centre.x + eye.down * centre.y) * Eye::kRingRadius;
  eye.down = eye.right * down.x + eye.down * down.y;
  eye.right = eye.right * right.x;
  return true;
}

/// A point's coordinate across one pair of a square's sides is dot(normal, point) + offset, and is 1 or -1 on
/// them.
struct SidePair {
  Point normal;
  float offset = 0;

  [[nodiscard]] float at(const Point& point) const { return dot(normal, point) + offset; }
};

bool fitSquare(const Points& points, Point normal, Regression& fit, Eye& eye) {
  std::array pairs{SidePair{normal * kRadiusOfSquare}, SidePair{turned(normal) * kRadiusOfSquare}};
  for (int round = 0; round < 3; ++round) {
    const std::array last = pairs;
    for (const int side : {0, 1}) {
      fit.reset(3);
      for (const Point point : points) {
        const float across = last[side].at(point);
        const float along = std::abs(last[1 - side].at(point));
        // Blur rounds the corners.
        const float onSide = std::clamp(4 * (std::abs(across) - along), 0.0F, 1.0F);
        fit.add(std::array{point.x, point.y, 1.0F}, across < 0 ? -1 : 1,
                onSide * weightOf(std::abs(across) - 1, 2 * kTolerance));
      }
      if (!fit.solve()) return false;
      pairs[side] = {{fit[0], fit[1]}, fit[2]};
    }
  }
  eye.quality = 0;
  for (const Point point : points) {
    const auto [along, across] = std::minmax({std::abs(pairs[0].at(point)), std::abs(pairs[1].at(point))});
    const bool isCorner = along > 1 - 3 * kTolerance && across < 1;
    if (std::abs(across - 1) < (isCorner ? 2 : 1) * kTolerance) eye.quality += 1.0F / kRays;
  }
  const auto inImage = [&pairs, old = eye](Point inSquare) {
    const Point point = coordinatesOf(inSquare, {pairs[0].normal.x, pairs[1].normal.x},
                                      {pairs[0].normal.y, pairs[1].normal.y});
    return old.right * point.x + old.down * point.y;
  };
  eye.centre = eye.centre - inImage({pairs[0].offset, pairs[1].offset}) * Eye::kRingRadius;
  eye.right = inImage({1, 0});
  eye.down = inImage({0, 1});
  return true;
}

/// The correlation of the picture with the rings that the eye should have, taken on spokes from its centre.
float likenessOf(const Pyramid& pyramid, const Eye& eye) {
  constexpr int kSpokes = 16;
  const LevelSampler sampler(pyramid, eye.module() / 2);
  std::array<float, 4 * kSpokes> measured;
  std::array<float, 4 * kSpokes> expected;
  Point heading{1, 0};
  for (int spoke = 0; spoke < kSpokes; ++spoke, heading = product(heading, kTurnPerSpoke)) {
    const float stretch =
        eye.isRound ? 1 : 1 / std::max({std::abs(heading.x), std::abs(heading.y), kCornerCut});
    const Point step = (eye.right * heading.x + eye.down * heading.y) * stretch;
    simd::store(&measured[4 * spoke],
                sampler.at(eye.centre.x + kRadii * step.x, eye.centre.y + kRadii * step.y));
    simd::store(&expected[4 * spoke], simd::F32{0, 1, 0, 1});
  }
  return correlation(measured, expected) * (eye.inverted ? -1.0F : 1.0F);
}

}  // namespace

bool fitRing(const Pyramid& pyramid, Eye& eye, Work& work) {
  Points points = findRing(pyramid, eye, work);
  if (static_cast<float>(points.size()) < kLeastQuality * kRays) return false;
  work.spend(kWorkOfFit);
  Regression fit;
  const float roughModule = eye.module();
  if (!fitEllipse(points, fit, eye)) return false;

  // The fourth harmonic of the radius says how square the ring is, and where its sides are nearest.
  Point harmonic;
  eye.quality = 0;
  for (const Point point : points) {
    const Point twice = product(unit(point), unit(point));
    const float error = lengthOf(point) - 1;
    harmonic = harmonic - product(twice, twice) * (2 * error * weightOf(error, 3 * kTolerance) / kRays);
    if (std::abs(error) < kTolerance) eye.quality += 1.0F / kRays;
  }
  eye.isRound = lengthOf(harmonic) < kLeastCorners;
  if (!eye.isRound && !fitSquare(points, halfAngle(halfAngle(harmonic)), fit, eye)) return false;
  const float longer = std::max(lengthOf(eye.right), lengthOf(eye.down));
  if (eye.quality < kLeastQuality || longer > kMostGrowth * roughModule ||
      !(cross(eye.right, eye.down) * kMostGrowth > square(roughModule)))
    return false;
  const float likeness = likenessOf(pyramid, eye);
  eye.quality *= likeness;
  return likeness > kLeastLikeness;
}

}  // namespace guardbar
