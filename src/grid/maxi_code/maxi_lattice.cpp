#include "grid/maxi_code/maxi_lattice.hpp"

#include <algorithm>
#include <numbers>

#include "base/simd.hpp"
#include "image/gamma.hpp"
#include "image/sampling.hpp"
#include "numeric/regression.hpp"
#include "numeric/tiny.hpp"

namespace guardbar::maxi {
namespace {

using namespace simd;

constexpr float kNodeSpacing = 5;  ///< In modules.
/// The rings leak into the cells that are nearer to the centre than this.
constexpr float kLeastRadius = kBullseyeRadius + 1;
/// A node with less than this many cells' worth of shares says nothing.
constexpr float kLeastWeight = 1;
/// In modules: the distance at which a node has half as much say in another's shift as in its own.
constexpr float kStiffness = 3;
/// In cells' worth of measures: the pull towards 0 of each term of the quadratic, of which the bullseye gives
/// the first; and that of a node towards the quadratic.
constexpr std::array<float, 6> kPulls{1'000, 300, 300, 40'000, 40'000, 40'000};
constexpr float kSayOfQuadratic = 40;
/// Cells that were read wrongly hide a part of the error, so each step is made this much longer.
constexpr float kOverstep = 1.2F;

/// In modules: over which the cells at a rim come in, and from a sample to the points that it takes.
constexpr float kRimWidth = 1.5F;
constexpr float kReachOfTaps = 0.3F;
/// A sharp cell tells its place this much better than a blurred one.
constexpr float kSayWhenSharp = 10;

/// Offset n is (p, q) = (n, 2 n) / 8 cells, each taken to the nearest. The three waves turn 1, 2 and 3 times
/// over the eight.
constexpr std::array<F32, 2> kP{F32{0, 0.125F, 0.25F, 0.375F}, F32{-0.5F, -0.375F, -0.25F, -0.125F}};
constexpr std::array<F32, 2> kQ{F32{0, 0.25F, -0.5F, -0.25F}, F32{0, 0.25F, 0.5F, -0.25F}};
constexpr float kHalfRoot = std::numbers::sqrt2_v<float> / 2;
constexpr std::array<float, 8> kCosines{1, kHalfRoot, 0, -kHalfRoot, -1, -kHalfRoot, 0, kHalfRoot};

Point placeOfNode(int node) {
  const int row = node / kMeshSide - kMeshSide / 2;
  const int column = node % kMeshSide - kMeshSide / 2;
  return Point{static_cast<float>(column), static_cast<float>(row)} * kNodeSpacing;
}

/// Sums over the cells near a node, each times its share.
struct Sums {
  std::array<F32, 2> energies;
  Point places;
  float weight;
};

/// Where the cells near a node lie, in modules from where they were sampled. Sets `depth` to how deep the
/// waves are, as a share of the mean energy.
Point offsetOfCells(const Sums& sums, float& depth) {
  std::array<float, 3> turns{};
  depth = 0;
  for (int wave = 0; wave < 3; ++wave) {
    Point phasor;
    for (int n = 0; n < 8; ++n) {
      const int angle = n * (wave + 1);
      phasor = phasor + Point{kCosines[angle % 8], kCosines[(angle + 6) % 8]} * sums.energies[n / 4][n % 4];
    }
    // Twice the sine of half the angle is near enough to the angle.
    const Point half = halfAngle(phasor);
    turns[wave] = (half.x < 0 ? -half.y : half.y) / std::numbers::pi_v<float>;
    depth += lengthOf(phasor) / (sum(sums.energies[0] + sums.energies[1]) + kTiny * kTiny);
  }
  const float p = (2 * turns[0] - turns[1] + turns[2]) / 3;
  const float q = (2 * turns[1] - turns[0] + turns[2]) / 3;
  return {p + q / 2, q * kRowHeight};
}

/// Adds the energies of a cell's samples to the nodes round it. Each has the shares of its own place: with
/// those of the cell's middle, any slope of the energy would pass for a wave.
void addEnergies(Point place, std::array<F32, 2> energies, float radius, std::array<Sums, kNodes>& sums) {
  for (int half = 0; half < 2; ++half) {
    const F32 x = place.x + kP[half] + kQ[half] / 2;
    const F32 y = place.y + kQ[half] * kRowHeight;
    const F32 distance = sqrt(x * x + y * y);
    // The rims are soft too.
    const F32 say = clamp(min(distance - kBullseyeRadius - 0.2F, radius - distance) * (1 / kRimWidth), 0, 1);
    const int nearest =
        nearestInt(place.y / kNodeSpacing) * kMeshSide + nearestInt(place.x / kNodeSpacing) + kNodes / 2;
    for (int i = 0; i < 9; ++i) {
      const int node = nearest + (i / 3 - 1) * kMeshSide + i % 3 - 1;
      if (node < 0 || node >= kNodes) continue;
      const auto tent = [](F32 apart) { return max(1 - max(apart, -apart) * (1 / kNodeSpacing), F32{}); };
      const F32 weights = say * tent(x - placeOfNode(node).x) * tent(y - placeOfNode(node).y);
      sums[node].energies[half] += energies[half] * weights;
      sums[node].places = sums[node].places + place * (sum(weights) / 8);
      sums[node].weight += sum(weights) / 8;
    }
  }
}

/// The shift of the cells round a place, and how much it counts, in cells.
struct Measure {
  Point place;
  Point shift;
  float say;
};

std::array<float, 6> termsAt(Point place) {
  return {1, place.x, place.y, place.x * place.x, place.x * place.y, place.y * place.y};
}

/// Perspective and a gentle bend are a quadratic, which carries on past the measures. What that leaves of
/// them is smoothed, and added.
void fitShifts(std::span<Measure> measures, std::array<Point, kNodes>& shifts) {
  std::array<std::array<float, 6>, 2> factors{};
  for (int axis = 0; axis < 2; ++axis) {
    Regression fit;
    fit.reset(6);
    for (int term = 0; term < 6; ++term) fit.pull(term, 0, kPulls[term]);
    for (const Measure& one : measures)
      fit.add(termsAt(one.place), axis == 0 ? one.shift.x : one.shift.y, one.say);
    if (!fit.solve()) return;
    for (int term = 0; term < 6; ++term) factors[axis][term] = fit[term];
  }
  const auto quadraticAt = [&factors](Point place) {
    Point shift;
    for (int term = 0; term < 6; ++term)
      shift = shift + Point{factors[0][term], factors[1][term]} * termsAt(place)[term];
    return shift;
  };
  for (Measure& one : measures) one.shift = one.shift - quadraticAt(one.place);
  for (int node = 0; node < kNodes; ++node) {
    Point rest;
    float total = kSayOfQuadratic;
    for (const Measure& one : measures) {
      const Point apart = (one.place - placeOfNode(node)) * (1 / kStiffness);
      const float weight = one.say / (1 + square(dot(apart, apart)));
      rest = rest + one.shift * weight;
      total += weight;
    }
    shifts[node] = quadraticAt(placeOfNode(node)) + rest * (1 / total);
  }
}

}  // namespace

std::array<Share, 4> sharesAt(Point point) {
  constexpr float kLast = kMeshSide - 1;
  const auto onMesh = [](float modules) {
    return std::clamp(modules / kNodeSpacing + kLast / 2, 0.0F, kLast - 0.001F);
  };
  const auto column = static_cast<int>(onMesh(point.x));
  const auto row = static_cast<int>(onMesh(point.y));
  const float right = onMesh(point.x) - static_cast<float>(column);
  const float down = onMesh(point.y) - static_cast<float>(row);
  const int node = row * kMeshSide + column;
  return {{{node, (1 - right) * (1 - down)},
           {node + 1, right * (1 - down)},
           {node + kMeshSide, (1 - right) * down},
           {node + kMeshSide + 1, right * down}}};
}

void Lattice::start(const Eye& eye) {
  eye_ = eye;
  shifts_ = {};
}

Point Lattice::shiftAt(Point modules) const {
  Point shift;
  for (const Share share : sharesAt(modules)) shift = shift + shifts_[share.node] * share.weight;
  return shift;
}

Point Lattice::inImage(Point modules) const {
  const Point point = modules + shiftAt(modules);
  return eye_.centre + eye_.right * point.x + eye_.down * point.y;
}

Quad Lattice::corners() const {
  const Point first = centreOfCell(0, 0) - Point{0.5F, 0.5F};
  const Point last = centreOfCell(kColumns - 1, kRows - 1) + Point{0.5F, 0.5F};
  Quad corners{inImage(first), inImage({last.x, first.y}), inImage(last), inImage({first.x, last.y})};
  if (cross(eye_.right, eye_.down) < 0) std::swap(corners[1], corners[3]);
  return corners;
}

void Lattice::sample(const Pyramid& pyramid, float radius) {
  // Each sample is the mean of four points, this many modules from the cell's middle.
  constexpr float kReach = 0.15F;
  const LevelSampler sampler(pyramid, 0.45F * eye_.module());
  const F32 across{kReach, -kReach, 0, 0};
  const F32 down{0, 0, kReach, -kReach};
  const F32 xs = across * eye_.right.x + down * eye_.down.x;
  const F32 ys = across * eye_.right.y + down * eye_.down.y;
  for (int y = -1; y <= kRows; ++y) {
    for (int x = -1; x <= kColumns; ++x) {
      if (!isWithin(centreOfCell(x, y), radius)) continue;
      const Point at = inImage(centreOfCell(x, y));
      const float light = sum(lightOf(sampler.at(at.x + xs, at.y + ys)));
      darkness_[cellAt(x, y)] = eye_.inverted ? light : -light;
    }
  }
}

/// Whatever the data, the light differs most from that of the neighbours in the middle of a cell. As a sample
/// moves by (p, q) cells along two of the lattice's directions, the square of that difference goes as the
/// waves cos 2 pi p, cos 2 pi q and cos 2 pi (p + q). Their phases near a node say how far the cells lie from
/// where they were sampled (in one dimension, this is the timing recovery of Oerder and Meyr, IEEE Trans.
/// Commun. 36(5), 1988).
void Lattice::followCells(const Pyramid& pyramid, float radius) {
  const LevelSampler sampler(pyramid, 0.35F * eye_.module());
  const Point p = eye_.right;
  const Point q = eye_.right * 0.5F + eye_.down * kRowHeight;
  const std::array taps{p * kReachOfTaps, (q - p) * kReachOfTaps, q * -kReachOfTaps};
  for (int y = -1; y <= kRows; ++y) {
    for (int x = -1; x <= kColumns; ++x) {
      if (!isWithin(centreOfCell(x, y), radius + 1.6F)) continue;
      const Point at = inImage(centreOfCell(x, y));
      for (int half = 0; half < 2; ++half) {
        const F32 xs = at.x + kP[half] * p.x + kQ[half] * q.x;
        const F32 ys = at.y + kP[half] * p.y + kQ[half] * q.y;
        F32 total{};
        for (const Point tap : taps) total += sampler.at(xs + tap.x, ys + tap.y);
        samples_[cellAt(x, y)][half] = total;
      }
    }
  }
  std::array<Sums, kNodes> sums{};
  for (int y = 0; y < kRows; ++y) {
    for (int x = 0; x < kColumns; ++x) {
      const Point place = centreOfCell(x, y);
      if (!isWithin(place, radius + 0.5F) || isWithin(place, kBullseyeRadius - 0.3F)) continue;
      std::array<F32, 2> energies = samples_[cellAt(x, y)];
      for (int half = 0; half < 2; ++half) {
        for (const int other : neighboursOf(x, y)) energies[half] -= samples_[other][half] * (1.0F / 6);
        energies[half] *= energies[half];
      }
      addEnergies(place, energies, radius, sums);
    }
  }
  FixedVector<Measure, kNodes> measures;
  float depths = kTiny;
  for (const Sums& near : sums) {
    if (near.weight < kLeastWeight) continue;
    const Point place = near.places * (1 / near.weight);
    float depth = 0;
    measures.push({place, shiftAt(place) + offsetOfCells(near, depth), 0});
    measures.back().say = near.weight * depth;
    depths += depth;
  }
  for (Measure& one : measures) one.say *= kSayWhenSharp * static_cast<float>(measures.size()) / depths;
  fitShifts({measures.begin(), measures.end()}, shifts_);
}

/// A cell that lies d from its sample leaves an error e = -d . g, where the slope g of the picture there
/// follows from its neighbours' values along their directions (Mueller and Mueller, IEEE Trans. Commun.
/// 24(5), 1976). A Gaussian that falls to the leak at one module has a slope there of -2 leak ln leak, which
/// a straight line stands for.
float Lattice::settle(const Cells& values, float leak, float radius) {
  constexpr std::array<Point, 6> kDirections{
      {{-1, 0}, {1, 0}, {-0.5F, -kRowHeight}, {0.5F, -kRowHeight}, {-0.5F, kRowHeight}, {0.5F, kRowHeight}}};
  const float steepness = 0.3F + 1.6F * leak;
  std::array<Measure, kNodes> sums{};
  std::array<float, kNodes> slopes{};
  float lack = 0;
  float reliefs = kTiny;
  for (int y = 0; y < kRows; ++y) {
    for (int x = 0; x < kColumns; ++x) {
      const Point place = centreOfCell(x, y);
      if (!isWithin(place, radius) || isWithin(place, kLeastRadius)) continue;
      const float own = values[cellAt(x, y)];
      float around = 0;
      Point slope;
      const Point* direction = kDirections.data();
      for (const int other : neighboursOf(x, y)) {
        around += values[other];
        slope = slope + *direction++ * (steepness * values[other]);
      }
      const float error = darkness(cellAt(x, y)) - own - leak * around;
      // More leak, at the same levels of plain paper and ink, changes the picture by this.
      const float relief = (around - 6 * own) / (1 + 6 * leak);
      lack += error * relief;
      reliefs += square(relief);
      for (const auto [node, weight] : sharesAt(place)) {
        sums[node] = {sums[node].place + place * weight, sums[node].shift - slope * (error * weight),
                      sums[node].say + weight};
        slopes[node] += weight * dot(slope, slope) / 2;
      }
    }
  }
  FixedVector<Measure, kNodes> measures;
  for (int node = 0; node < kNodes; ++node) {
    if (sums[node].say < kLeastWeight) continue;
    const Point place = sums[node].place * (1 / sums[node].say);
    measures.push(
        {place, shiftAt(place) + sums[node].shift * (kOverstep / (slopes[node] + kTiny)), sums[node].say});
  }
  fitShifts({measures.begin(), measures.end()}, shifts_);
  return lack / reliefs;
}

}  // namespace guardbar::maxi
