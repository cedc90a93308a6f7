#include <algorithm>

#include "grid/data_matrix/data_matrix_finder.hpp"
#include "grid/data_matrix/data_matrix_sizes.hpp"
#include "grid/data_matrix/timing_side.hpp"
#include "grid/find/sides.hpp"

namespace guardbar {
namespace {

/// For modules of two or three pixels, of one, and of more or with round corners; and for steep perspective.
constexpr std::array<TimingSide::Start, 5> kStarts{
    {{1.1F, 0}, {0.55F, 0}, {2.2F, 0}, {1.1F, 0.25F}, {1.1F, -0.2F}}};
/// How far a module may be from square, in perspective.
constexpr float kMostAspect = 2.2F;
/// In modules: by how much the ends of the two timing sides may miss each other.
constexpr float kMostMiss = 1.3F;
constexpr float kLeastShareSeen = 0.7F;
constexpr int kAnchorsPerSide = 8;
/// A halving with fewer pixels a module leaves the solid sides in doubt, by a few times the slack, in
/// modules.
constexpr float kPixelsOfSureModule = 1.7F;
constexpr float kSlackOfSides = 0.25F;
/// In pixels of the blob's level. Solid sides that go on for less past the blob are not tried again.
constexpr float kLeastExtension = 1.5F;
/// Too little for a fit, unless the fixed patterns show.
constexpr float kPromise = 0.5F;

/// Anchors the teeth of the top timing side, from the left, or those of the right one, from the bottom.
void anchorTeeth(Pose& pose, const TimingSide& side, bool isTop) {
  const Point last{static_cast<float>(pose.shape.width) - 0.5F, static_cast<float>(pose.shape.height) - 0.5F};
  for (int i = 0; i < kAnchorsPerSide; ++i) {
    const int tooth = i * ((isTop ? pose.shape.width : pose.shape.height) / 2 - 1) / (kAnchorsPerSide - 1);
    const auto modules = static_cast<float>(2 * tooth);
    pose.anchors.push(
        {isTop ? Point{modules + 0.5F, 0.5F} : Point{last.x, last.y - modules}, side.middleOf(tooth)});
  }
}

/// The middle of a corner module: 1 for the right or the bottom, and 0 for the left or the top. Nothing else
/// holds a solid side, so it counts as much as half a row of teeth.
void anchorCorner(Pose& pose, int right, int bottom, Point inImage) {
  const Point inSymbol{static_cast<float>(right * (pose.shape.width - 1)) + 0.5F,
                       static_cast<float>(bottom * (pose.shape.height - 1)) + 0.5F};
  for (int i = 0; i < kAnchorsPerSide / 2; ++i) pose.anchors.push({inSymbol, inImage});
}

/// The two timing sides that would lead from the ends of a corner's solid sides.
class Timing {
 public:
  Timing(const Blob& blob, Examiner& examiner)
      : blob_(blob),
        examiner_(examiner),
        sides_{TimingSide(blob.corners[0], blob.corners[1], blob.corners[3]),
               TimingSide(blob.corners[0], blob.corners[3], blob.corners[1])} {}

  /// Both end in the same light module, which gives the size. Each begins from the first start that shows
  /// teeth.
  std::optional<Pose> followBoth(std::span<const TimingSide::Start> starts) {
    if (!sides_[0].begin(blob_, starts, examiner_) || !sides_[1].begin(blob_, starts, examiner_)) return {};
    const auto [narrow, wide] = std::minmax({sides_[0].module(), sides_[1].module()});
    if (wide > kMostAspect * narrow) return {};
    for (const int side : {0, 1}) sides_[side].follow(sides_[1 - side].module(), blob_.inverted, examiner_);

    float leastMiss = kMostMiss * wide;
    int best = -1;
    // In a mirror the sides change places.
    for (int guess = 0; guess < 2 * kDataMatrixSizes; ++guess) {
      const TimingSide& top = sides_[guess / kDataMatrixSizes];
      const TimingSide& right = sides_[1 - guess / kDataMatrixSizes];
      const Shape shape = dataMatrixShape(guess % kDataMatrixSizes);
      const int across = shape.width / 2;
      const int down = shape.height / 2;
      if (across > top.teeth() || down > right.teeth()) continue;
      const float miss = lengthOf(top.after(across) - right.after(down));
      const auto seen = static_cast<float>(top.seenOf(across) + right.seenOf(down));
      if (miss >= leastMiss || seen < kLeastShareSeen * static_cast<float>(across + down)) continue;
      leastMiss = miss;
      best = guess;
    }
    if (best < 0) return {};
    Pose pose = poseOf(dataMatrixShape(best % kDataMatrixSizes));
    for (const int side : {0, 1}) anchorTeeth(pose, sides_[side], side == best / kDataMatrixSizes);
    anchorCorner(pose, 0, 1, blob_.corners[0] + sides_[0].toMiddle() + sides_[1].toMiddle());
    return pose;
  }

