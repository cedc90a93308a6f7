#include <algorithm>

#include "grid/data_matrix/data_matrix_finder.hpp"
#include "grid/data_matrix/data_matrix_sizes.hpp"
#include "grid/data_matrix/timing_side.hpp"

namespace guardbar {
namespace {

/// How far inside the blob's hull the timing is sought, in pixels of its level: for modules of two or three
/// pixels, of one, and of more or with round corners.
constexpr std::array kInsets{1.1F, 0.55F, 2.2F};
/// How far a module may be from square, in perspective.
constexpr float kMostAspect = 2.2F;
/// In modules: by how much the ends of the two timing sides may miss each other.
constexpr float kMostMiss = 1.3F;
constexpr float kLeastShareSeen = 0.7F;
constexpr int kAnchorsPerSide = 8;
/// For each tooth's share. The fixed patterns add to it, if they show.
constexpr float kPromise = 0.5F;

/// Both timing sides end in the same light module, which gives the size.
std::optional<Pose> poseBetween(const TimingSide& top, const TimingSide& right, Point corner, float& leastMiss) {
  Pose pose{&kDataMatrixFormat, {}, {}, false, {}};
  for (int index = 0; index < kDataMatrixSizes; ++index) {
    const Shape shape = dataMatrixShape(index);
    const int across = shape.width / 2;
    const int down = shape.height / 2;
    if (across > top.teeth() || down > right.teeth()) continue;
    const float miss = lengthOf(top.after(across) - right.after(down));
    const float seen =
        static_cast<float>(top.seenOf(across) + right.seenOf(down)) / static_cast<float>(across + down);
    if (miss >= leastMiss || seen < kLeastShareSeen) continue;
    leastMiss = miss;
    pose.shape = shape;
    pose.promise = kPromise * seen;
  }
  if (pose.promise == 0) return std::nullopt;

  const Point last{static_cast<float>(pose.shape.width) - 0.5F, static_cast<float>(pose.shape.height) - 0.5F};
  for (int i = 0; i < kAnchorsPerSide; ++i) {
    const auto toothOf = [i](int modules) { return i * (modules / 2 - 1) / (kAnchorsPerSide - 1); };
    const int across = toothOf(pose.shape.width);
    const int up = toothOf(pose.shape.height);
    pose.anchors.push({{static_cast<float>(2 * across) + 0.5F, 0.5F}, top.middleOf(across)});
    pose.anchors.push({{last.x, last.y - static_cast<float>(2 * up)}, right.middleOf(up)});
    // Nothing else holds the solid sides, so their corner counts several times.
    if (i % 2 == 0) pose.anchors.push({{0.5F, last.y}, corner + top.toMiddle() + right.toMiddle()});
  }
  const std::optional<Homography> plane = Homography::through({pose.anchors.begin(), pose.anchors.end()});
  if (!plane) return std::nullopt;
  pose.toImage = *plane;
  return pose;
}

}  // namespace

bool findDataMatrixAt(const Blob& blob, Examiner& examiner) {
  if (!examiner.formats.has(Format::DataMatrix)) return false;
  const Point corner = blob.corners[0];
  const Point up = blob.corners[1] - corner;
  const Point across = blob.corners[3] - corner;
  std::array sides{TimingSide(corner + up, across, unit(up) * -1),
                   TimingSide(corner + across, up, unit(across) * -1)};
  for (TimingSide& side : sides) {
    if (std::none_of(kInsets.begin(), kInsets.end(),
                     [&](float inset) { return side.begin(blob, inset * blob.pixelWidth, examiner); }))
      return false;
  }
  const auto [narrow, wide] = std::minmax({sides[0].module(), sides[1].module()});
  if (wide > kMostAspect * narrow) return false;
  for (const int side : {0, 1}) sides[side].follow(sides[1 - side].module(), blob.inverted, examiner);

  float leastMiss = kMostMiss * wide;
  std::optional<Pose> best;
  // In a mirror the sides change places.
  for (const int top : {0, 1}) {
    if (const std::optional<Pose> pose = poseBetween(sides[top], sides[1 - top], corner, leastMiss)) best = pose;
  }
  if (!best) return false;
  best->inverted = blob.inverted;
  return examiner.offer(*best);
}

}  // namespace guardbar
