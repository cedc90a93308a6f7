#include "grid/fit/grid_follower.hpp"

#include <algorithm>
#include <array>
#include <numbers>

namespace guardbar {
namespace {

using namespace simd;

constexpr int kMostSteps = 3;
constexpr float kSettled = 0.07F;  ///< Modules.
/// Shrinks a step where the edges say little, and keeps it from overshooting where they are crisp.
constexpr float kDamping = 0.12F;
constexpr float kFullLock = 0.2F;
constexpr float kLeastTrust = 0.02F;
/// A node's shift is predicted from those within this many nodes.
constexpr int kReach = 3;

/// The pull of a predicted slope towards none, in squared modules.
constexpr float kSlopeRidge = 1;
constexpr float kWavesPerModule = 0.7F;

/// A node with this share of the mean energy of edges has its full say. A blank patch has edges of noise
/// alone.
constexpr float kEnergyOfPresence = 0.125F;
/// The grid is given up when, after so many nodes or more, their mean lock is under this.
constexpr int kNodesBeforeGivingUp = 12;
constexpr float kHopelessLock = 0.04F;

constexpr float kWorkPerModule = 0.025F;
constexpr float kWorkPerNode = 0.6F;

}  // namespace

float GridFollower::follow(const Pyramid& pyramid, std::span<const Anchor> anchors, Suppleness suppleness,
                           Sheet& sheet, Work& work) {
  suppleness_ = suppleness;
  const int across = sheet.tilesAcross() + 1;
  if (!trust_.resize(sheet.nodeCount()) || !waves_.resize(sheet.nodeCount())) return 0;
  shifts_.clear();
  for (const Anchor& anchor : anchors)
    shifts_.push({anchor.inSymbol, sheet.toImage.sourceOf(anchor.inImage) - anchor.inSymbol});
  int lastWave = 0;
  for (int node = 0; node < sheet.nodeCount(); ++node) {
    float nearest = kMaxGridSide;
    for (const Anchor& anchor : anchors)
      nearest =
          std::min(nearest, lengthOf(anchor.inSymbol - Sheet::placeOfNode(node % across, node / across)));
    waves_[node] = static_cast<int>(nearest * kWavesPerModule);
    lastWave = std::max(lastWave, waves_[node]);
    trust_[node] = 0;
  }

  const LevelSampler sampler = sheet.samplerOn(pyramid);
  float locks = 0;
  float energies = 0;
  int placed = 0;
  for (int wave = 0; wave <= lastWave; ++wave) {
    for (int node = 0; node < sheet.nodeCount(); ++node) {
      if (waves_[node] != wave) continue;
      Bend bend = predict(sheet, node % across, node / across);
      const Point predicted = bend.shift;
      Offset offset{};
      for (int step = 0; step < kMostSteps; ++step) {
        work.spend(kWorkPerModule * square(static_cast<float>(suppleness.window)));
        offset = measure(sampler, sheet, Sheet::placeOfNode(node % across, node / across), bend);
        bend.shift = bend.shift - offset.error;
        if (lengthOf(offset.error) < kSettled) break;
      }
      work.spend(kWorkPerNode);
      locks += offset.lock;
      energies += offset.energy;
      const float meanEnergy = (energies + 1) / static_cast<float>(++placed);
      const float presence = std::min(offset.energy / (kEnergyOfPresence * meanEnergy), 1.0F);
      trust_[node] = std::clamp(presence * offset.lock / kFullLock, kLeastTrust, 1.0F);
      const Point shift = predicted + (bend.shift - predicted) * std::sqrt(trust_[node]);
      sheet.nodes()[node] = F32{shift.x, shift.y};
    }
    if (placed >= kNodesBeforeGivingUp && locks < kHopelessLock * static_cast<float>(placed)) break;
  }
  return locks / static_cast<float>(placed);
}

/// Fits a plane to each shift of the anchors and the placed nodes nearby.
GridFollower::Bend GridFollower::predict(const Sheet& sheet, int x, int y) const {
  const Point here = Sheet::placeOfNode(x, y);
  // With terms t = (1, u, v): the sums of t, u t and v t, and of t times each shift.
  std::array<F32, 5> sums{};
  const auto add = [&](Point place, Point shift, float trust) {
    const Point apart = place - here;
    const F32 terms =
        F32{1, apart.x, apart.y} * (trust / square(1 + dot(apart, apart) / square(suppleness_.near)));
    const std::array factors{1.0F, apart.x, apart.y, shift.x, shift.y};
    for (int i = 0; i < 5; ++i) sums[i] += terms * factors[i];
  };
  for (const Anchor& anchor : shifts_) add(anchor.inSymbol, anchor.inImage, 1);
  for (int row = std::max(y - kReach, 0); row <= std::min(y + kReach, sheet.tilesDown()); ++row) {
    for (int column = std::max(x - kReach, 0); column <= std::min(x + kReach, sheet.tilesAcross());
         ++column) {
      const float trust = trust_[row * (sheet.tilesAcross() + 1) + column];
      const F32 node = sheet.node(column, row);
      if (trust > 0) add(Sheet::placeOfNode(column, row), {node[Sheet::ShiftU], node[Sheet::ShiftV]}, trust);
    }
  }
  const float total = sums[0][0];
  if (!(total > 0)) return {};
  const Point mean = Point{sums[0][1], sums[0][2]} * (1 / total);
  // The covariance of u and v with one of the factors.
  const auto covariance = [&](int factor) {
    return (Point{sums[factor][1], sums[factor][2]} - mean * sums[factor][0]) * (1 / total);
  };
  const auto slopeOf = [&](int factor) {
    return coordinatesOf(covariance(factor), covariance(1) + Point{kSlopeRidge, 0},
                         covariance(2) + Point{0, kSlopeRidge});
  };
  const Point ofU = slopeOf(3);
  const Point ofV = slopeOf(4);
  return {{sums[3][0] / total - dot(ofU, mean), sums[4][0] / total - dot(ofV, mean)},
          {ofU.x, ofV.x},
          {ofU.y, ofV.y}};
}

/// Gardner's timing detector (IEEE Trans. Commun. 34(5), 1986), along each axis. With c at the modules'
/// centres and e at the edges between them, both off by d modules:
///   sum of (e - mean of its two c) * (step in c) goes as sin(2 pi d) / 4, and
///   sum of (step in c)^2 - (step in e)^2         goes as cos(2 pi d).
GridFollower::Offset GridFollower::measure(const LevelSampler& sampler, const Sheet& sheet, Point node,
                                           const Bend& bend) const {
  enum Lane : std::uint8_t { Centre, RightEdge, LowerEdge };
  const int width = std::min(suppleness_.window, sheet.shape.width);
  const int height = std::min(suppleness_.window, sheet.shape.height);
  const auto left =
      static_cast<float>(std::clamp(static_cast<int>(node.x) - width / 2, 0, sheet.shape.width - width));
  const auto top =
      static_cast<float>(std::clamp(static_cast<int>(node.y) - height / 2, 0, sheet.shape.height - height));
  std::array<std::array<F32, kWidestWindow>, kWidestWindow> gray;
  for (int y = 0; y < height; ++y) {
    const F32 down = F32{0.5F, 0.5F, 1, 1} + (top + static_cast<float>(y) - node.y);
    for (int x = 0; x < width; ++x) {
      const F32 right = F32{0.5F, 1, 0.5F, 1} + (left + static_cast<float>(x) - node.x);
      const auto [imageX, imageY] =
          sheet.toImage.at(node.x + bend.shift.x + right * (1 + bend.perU.x) + down * bend.perV.x,
                           node.y + bend.shift.y + right * bend.perU.y + down * (1 + bend.perV.y));
      gray[y][x] = sampler.at(imageX, imageY);
    }
  }

  // Lanes: centres along u, centres along v, edges along u, edges along v.
  F32 squares{};
  F32 sines{};
  for (int y = 0; y + 1 < height; ++y) {
    for (int x = 0; x + 1 < width; ++x) {
      const F32 own = gray[y][x];
      const F32 from = __builtin_shufflevector(own, own, Centre, Centre, RightEdge, LowerEdge);
      const F32 to = __builtin_shufflevector(gray[y][x + 1], gray[y + 1][x], Centre, 4 + Centre, RightEdge,
                                             4 + LowerEdge);
      squares += (to - from) * (to - from);
      sines += (__builtin_shufflevector(own, own, RightEdge, LowerEdge, Centre, Centre) - (from + to) / 2) *
               (to - from);
    }
  }
  const auto errorAlong = [&](int axis) {
    const float cosine = squares[axis] - squares[axis + 2] + kDamping * sum(squares) / 2;
    return std::atan2(4 * sines[axis], cosine) / (2 * std::numbers::pi_v<float>);
  };
  return {{errorAlong(0), errorAlong(1)},
          (squares[0] + squares[1] - squares[2] - squares[3]) / (sum(squares) + 1),
          sum(squares)};
}

}  // namespace guardbar
