#include "grid/data_matrix/data_matrix_borders.hpp"

#include <algorithm>

#include "grid/data_matrix/data_matrix_sizes.hpp"
#include "grid/find/probe.hpp"

namespace guardbar {
namespace {

// Lengths are in modules as the outline's turns suggest them, which may be off by a quarter.

constexpr float kModulesPerTurn = 2;
constexpr float kStationStep = 0.25F;
constexpr int kMostStations = 700;
/// A side is traced this far past the outline's corners, at offsets of a quarter module around it.
constexpr float kOverrun = 1;
constexpr int kOffsets = 28;
constexpr float kOffsetStep = 0.25F;
/// What a step to the next offset costs, and ink just outside the border, against a gain of 1 for ink just
/// inside.
constexpr float kCostOfBend = 0.7F;
constexpr float kCostOfInkOutside = 1.5F;
constexpr float kInset = 0.45F;
/// The share of the contrast that makes a tooth.
constexpr float kSwingOfTooth = 0.22F;
constexpr int kAnchorsPerSide = 6;

constexpr float kWorkPerStation = 0.25F;

/// One side of an outline, in a plane in which it runs along u from 0 to `length`, with the inside at
/// positive v.
class Border {
 public:
  Border(const Outline& outline, int side, Examiner& examiner);

  /// The middle of the outermost row of modules, in the image.
  [[nodiscard]] Point at(float u) const {
    const int station = std::clamp(nearestInt((u + kOverrun) / kStationStep), 0, count_ - 1);
    return plane_.at(Point{u, offsetOf(path_[station]) + kInset});
  }

  /// The u of each dark module's middle.
  [[nodiscard]] FixedVector<float, kMaxGridSide> teeth() const;

  float length;

 private:
  static float offsetOf(int offset) { return (static_cast<float>(offset) - kOffsets / 2.0F) * kOffsetStep; }

