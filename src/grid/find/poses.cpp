#include "grid/find/examiner.hpp"

namespace guardbar {
namespace {

constexpr float kGrainOfBlurred = 0.5F;

}  // namespace

Pose poseIn(const Outline& outline, const GridFormat& format, Shape shape, int first, bool mirrored) {
  Pose pose{&format, shape, {}, outline.inverted, {}};
  const Quad inSymbol = Homography{}.cornersOf(shape.width, shape.height);
  Quad corners;
  for (int i = 0; i < 4; ++i) {
    corners[i] = outline.corners[(first + (mirrored ? 4 - i : i)) % 4];
    pose.anchors.push({inSymbol[i], corners[i]});
  }
  pose.toImage = Homography::onto(corners, inSymbol[2].x, inSymbol[2].y);
  pose.isBlurred = outline.grain < kGrainOfBlurred;
  return pose;
}

void anchorEye(Pose& pose, const Eye& eye, Point centre) {
  Point offset{Eye::kRingRadius, Eye::kRingRadius};
  for (int corner = 0; corner < 4; ++corner, offset = turned(offset))
    pose.anchors.push({centre + offset, eye.centre + eye.right * offset.x + eye.down * offset.y});
}

Homography planeOf(const Eye& eye, const Point& centre) {
  return {eye.centre - eye.right * centre.x - eye.down * centre.y, eye.right, eye.down, {}};
}

}  // namespace guardbar
