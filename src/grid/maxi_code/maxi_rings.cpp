#include "grid/maxi_code/maxi_rings.hpp"

#include <algorithm>
#include <numbers>

#include "base/simd.hpp"
#include "grid/maxi_code/maxi_layout.hpp"
#include "image/sampling.hpp"
#include "numeric/regression.hpp"
#include "numeric/tiny.hpp"
#include "numeric/unit_vector.hpp"

namespace guardbar::maxi {
namespace {

using namespace simd;

/// In modules: the width of a ring, and the radius of the middle of the outer dark one.
constexpr float kRingWidth = 0.76F;
constexpr float kOuterRing = 4.02F;

/// A patch of samples about the centre, and the modules between them.
constexpr int kSide = 28;
constexpr float kSpacing = 0.4F;
using Patch = std::array<float, kSide * kSide>;

/// In modules. The gradients within the first tell the ellipse, and those between the others the rings' size.
constexpr float kRadiusOfEllipse = 3.6F;
constexpr float kInnerRadius = 1.6F;
constexpr float kOuterRadius = 4.7F;
/// For each round, the share of the gradients' energy that may run along the rings. Square rings leave 0.15.
constexpr std::array kMostAlongRings{0.27F, 0.13F, 0.1F, 0.1F};
/// The sizes that are tried lie this factor apart, and reach this many steps each way.
constexpr float kSizeStep = 1.025F;
constexpr int kSizeSteps = 10;
constexpr float kLeastLikeness = 0.6F;

/// Of a blob that may be a symbol.
constexpr float kLeastPixelsOfRing = 1.8F;
constexpr float kMostElongation = 1.4F;

/// The turns that are tried, and the cosine and the sine of one.
constexpr int kTurns = 90;
constexpr Point kTurn = unitVectorAt(2 * std::numbers::pi_v<float> / kTurns);
/// Encoders draw the bullseye a little larger or smaller than the standard says.
constexpr std::array kScales{0.91F, 0.955F, 1.0F, 1.045F, 1.09F};
constexpr float kLossPerScale = 2;
/// In modules. A little blur gives each cell a peak in its middle.
constexpr float kSpacingToOrient = 0.8F;
/// Each of the twelve moves is tried six times. In modules, and as a share of an axis.
constexpr int kMoves = 72;
constexpr float kMoveOfCentre = 0.08F;
constexpr float kMoveOfAxis = 0.025F;

constexpr float kWorkPerRound = 12;
constexpr float kWorkToSize = 20;
constexpr float kWorkToOrient = 110;
constexpr float kWorkToAdjust = 10;

Point placeOfSample(float x, float y) {
  constexpr float kMiddle = (kSide - 1) / 2.0F;
  return Point{x - kMiddle, y - kMiddle} * kSpacing;
}

Point offsetOf(const Eye& eye, Point modules) { return eye.right * modules.x + eye.down * modules.y; }

void setAxes(Point right, Point down, Eye& eye) {
  const Point newRight = offsetOf(eye, right);
  eye.down = offsetOf(eye, down);
  eye.right = newRight;
}

void samplePatch(const Pyramid& pyramid, const Eye& eye, Patch& patch) {
  const LevelSampler sampler(pyramid, kSpacing * eye.module());
  for (int y = 0; y < kSide; ++y) {
    sampler.alongLine(eye.centre + offsetOf(eye, placeOfSample(0, static_cast<float>(y))),
                      eye.right * kSpacing, kSide, &patch[y * kSide]);
  }
}

/// On the ellipses (p - c)' A (p - c) = const, with A = [1 + a, b; b, 1 - a], every gradient g lies along
/// A (p - c). So g x (A p - u) = 0, where u = A c, which is linear in a, b and u. Returns the share of the
/// gradients' energy that this leaves.
float fitEllipse(const Patch& patch, Eye& eye) {
  Regression fit;
  fit.reset(4);
  float energy = kTiny;
  float along = 0;
  for (int y = 0; y + 1 < kSide; ++y) {
    for (int x = 0; x + 1 < kSide; ++x) {
      const Point p = placeOfSample(static_cast<float>(x) + 0.5F, static_cast<float>(y) + 0.5F);
      if (dot(p, p) > square(kRadiusOfEllipse)) continue;
      const float* at = &patch[y * kSide + x];
      const float falling = at[kSide + 1] - at[0];
      const float rising = at[1] - at[kSide];
      const Point g{falling + rising, falling - rising};
      fit.add(std::array{cross(g, {p.x, -p.y}), cross(g, {p.y, p.x}), g.y, -g.x}, -cross(g, p));
      energy += dot(g, g) * dot(p, p);
      along += square(cross(g, p));
    }
  }
  const std::array sums{fit.gradient(0), fit.gradient(1), fit.gradient(2), fit.gradient(3)};
  if (!fit.solve()) return 1;
  for (int i = 0; i < 4; ++i) along -= sums[i] * fit[i];
  const float a = fit[0];
  const float b = fit[1];
  // Stripes fit an endless ellipse, or a distant centre.
  if (square(a) + square(b) > square(0.7F) || square(fit[2]) + square(fit[3]) > square(2)) return 1;
  eye.centre = eye.centre + offsetOf(eye, coordinatesOf({fit[2], fit[3]}, {1 + a, b}, {b, 1 - a}));
  setAxes({1 - a / 2, -b / 2}, {-b / 2, 1 + a / 2}, eye);
  return along / energy;
}

/// Sets the size and the polarity at which the slope of the light along the radius is most like that of three
/// dark rings, and as the quality their correlation.
void fitSize(const Patch& patch, Eye& eye) {
  constexpr float kBinsPerModule = 5;
  constexpr int kBins = 42;
  std::array<float, kBins> sums{};
  std::array<float, kBins> weights{};
  for (int i = 0; i < kSide * kSide; ++i) {
    const int y = i / kSide;
    const float place =
        kBinsPerModule * lengthOf(placeOfSample(static_cast<float>(i % kSide), static_cast<float>(y)));
    const auto bin = static_cast<int>(place);
    for (const int near : {bin, bin + 1}) {
      const float weight = 1 - std::abs(place - static_cast<float>(near));
      sums[near] += weight * patch[i];
      weights[near] += weight;
    }
  }
  float best = 0;
  float bestSize = 1;
  float size = 1;
  for (int step = 0; step < kSizeSteps; ++step) size /= kSizeStep;
  for (int step = 0; step <= 2 * kSizeSteps; ++step, size *= kSizeStep) {
    float product = 0;
    float squares = kTiny;
    float expectedSquares = kTiny;
    for (int bin = 0; bin + 1 < kBins; ++bin) {
      const float radius = (static_cast<float>(bin) + 0.5F) / kBinsPerModule / size;
      if (radius < kInnerRadius || radius > kOuterRadius) continue;
      const float slope = sums[bin + 1] / (weights[bin + 1] + kTiny) - sums[bin] / (weights[bin] + kTiny);
      // Two parabolas stand for a sine.
      float turns = (radius - kOuterRing) / (2 * kRingWidth);
      turns -= static_cast<float>(nearestInt(turns));
      const float expected = turns * (0.5F - std::abs(turns));
      product += slope * expected;
      squares += square(slope);
      expectedSquares += square(expected);
    }
    const float likeness = product / std::sqrt(squares * expectedSquares);
    if (std::abs(likeness) <= std::abs(best)) continue;
    best = likeness;
    bestSize = size;
  }
  setAxes({bestSize, 0}, {0, bestSize}, eye);
  eye.inverted = best < 0;
  eye.quality = std::abs(best);
}

/// The mean light of the light orientation cells, less that of the dark ones.
float contrastOfOrientation(const LevelSampler& sampler, const Eye& eye) {
  constexpr int kCount = kOrientationCells.size();
  std::array<float, roundUp(kCount)> xs{};
  std::array<float, roundUp(kCount)> ys{};
  std::array<float, roundUp(kCount)> weights{};
  for (int i = 0; i < kCount; ++i) {
    const Point at = eye.centre + offsetOf(eye, centreOfCell(kOrientationCells[i].x, kOrientationCells[i].y));
    xs[i] = at.x;
    ys[i] = at.y;
    weights[i] =
        i < kDarkOrientationCells ? -1.0F / kDarkOrientationCells : 1.0F / (kCount - kDarkOrientationCells);
  }
  F32 total{};
  for (int i = 0; i < kCount; i += 4) total += sampler.at(load(&xs[i]), load(&ys[i])) * load(&weights[i]);
  return eye.inverted ? -sum(total) : sum(total);
}

}  // namespace

bool fitRings(const Pyramid& pyramid, Eye& eye, Work& work) {
  eye.kind = EyeKind::Rings;
  setAxes({1 / kRingWidth, 0}, {0, 1 / kRingWidth}, eye);
  Patch patch;
  for (const float most : kMostAlongRings) {
    work.spend(kWorkPerRound);
    samplePatch(pyramid, eye, patch);
    if (!(fitEllipse(patch, eye) < most)) return false;
  }
  // The second time, the patch holds all of the rings.
  for (int round = 0; round < 2; ++round) {
    work.spend(kWorkToSize);
    samplePatch(pyramid, eye, patch);
    fitSize(patch, eye);
  }
  return eye.quality > kLeastLikeness;
}

bool isInRings(Point point, std::span<const Eye> eyes) {
  return std::any_of(eyes.begin(), eyes.end(), [point](const Eye& eye) {
    return eye.kind == EyeKind::Rings && lengthOf(eye.centre - point) < kBullseyeRadius * eye.module();
  });
}

std::optional<Eye> ringsIn(const Quad& blob, std::span<const Eye> known, const Pyramid& pyramid, Work& work) {
  constexpr float kRingsAcross = kColumns / kRingWidth;
  const Point right = lengthwiseOf(blob) * (1 / kRingsAcross);
  const Point down = (blob[3] - blob[0] + blob[2] - blob[1]) * (0.5F / kRingsAcross);
  Eye eye{EyeKind::Rings, centreOf(blob), right, down};
  const auto [shorter, longer] = std::minmax({lengthOf(right), lengthOf(down)});
  if (shorter < kLeastPixelsOfRing || longer > kMostElongation * shorter || isInRings(eye.centre, known) ||
      !fitRings(pyramid, eye, work))
    return {};
  return eye;
}

Eye withOneMoreRing(Eye eye) {
  constexpr float kGrowth = 1 + 0.8F * kRingWidth / kOuterRing;
  setAxes({kGrowth, 0}, {0, kGrowth}, eye);
  eye.inverted = !eye.inverted;
  return eye;
}

FixedVector<Eye, 6> orientationsOf(const Pyramid& pyramid, const Eye& eye, Work& work) {
  work.spend(kWorkToOrient);
  const LevelSampler sampler(pyramid, kSpacingToOrient * eye.module());
  FixedVector<Eye, 6> likeliest;
  for (const float hand : {1.0F, -1.0F}) {
    // The best of the last three turns. The middle one counts if it is a peak.
    std::array<Eye, 3> last{};
    Point direction{1, 0};
    for (int turn = 0; turn < kTurns + 2;
         ++turn, direction = direction * kTurn.x + turned(direction) * kTurn.y) {
      last = {last[1], last[2], Eye{}};
      for (const float scale : kScales) {
        Eye trial = eye;
        setAxes(direction * scale, turned(direction) * (hand * scale), trial);
        trial.quality = contrastOfOrientation(sampler, trial) * (1 - kLossPerScale * std::abs(scale - 1));
        if (trial.quality > last[2].quality) last[2] = trial;
      }
      if (turn >= 2 && last[1].quality > std::max(last[0].quality, last[2].quality))
        likeliest.insertSorted(last[1], [](const Eye& a, const Eye& b) { return a.quality > b.quality; });
    }
  }
  return likeliest;
}

Eye adjusted(const Pyramid& pyramid, Eye eye, float turn, Work& work) {
  work.spend(kWorkToAdjust);
  const LevelSampler sampler(pyramid, kSpacingToOrient * eye.module());
  setAxes({1, turn}, {-turn, 1}, eye);
  float best = contrastOfOrientation(sampler, eye);
  for (int move = 0; move < kMoves; ++move) {
    Eye trial = eye;
    Point& moved = move % 3 == 0 ? trial.centre : move % 3 == 1 ? trial.right : trial.down;
    const float length = move % 3 == 0 ? kMoveOfCentre : kMoveOfAxis;
    moved = moved + (move % 2 == 0 ? eye.right : eye.down) * (move % 12 < 6 ? length : -length);
    const float contrast = contrastOfOrientation(sampler, trial);
    if (contrast > best) best = contrast, eye = trial;
  }
  return eye;
}

}  // namespace guardbar::maxi
