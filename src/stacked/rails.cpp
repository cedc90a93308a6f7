#include "stacked/rails.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar::pdf417 {
namespace {

using namespace simd;

/// A rail's point takes one of these offsets from where it was expected, which is the middle one.
constexpr int kOffsets = 13;
constexpr int kMiddle = kOffsets / 2;
constexpr int kSamples = 16;
using Gains = std::array<std::array<float, kOffsets>, kMaxRows>;

/// What a path of offsets pays: for each change between rows, and in each row for the square of its offset.
/// A row that agrees well gains about a half.
struct Stiffness {
  float change;
  float offset;
};
constexpr Stiffness kEdgeStiffness{0.3F, 0.007F};
constexpr Stiffness kRowStiffness{0.08F, 0.004F};
constexpr float kModulesPerOffset = 0.5F;
constexpr float kRowsPerOffset = 1.0F / 8;
/// Rows over which a moved rail is smoothed.
constexpr int kReach = 3;
/// A row with less than this share of the mean row's detail has less say.
constexpr float kShareOfFaint = 0.3F;
/// The weight of the belief, in `smooth`, that a point and its slope are zero.
constexpr float kWeightOfZero = 0.1F;
constexpr float kTiny = 1e-9F;
constexpr float kWorkPerRow = 0.25F;

/// Moves each point by its offset times its step, along the best path (Viterbi's algorithm).
void moveAlongBestPath(std::span<Point> rail, const Rail& steps, Gains& gains, Stiffness stiffness) {
  const int rows = static_cast<int>(rail.size());
  const auto bestBefore = [&](int row, int offset) {
    int best = offset;
    float most = gains[row - 1][offset] + stiffness.change;
    for (const int other : {offset - 1, offset + 1}) {
      if (other < 0 || other >= kOffsets || gains[row - 1][other] <= most) continue;
      most = gains[row - 1][other];
      best = other;
    }
    return std::pair{best, most};
  };
  for (int row = 0; row < rows; ++row) {
    for (int offset = 0; offset < kOffsets; ++offset) {
      gains[row][offset] -= stiffness.offset * square(static_cast<float>(offset - kMiddle));
      if (row > 0) gains[row][offset] += bestBefore(row, offset).second;
    }
  }
  const auto& last = gains[rows - 1];
  int offset = static_cast<int>(std::max_element(last.begin(), last.end()) - last.begin());
  for (int row = rows - 1; row >= 0; --row) {
    rail[row] = rail[row] + steps[row] * static_cast<float>(offset - kMiddle);
    if (row > 0) offset = bestBefore(row, offset).first;
  }
  smooth(rail, kReach);
}

}  // namespace

Point rowStepAt(std::span<const Point> rail, int row) {
  const int before = std::max(row - 2, 0);
  const int after = std::min(row + 2, static_cast<int>(rail.size()) - 1);
  return (rail[after] - rail[before]) * (1 / static_cast<float>(std::max(after - before, 1)));
}

void smooth(std::span<Point> points, int reach, std::span<const float> weights) {
  const int rows = static_cast<int>(points.size());
  Rail given;
  std::copy(points.begin(), points.end(), given.begin());
  const float prior = weights.empty() ? 0 : kWeightOfZero;
  for (int row = 0; row < rows; ++row) {
    float total = prior, moment = 0, inertia = prior * square(static_cast<float>(reach)) + kTiny;
    Point sum;
    Point turn;
    // Near an end the span keeps its length, or the line would rest on too few points.
    const int wide = reach + std::max(reach - 1 - std::min(row, rows - 1 - row), 0);
    for (int other = std::max(row - wide + 1, 0); other < std::min(row + wide, rows); ++other) {
      const auto distance = static_cast<float>(other - row);
      const float weight =
          (1 - std::abs(distance) / static_cast<float>(wide)) * (weights.empty() ? 1 : weights[other]);
      total += weight;
      moment += weight * distance;
      inertia += weight * distance * distance;
      sum = sum + given[other] * weight;
      turn = turn + given[other] * (weight * distance);
    }
    points[row] = (sum - turn * (moment / inertia)) * (1 / (total - moment * moment / inertia));
  }
}

