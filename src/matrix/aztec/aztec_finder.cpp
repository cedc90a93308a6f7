#include "matrix/aztec/aztec_finder.hpp"

#include <algorithm>

#include "matrix/aztec/aztec_core.hpp"
#include "matrix/aztec/aztec_decoder.hpp"

namespace guardbar {
namespace {

constexpr GridFormat kAztec{drawAztecPatterns, decodeAztec, false};
/// An outline shows that there is a quiet zone, though the format needs none. It helps the fit.
constexpr GridFormat kAztecOnPaper{drawAztecPatterns, decodeAztec, true};

/// A bullseye is too small to show the perspective, so the plane is settled on squares that double from the
/// first side until they reach the last. The reader follows the grid from there.
constexpr int kFirstSettledSide = 13;
constexpr int kLastSettledSide = 49;
/// The bits that a mode message needs, and those by which it may trail the best, for its size to be offered.
constexpr float kLeastBitsOfSize = 5;
constexpr float kRivalBitsOfSize = 4;
/// The promise of a bullseye, and the bits of a mode message that make up the rest.
constexpr float kPromiseOfBullseye = 0.5F;
constexpr float kBitsOfSureSize = 30;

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
  Bullseye(const Eye& eye, Examiner& examiner)
      : plane_(planeOf(eye, {})), inverted_(eye.inverted), examiner_(examiner) {}

  void offerSymbols() {
    if (!look().isCalm()) return;
    plane_ = settled(plane_, kFirstSettledSide);
    const AztecCore core = look();
    if (core.isRune() && examiner_.offer(poseOf(plane_, kAztecRune))) return;
    const auto sizes = core.sizes(examiner_.work);
    for (const AztecCore::Size& size : sizes) {
      if (size.bits < std::max(sizes[0].bits - kRivalBitsOfSize, kLeastBitsOfSize) || offer(size)) return;
    }
  }

 private:
  [[nodiscard]] AztecCore look() const { return {examiner_.pyramid, plane_, inverted_, examiner_.work}; }

  [[nodiscard]] Pose poseOf(const Homography& plane, const Shape& shape) const {
    Pose pose{&kAztec, shape, countedFrom(plane, middleOf(shape) * -1), inverted_, {}};
    Point offset{3, 3};
    for (int corner = 0; corner < 4; ++corner, offset = turned(offset))
      pose.anchors.push({middleOf(shape) + offset, plane_.at(offset)});
    return pose;
  }

  [[nodiscard]] Homography settled(const Homography& plane, int side) const {
    const Pose pose = poseOf(plane, {Format::Aztec, side, side});
    return countedFrom(examiner_.settle(pose), middleOf(pose.shape));
  }

  bool offer(const AztecCore::Size& size) {
    Homography plane = plane_;
    for (int side = kFirstSettledSide; side < std::min(size.shape.width, kLastSettledSide);) {
      side = std::min(2 * side - 1, size.shape.width);
      plane = settled(plane, side);
    }
    Pose pose = poseOf(plane, size.shape);
    pose.mayBeBent = true;
    pose.promise =
        kPromiseOfBullseye + (1 - kPromiseOfBullseye) * std::min(size.bits / kBitsOfSureSize, 1.0F);
    return examiner_.offer(pose);
  }

  Homography plane_;
  bool inverted_;
  Examiner& examiner_;
};

}  // namespace

void findAztecAt(std::span<const Eye> eyes, Examiner& examiner) {
  for (const Eye& eye : eyes) {
    if (eye.kind != EyeKind::Bullseye || examiner.work.exhausted() || examiner.isRead(eye.centre)) continue;
    Bullseye(eye, examiner).offerSymbols();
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
