#include "grid/aztec/aztec_finder.hpp"

#include <algorithm>

#include "grid/aztec/aztec_core.hpp"
#include "grid/aztec/aztec_decoder.hpp"
#include "grid/aztec/reference_grid.hpp"

namespace guardbar {
namespace {

constexpr GridFormat kAztec{drawAztecPatterns, decodeAztec, false};
/// An outline shows that there is a quiet zone, though the format needs none. It helps the fit.
constexpr GridFormat kAztecOnPaper{drawAztecPatterns, decodeAztec, true};

/// A bullseye is too small to show the perspective, so the plane is settled on squares that grow by about a
/// third from the first side until they reach the last. The reader follows the grid from there.
constexpr int kFirstSettledSide = 13;
constexpr int kLastSettledSide = 49;
/// The bits that a mode message needs for its size to be offered.
constexpr float kLeastBitsOfSize = 4;
/// The promise of a bullseye, and what a sure mode message adds. Together they pass that of any outline.
constexpr float kPromiseOfBullseye = 0.5F;
constexpr float kPromiseOfSureSize = 0.7F;

/// Full symbols of fewer layers only program readers, and have the sizes of compact ones.
constexpr int kFewestFullLayers = 4;
constexpr float kLeastPixelsPerModule = 1.2F;
constexpr float kMostAspect = 2.2F;
/// Of the sizes that could fill an outline: the promise that one needs, and by which it may trail the best.
constexpr float kLeastPromise = 0.5F;
constexpr float kRivalPromise = 0.2F;

Point middleOf(const Shape& shape) { return Point{1, 1} * (static_cast<float>(shape.width) / 2); }

/// The same plane, with modules counted from `origin`.
Homography countedFrom(const Homography& plane, Point origin) {
  const float scale = 1 / (1 + dot(origin, plane.depth));
  return {plane.at(origin), plane.right * scale, plane.down * scale, plane.depth * scale};
}

/// A bullseye, and the plane that it lies in, with modules counted from its centre.
class Bullseye {
 public:
  Bullseye(const Eye& eye, Examiner& examiner) : eye_(eye), plane_(planeOf(eye, {})), examiner_(examiner) {}

  void offerSymbol() {
    const AztecCore core(examiner_.pyramid, plane_, eye_.inverted, examiner_.work);
    if (core.isRune() && examiner_.offer(poseOf(kAztecRune))) return;
    AztecCore::Size size = core.size(examiner_.work);
    settle(kFirstSettledSide);
    if (size.bits < AztecCore::kBitsOfSureSize) {
      const AztecCore::Size again =
          AztecCore(examiner_.pyramid, plane_, eye_.inverted, examiner_.work).size(examiner_.work);
      if (again.bits > size.bits) size = again;
    }
    if (size.bits < kLeastBitsOfSize) return;

    const int width = size.shape.width;
    for (int side = kFirstSettledSide; side < std::min(width, kLastSettledSide);) {
      side = std::min(side + 2 * (side / 6 + 1), width);
      settle(side);
    }
    Pose pose = poseOf(size.shape);
    pose.mayBeBent = true;
    pose.promise =
        kPromiseOfBullseye + kPromiseOfSureSize * std::min(size.bits / AztecCore::kBitsOfSureSize, 1.0F);
    if (examiner_.offer(pose)) return;
    if (width > 2 * kAztecGridStep) {
      anchorReferenceGrid(examiner_.pyramid, pose, examiner_.work);
    } else {
      // A shake can draw the settling astray, and a small symbol may do without it.
      pose.toImage = planeOf(eye_, middleOf(size.shape));
      pose.mayBeBent = false;
    }
    examiner_.offer(pose);
  }

 private:
  [[nodiscard]] Pose poseOf(const Shape& shape) const {
    Pose pose{&kAztec, shape, countedFrom(plane_, middleOf(shape) * -1), eye_.inverted, {}};
    anchorEye(pose, eye_, middleOf(shape));
    return pose;
  }

  void settle(int side) {
    const Pose pose = poseOf({Format::Aztec, side, side});
    plane_ = countedFrom(examiner_.settle(pose), middleOf(pose.shape));
  }

  const Eye& eye_;
  Homography plane_;
  Examiner& examiner_;
};

}  // namespace

void findAztecAt(std::span<const Eye> eyes, Examiner& examiner) {
  for (const Eye& eye : eyes) {
    if (eye.kind != EyeKind::Bullseye || examiner.work.exhausted() || examiner.isRead(eye.centre)) continue;
    Bullseye(eye, examiner).offerSymbol();
  }
}

bool findAztecIn(const Outline& outline, Examiner& examiner) {
  if (!examiner.formats.has(Format::Aztec)) return false;
  const float deviation = outline.grain * (outline.inside - outline.paper);
  Shortlist<4> poses;
  for (const bool isCompact : {true, false}) {
    for (int layers = isCompact ? 1 : kFewestFullLayers; layers <= aztecMostLayers(isCompact); ++layers) {
      const Shape shape = aztecShape(isCompact, layers);
      if (!outline.suits(shape.width, shape.height, kLeastPixelsPerModule, kMostAspect)) continue;
      Pose pose = poseIn(outline, kAztecOnPaper, shape, 0);
      const AztecCore core(examiner.pyramid, countedFrom(pose.toImage, middleOf(shape)), outline.inverted,
                           examiner.work);
      pose.promise = core.promise(isCompact, deviation);
      poses.consider(pose);
    }
  }
  return poses.offerTo(examiner, kLeastPromise, kRivalPromise);
}

}  // namespace guardbar