void alignToEdge(const Scene& scene, std::span<Point> rail, std::span<const Point> widths) {
  const int rows = static_cast<int>(rail.size());
  Gains gains;
  Rail steps;
  float total = 0;
  for (int row = 0; row < rows; ++row) {
    const Point step = steps[row] = widths[row] * (kModulesPerOffset / kModules);
    std::array<float, kSamples> line;
    scene.sample(rail[row] - step * ((kSamples - 1) / 2.0F), step, kSamples,
                 lengthOf(step) / kModulesPerOffset, line.data());
    for (int i = 0; i < kOffsets; ++i) {
      gains[row][i] = line[i + 2] - line[i + 1] + (line[i + 3] - line[i]) / 2;
      total += std::abs(gains[row][i]);
    }
  }
  // Every row should count alike: it is the edge in all rows that is wanted, not the strongest.
  const float usual = total / static_cast<float>(rows * kOffsets) + kTiny;
  for (int row = 0; row < rows; ++row) {
    for (float& gain : gains[row]) gain /= std::abs(gain) + usual;
  }
  moveAlongBestPath(rail, steps, gains, kEdgeStiffness);
  scene.work.spend(kWorkPerRow * static_cast<float>(rows));
}

/// Four lines a row give the change between lines at -1/4, 0, 1/4 and 1/2 of a row from the point. It should
/// peak at 1/2, so the phase of its first harmonic is the point's offset.
void alignToRows(const Scene& scene, std::span<Point> rail, std::span<const Point> widths) {
  constexpr int kLines = 4;
  constexpr float kRootHalf = 0.70710678F;
  constexpr std::array<float, 8> kCosines{1, kRootHalf, 0, -kRootHalf, -1, -kRootHalf, 0, kRootHalf};
  const int rows = static_cast<int>(rail.size());
  Rail steps;
  Rail harmonics;
  std::array<float, kMaxRows> details;
  float total = 0;
  for (int row = 0; row < rows; ++row) {
    const Point down = rowStepAt(rail, row);
    const Point module = widths[row] * (1.0F / kModules);
    steps[row] = down * kRowsPerOffset;
    std::array<std::array<float, kSamples>, kLines + 1> lines;
    std::array<float, kLines> changes{};
    for (int i = 0; i <= kLines; ++i) {
      const Point middle = rail[row] + down * ((static_cast<float>(i) - 1.5F) / kLines);
      scene.sample(middle - module * ((kSamples - 1) / 2.0F), module, kSamples, lengthOf(module),
                   lines[i].data());
      if (i == 0) continue;
      F32 sums{};
      F32 squares{};
      for (int x = 0; x < kSamples; x += 4) {
        const F32 change = load(&lines[i][x]) - load(&lines[i - 1][x]);
        sums += change;
        squares += change * change;
      }
      // Without its mean, which is the mark of a streak from the printer.
      changes[i - 1] = sum(squares) - square(sum(sums)) / kSamples;
    }
    harmonics[row] = {changes[3] - changes[1], changes[0] - changes[2]};
    total += details[row] = changes[0] + changes[1] + changes[2] + changes[3];
  }
  Gains gains;
  for (int row = 0; row < rows; ++row) {
    const Point harmonic =
        harmonics[row] * (1 / (details[row] + kShareOfFaint * total / static_cast<float>(rows) + kTiny));
    for (int i = 0; i < kOffsets; ++i)
      gains[row][i] = dot(harmonic, {kCosines[(i - kMiddle) & 7], kCosines[(i - kMiddle - 2) & 7]});
  }
  moveAlongBestPath(rail, steps, gains, kRowStiffness);
  scene.work.spend(2 * kWorkPerRow * static_cast<float>(rows));
}

}  // namespace guardbar::pdf417
