#include "grid/aztec/reference_grid.hpp"

#include <algorithm>
#include <array>

#include "grid/aztec/aztec_patterns.hpp"
#include "image/sampling.hpp"

namespace guardbar {
namespace {

/// Crossings each way from the centre. The few sizes that have a fourth are followed to it.
constexpr int kMostCrossings = 3;
/// The modules each way from a crossing that are looked at. Longer arms are surer, but need flatter paper.
constexpr int kArm = 7;
/// A crossing is looked for in steps of half a module, up to so many each way from where it is expected.
constexpr int kMostSteps = 5;
constexpr int kPlaces = 2 * kMostSteps + 1;
constexpr int kSamples = simd::roundUp(4 * kArm + kPlaces);
/// As shares of the centre's swing: what a crossing needs, and what it pays for each squared step.
constexpr float kLeastSwing = 0.3F;
constexpr float kCostOfStep = 0.012F;

constexpr float kWorkPerCrossing = 8;

/// Looks for crossings, each near a place in the symbol, in modules from its centre.
class CrossingFinder {
 public:
  CrossingFinder(const Pyramid& pyramid, const Pose& pose) : pyramid_(pyramid), pose_(pose) {}

  /// Moves `point` onto the crossing, and returns false when none shows. `axes` are a module's sides there.
  /// The centre must come first, and only sets the scale of the swings.
  bool find(std::array<int, 2> place, const std::array<Point, 2>& axes, Point& point) {
    swings_ = {};
    for (const int axis : {0, 1}) addLines(axis, place[axis], point, axes[axis], axes[1 - axis]);
    if (place[0] == 0 && place[1] == 0) {
      centreSwing_ = swings_[swings_.size() / 2];
      return false;
    }
    int best = -1;
    float most = kLeastSwing * centreSwing_;
    for (int y = 1; y + 1 < kPlaces; ++y) {
      for (int x = 1; x + 1 < kPlaces; ++x) {
        const int squaredSteps = (x - kMostSteps) * (x - kMostSteps) + (y - kMostSteps) * (y - kMostSteps);
        const float gain =
            swings_[y * kPlaces + x] - kCostOfStep * centreSwing_ * static_cast<float>(squaredSteps);
        if (gain > most) most = gain, best = y * kPlaces + x;
      }
    }
    if (best < 0) return false;
    for (const int axis : {0, 1}) {
      const int stride = axis == 0 ? 1 : kPlaces;
      // The swing falls to about nothing in a step, so the neighbours' difference is the rest of the way.
      const float rest = (swings_[best + stride] - swings_[best - stride]) / (2 * swings_[best]);
      point = point + axes[axis] * ((static_cast<float>(best / stride % kPlaces - kMostSteps) + rest) / 2);
    }
    return true;
  }

 private:
  /// Adds, for each place, the mean step from ink to paper along the line of one axis through it.
  void addLines(int axis, int place, Point point, Point along, Point across) {
    const LevelSampler sampler(pyramid_, lengthOf(along) / 2);
    const int first = std::max(-kArm, -pose_.shape.width / 2 - place);
    const int last = std::min(kArm, pose_.shape.width / 2 - place);
    const float scale = (pose_.inverted ? -1.0F : 1.0F) / static_cast<float>(last - first);
    for (int line = 0; line < kPlaces; ++line) {
      std::array<float, kSamples> gray;
      sampler.alongLine(
          point + across * (static_cast<float>(line - kMostSteps) / 2) - along * (kArm + kMostSteps / 2.0F),
          along * 0.5F, kSamples, gray.data());
      for (int step = 0; step < kPlaces; ++step) {
        const float* middle = &gray[2 * kArm + step];
        float sum = 0;
        for (int module = first; module < last; ++module)
          sum += (module % 2 == 0 ? scale : -scale) * (middle[2 * module + 2] - middle[2 * module]);
        swings_[axis == 0 ? line * kPlaces + step : step * kPlaces + line] += sum;
      }
    }
  }

  const Pyramid& pyramid_;
  const Pose& pose_;
  std::array<float, kPlaces * kPlaces> swings_{};
  float centreSwing_ = 0;
};

}  // namespace

void anchorReferenceGrid(const Pyramid& pyramid, Pose& pose, Work& work) {
  const int side = 2 * std::min(pose.shape.width / 2 / kAztecGridStep, kMostCrossings) + 1;
  constexpr int kStride = 2 * kMostCrossings + 1;
  std::array<Point, kStride * kStride> shifts{};  // From the pose's plane, in modules.
  CrossingFinder finder(pyramid, pose);
  // Each axis runs 0, 1, -1, 2, -2, and so on, so that the inner neighbours are known.
  const auto outward = [](int index) { return index % 2 == 1 ? (index + 1) / 2 : -index / 2; };
  for (int i = 0; i < side * side; ++i) {
    const int x = outward(i % side);
    const int y = outward(i / side);
    const int inwardX = (x < 0) - (x > 0);
    const int inwardY = (y < 0) - (y > 0);
    Point* shift = &shifts[(y + kMostCrossings) * kStride + x + kMostCrossings];
    const int diagonal = inwardY * kStride + inwardX;
    // It completes a parallelogram with its neighbours, or on a centre line goes straight on.
    if (x != 0 && y != 0) {
      *shift = shift[inwardX] + shift[diagonal - inwardX] - shift[diagonal];
    } else if (std::abs(x + y) > 1) {
      *shift = shift[diagonal] * 2 - shift[diagonal + diagonal];
    }
    const Point inSymbol = Point{static_cast<float>(x), static_cast<float>(y)} * kAztecGridStep +
                           Point{1, 1} * (static_cast<float>(pose.shape.width) / 2);
    const Point expected = inSymbol + *shift;
    Point point = pose.toImage.at(expected);
    const auto axisOf = [&](Point step, int inward, int neighbour) {
      const Point slope = (shift[neighbour] - *shift) * (static_cast<float>(inward) / kAztecGridStep);
      return pose.toImage.at(expected + step + slope) - point;
    };
    work.spend(kWorkPerCrossing);
    const std::array axes{axisOf({1, 0}, inwardX, inwardX), axisOf({0, 1}, inwardY, diagonal - inwardX)};
    if (!finder.find({x * kAztecGridStep, y * kAztecGridStep}, axes, point)) continue;
    *shift = pose.toImage.sourceOf(point) - inSymbol;
    pose.anchors.push({inSymbol, point});
  }
  pose.toImage = Homography::through({pose.anchors.begin(), pose.anchors.end()}).value_or(pose.toImage);
}

}  // namespace guardbar
