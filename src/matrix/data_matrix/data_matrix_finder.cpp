#include "matrix/data_matrix/data_matrix_finder.hpp"

#include <algorithm>

#include "matrix/data_matrix/data_matrix_borders.hpp"
#include "matrix/data_matrix/data_matrix_decoder.hpp"
#include "matrix/find/pitch.hpp"
#include "matrix/find/probe.hpp"

namespace guardbar {
namespace {

constexpr GridFormat kDataMatrixFormat{drawDataMatrixPatterns, decodeDataMatrix, true,
                                       Symmetry::FromBottomLeft};

constexpr float kLeastPixelsPerModule = 0.95F;
/// How far the modules of a square symbol may be from square, in perspective; and those of a rectangle.
constexpr float kMostSquareAspect = 2.2F;
constexpr float kMostRectangleAspect = 1.4F;

constexpr float kWorkPerModule = 0.012F;

/// The outermost modules along one side of an outline, clockwise.
struct Border {
  float darkness;     ///< Their mean: 0 for paper, and 1 for twice the darkness of the inside.
  float alternation;  ///< See `Probe::alternation`.
};

std::array<Border, 4> bordersOf(const Outline& outline, int across, int down, Examiner& examiner) {
  examiner.work.spend(kWorkPerModule * static_cast<float>(2 * (across + down)) + 1);
  const Point last{static_cast<float>(across - 1), static_cast<float>(down - 1)};
  const Probe probe(examiner.pyramid, Homography::onto(outline.corners, last.x + 1, last.y + 1),
                    outline.inverted);
  const Quad starts{Point{}, Point{last.x, 0}, last, Point{0, last.y}};
  std::array<Border, 4> borders;
  Point step{1, 0};
  for (int side = 0; side < 4; ++side, step = turned(step)) {
    std::array<float, simd::roundUp(kMaxGridSide)> levels;
    const int count = side % 2 == 0 ? across : down;
    probe.darkness(starts[side], step, count, levels.data());
    float sum = 0;
    for (int i = 0; i < count; ++i) sum += levels[i];
    borders[side] = {
        (sum / static_cast<float>(count) - outline.paper) / (2 * (outline.inside - outline.paper)),
        alternationOf(std::span(levels).first(count))};
  }
  return borders;
}

}  // namespace

bool findDataMatrixIn(const Outline& outline, Examiner& examiner) {
  if (!examiner.formats.has(Format::DataMatrix)) return false;
  std::optional<Pitch> pitch;
  if (outline.oddity < 5) pitch.emplace(examiner.pyramid, outline, examiner.work);
  Shortlist<2> sharp;
  Shortlist<4> blurred;
  float solidness = 0.08F;
  int timingCorner = -1;
  for (int index = 0; index < 2 * kDataMatrixSizes; ++index) {
    const Shape shape = dataMatrixShape(index / 2);
    const bool isSquare = shape.width == shape.height;
    const bool isTurned = index % 2 == 1;
    const int across = isTurned ? shape.height : shape.width;
    const int down = isTurned ? shape.width : shape.height;
    if ((isSquare && isTurned) || !outline.suits(across, down, kLeastPixelsPerModule,
                                                 isSquare ? kMostSquareAspect : kMostRectangleAspect))
      continue;
    const std::array<Border, 4> borders = bordersOf(outline, across, down, examiner);
    const float scale =
        static_cast<float>(across + down) / (outline.modulesPerTurn() * (outline.turns.x + outline.turns.y));
    const float clarity = pitch ? pitch->clarity(across, down) * std::pow(std::min(scale, 1.3F), 1.3F) : 0;
    // Clockwise, the first timing side begins with ink and the second with paper. Then come the solid sides.
    for (int first = 0; first < 4; ++first) {
      const auto border = [&](int next) { return borders[(first + next) % 4]; };
      const float solid = std::min(border(2).darkness, border(3).darkness);
      const float contrast =
          (border(2).darkness + border(3).darkness - border(0).darkness - border(1).darkness) / 2;
      const float margin = solid - std::max(border(0).darkness, border(1).darkness);
      if (contrast < 0.04F || margin < -0.08F) continue;
      // A rectangle whose first timing side is its short one is seen in a mirror.
      const bool mirrored = !isSquare && (first % 2 == 1) != isTurned;
      Pose pose = poseIn(outline, kDataMatrixFormat, shape, mirrored ? (first + 2) % 4 : first, mirrored);
      const float timing = (border(0).alternation - border(1).alternation) / 2;
      const float significance = timing * std::sqrt(static_cast<float>(across + down) / 40);
      pose.promise = 0.25F + 0.3F * timing + 0.3F * std::min(contrast, 0.35F);
      if (significance > 0.4F) sharp.consider(pose);
      if (solid > 0.45F && contrast > solidness && std::abs(std::log(scale)) < 0.35F) {
        solidness = contrast;
        timingCorner = first;
      }
      if (!pitch) continue;
      pose.promise = 0.5F + 0.6F * std::min(contrast, 0.2F) + 0.3F * std::min(margin, 0.1F) +
                     0.05F * std::min(clarity, 5.0F) - 0.3F * square(std::log(scale)) +
                     0.1F * std::max(significance, 0.0F) -
                     1 * square(std::log(outline.aspectOf(across, down))) - 0.03F * outline.oddity;
      blurred.consider(pose);
    }
  }
  if (sharp.offerTo(examiner, 0, 0.1F)) return true;
  if (timingCorner >= 0 && outline.grain > 0.4F && outline.turns.x + outline.turns.y > 9) {
    if (std::optional<Pose> bent = traceDataMatrix(outline, timingCorner, examiner)) {
      bent->format = &kDataMatrixFormat;
      bent->promise = 0.45F;
      if (examiner.offer(*bent)) return true;
    }
  }
  return blurred.offerTo(examiner, 0.65F, 0.1F);
}

}  // namespace guardbar