  /// A glint or a scratch may have cut one solid side short. The timing that leads from the other then gives
  /// the size of a square symbol.
  std::optional<Pose> followOne() {
    const std::array legs{blob_.corners[1] - blob_.corners[0], blob_.corners[3] - blob_.corners[0]};
    const int whole = lengthOf(legs[0]) > lengthOf(legs[1]) ? 0 : 1;
    TimingSide& side = sides_[whole];
    if (!side.begin(blob_, kStarts, examiner_)) return {};
    side.follow(side.module(), blob_.inverted, examiner_);
    const int teeth = side.seenOf(side.teeth());
    const Shape shape{Format::DataMatrix, 2 * teeth, 2 * teeth};
    const Point step = legs[whole] * (1 / static_cast<float>(shape.height));
    const float aspect = lengthOf(step) / side.module();
    if (side.seenOf(teeth) < teeth || dataMatrixIndexOf(shape) < 0 ||
        std::max(aspect, 1 / aspect) > kMostAspect)
      return {};
    Pose pose = poseOf(shape);
    anchorTeeth(pose, side, whole == 0);
    const Point corner = blob_.corners[0] + side.toMiddle() + step * 0.5F;
    anchorCorner(pose, 0, 1, corner);
    anchorCorner(pose, 1 - whole, 1 - whole,
                 corner + unit(legs[1 - whole]) * lengthOf(side.after(teeth) - side.middleOf(0)));
    return pose;
  }

 private:
  [[nodiscard]] Pose poseOf(const Shape& shape) const {
    return {&kDataMatrixFormat, shape, {}, blob_.inverted, {}, kPromise};
  }

  const Blob& blob_;
  Examiner& examiner_;
  std::array<TimingSide, 2> sides_;
};

bool offerAt(const Blob& blob, Examiner& examiner) {
  Timing timing(blob, examiner);
  const auto offer = [&](Pose pose) {
    const std::optional<Homography> plane = Homography::through({pose.anchors.begin(), pose.anchors.end()});
    if (!plane) return false;
    pose.toImage = *plane;
    const float module = lengthOf(plane->at(Point{1, 0}) - plane->origin);
    if (blob.pixelWidth > 1 && module < kPixelsOfSureModule * blob.pixelWidth) {
      pose.anchors.clear();
      placeSides(examiner.pyramid, pose, kSlackOfSides * module, examiner.work);
    }
    return examiner.offer(pose);
  };
  std::optional<Pose> whole;
  for (std::size_t first = 0; first < kStarts.size() && !whole; ++first)
    whole = timing.followBoth(std::span(kStarts).subspan(first));
  if (whole && offer(*whole)) return true;
  const std::optional<Pose> cut = timing.followOne();
  return cut && !(whole && whole->shape == cut->shape) && offer(*cut);
}

}  // namespace

bool findDataMatrixAt(const Blob& blob, Examiner& examiner) {
  if (!examiner.formats.has(Format::DataMatrix)) return false;
  if (offerAt(blob, examiner)) return true;
  const Point vertex = blob.corners[0];
  Blob longer = blob;
  float added = 0;
  for (const int end : {1, 3}) {
    longer.corners[end] =
        extendSide(examiner.pyramid, vertex, blob.corners[end],
                   unit(blob.corners[4 - end] - vertex) * blob.pixelWidth, blob.inverted, examiner.work);
    added += lengthOf(longer.corners[end] - blob.corners[end]);
  }
  return added > kLeastExtension * blob.pixelWidth && offerAt(longer, examiner);
}

}  // namespace guardbar