  Homography plane_;
  int count_;
  std::array<std::uint8_t, kMostStations> path_;
  std::array<float, kMostStations> ink_;  ///< Along the outermost row.
};

/// The path with most ink just inside it and least just outside, by Viterbi's method.
Border::Border(const Outline& outline, int side, Examiner& examiner) {
  const Point size =
      (side % 2 == 0 ? outline.turns : Point{outline.turns.y, outline.turns.x}) * kModulesPerTurn;
  Quad corners = outline.corners;
  std::rotate(corners.begin(), corners.begin() + side, corners.end());
  length = size.x;
  plane_ = Homography::onto(corners, size.x, size.y);
  count_ = std::min(static_cast<int>((length + 2 * kOverrun) / kStationStep), kMostStations);
  examiner.work.spend(kWorkPerStation * static_cast<float>(count_));
  const Probe probe(examiner.pyramid, plane_, outline.inverted);
  const auto inkAcross = [&](int station, float from, float step, int count, float* ink) {
    probe.darkness({static_cast<float>(station) * kStationStep - kOverrun - 0.5F, from - 0.5F}, {0, step},
                   count, ink);
    for (int i = 0; i < count; ++i)
      ink[i] = std::clamp((ink[i] - outline.paper) / (2 * (outline.inside - outline.paper)), 0.0F, 1.0F);
  };

  std::array<std::array<std::int8_t, kOffsets>, kMostStations> moves;
  std::array<float, kOffsets> scores{};
  for (int station = 0; station < count_; ++station) {
    // Samples i to i + 2 lie outside offset i, and the next two inside.
    std::array<float, kOffsets + 4> ink;
    inkAcross(station, offsetOf(0) - 2.5F * kOffsetStep, kOffsetStep, kOffsets + 4, ink.data());
    const std::array before = scores;
    for (int i = 0; i < kOffsets; ++i) {
      const int beside = i == 0 || (i + 1 < kOffsets && before[i + 1] > before[i - 1]) ? 1 : -1;
      const bool bends = before[i + beside] - kCostOfBend > before[i];
      moves[station][i] = static_cast<std::int8_t>(bends ? beside : 0);
      scores[i] = (bends ? before[i + beside] - kCostOfBend : before[i]) + (ink[i + 3] + ink[i + 4]) / 2 -
                  kCostOfInkOutside * (ink[i] + ink[i + 1] + ink[i + 2]) / 3;
    }
  }
  auto offset = static_cast<int>(std::max_element(scores.begin(), scores.end()) - scores.begin());
  for (int station = count_ - 1; station >= 0; offset += moves[station--][offset]) {
    path_[station] = static_cast<std::uint8_t>(offset);
    std::array<float, 4> ink;
    inkAcross(station, offsetOf(offset) + kInset / 2, kInset / 4, 4, ink.data());
    ink_[station] = simd::sum(simd::load(ink.data())) / 4;
  }
}

FixedVector<float, kMaxGridSide> Border::teeth() const {
  FixedVector<float, kMaxGridSide> teeth;
  int foot = 0;
  int top = 0;
  for (int i = 1; i <= count_; ++i) {
    const float ink = i < count_ ? ink_[i] : 0;
    if (ink_[top] - ink_[foot] > kSwingOfTooth && ink_[top] - ink > kSwingOfTooth) {
      int start = top;
      while (ink_[top] - ink_[start] <= kSwingOfTooth) --start;
      teeth.push(static_cast<float>(start + i) / 2 * kStationStep - kOverrun);
      foot = top = std::min(i, count_ - 1);
    }
    if (i < count_ && ink < ink_[foot]) foot = top = i;
    if (i < count_ && ink > ink_[top]) top = i;
  }
  return teeth;
}

}  // namespace

std::optional<Pose> traceDataMatrix(const Outline& outline, int first, Examiner& examiner) {
  const std::array timing{Border(outline, first, examiner), Border(outline, (first + 1) % 4, examiner)};
  const std::array teeth{timing[0].teeth(), timing[1].teeth()};
  int across = 2 * teeth[0].size();
  int down = 2 * teeth[1].size();
  // Teeth merge where they are narrow. In a square the other side then gives the count.
  if (4 * std::min(across, down) >= 3 * std::max(across, down)) {
    const auto isSquare = [](int side) { return dataMatrixIndexOf({Format::DataMatrix, side, side}) >= 0; };
    across = down = isSquare(std::max(across, down)) ? std::max(across, down) : std::min(across, down);
  }
  // A rectangle whose first timing side is its short one is seen in a mirror.
  const bool mirrored = across < down;
  Pose pose{nullptr,
            {Format::DataMatrix, std::max(across, down), std::min(across, down)},
            {},
            outline.inverted,
            {}};
  if (dataMatrixIndexOf(pose.shape) < 0) return std::nullopt;

  const Point size{static_cast<float>(across), static_cast<float>(down)};
  const auto anchor = [&](Point inGrid, Point inImage) {
    pose.anchors.push({mirrored ? Point{size.y - inGrid.y, size.x - inGrid.x} : inGrid, inImage});
  };
  for (const int side : {0, 1}) {
    // The solid side across from a tooth is taken to be stretched as the timing is.
    const Border solid(outline, (first + side + 2) % 4, examiner);
    for (int i = 0; i < kAnchorsPerSide; ++i) {
      const int count = (side == 0 ? across : down) / 2;
      const int tooth = i * (count - 1) / (kAnchorsPerSide - 1);
      const float module = static_cast<float>(2 * tooth + side) + 0.5F;
      const bool isCounted = teeth[side].size() == count;
      if (!isCounted && tooth > 0 && tooth < count - 1) continue;
      const float u =
          isCounted ? teeth[side][tooth] : module * timing[side].length / static_cast<float>(2 * count);
      anchor(side == 0 ? Point{module, 0.5F} : Point{size.x - 0.5F, module}, timing[side].at(u));
      anchor(side == 0 ? Point{module, size.y - 0.5F} : Point{0.5F, module}, solid.at(solid.length - u));
    }
  }
  const std::optional<Homography> plane = Homography::through({pose.anchors.begin(), pose.anchors.end()});
  if (!plane) return std::nullopt;
  pose.toImage = *plane;
  pose.mayBeBent = pose.isTraced = true;
  return pose;
}

}  // namespace guardbar
