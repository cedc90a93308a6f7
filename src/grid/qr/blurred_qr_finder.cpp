#include <algorithm>
#include <utility>

#include "grid/find/probe.hpp"
#include "grid/qr/qr_decoder.hpp"
#include "grid/qr/qr_finder.hpp"
#include "grid/qr/qr_geometry.hpp"
#include "numeric/correlation.hpp"

namespace guardbar {
namespace {

/// A finder and its separator.
constexpr int kCornerSide = kFinderSide + 1;
using Corner = std::array<float, kCornerSide * kCornerSide>;

/// A corner is matched under discs of these radii, which have an edge this wide. All in modules.
constexpr std::array kDiscRadii{0.95F, 1.35F, 1.8F};
constexpr float kSoftness = 1.2F;
constexpr float kLeastPixelsPerModule = 1.2F;
/// Larger symbols have too fine a grid to be met by an outline alone.
constexpr int kLargestSide = 101;
/// How far modules may be from square. A rectangle's sizes lie too close for much perspective to be allowed.
constexpr float kMostSquareAspect = 2.2F;
constexpr float kMostRectangleAspect = 1.2F;

/// Promise is the match of the finders, less this if there is only one, and less this for each unit of
/// oddity.
constexpr float kLossOfLoneFinder = 0.16F;
constexpr float kLossPerOddity = 0.01F;
/// The promise that a size needs, and by which it may trail the best.
constexpr float kLeastPromise = 0.62F;
constexpr float kRivalPromise = 0.12F;

/// The corner across from the finder is all data, and may be too light to show. If it lies so many modules
/// from where a parallelogram has it, that place is tried too, with this much less promise.
constexpr float kDoubtfulCorner = 0.7F;
constexpr float kLossOfGuessedCorner = 0.03F;

constexpr float kWorkPerCorner = 0.8F;

/// A finder is a square of 7, less one of 5, plus one of 3; past its separator lies data, half ink.
struct Square {
  float from;
  float to;
  float ink;
};
constexpr std::array<Square, 5> kSquares{
    {{0, 7, 1}, {1, 6, -1}, {2, 5, 1}, {0, kMaxGridSide, 0.5F}, {0, kCornerSide, -0.5F}}};

constexpr float softEdge(float past) {
  const float share = std::clamp(past / kSoftness + 0.5F, 0.0F, 1.0F);
  return share * share * (3 - 2 * share);
}

/// The sum of the finder's copies, shifted to the points of a disc, as a lens out of focus makes it.
constexpr Corner blurredFinder(float radius) {
  constexpr int kShifts = 7;
  constexpr int kReach = kShifts / 2;
  const float step = radius / (kReach + 0.4F);
  Corner corner{};
  for (const Square& part : kSquares) {
    std::array<std::array<float, kCornerSide>, kShifts> bands{};
    for (int i = 0; i < kShifts * kCornerSide; ++i) {
      const int shift = i / kCornerSide;
      const float at = static_cast<float>(i % kCornerSide) + 0.5F + step * static_cast<float>(shift - kReach);
      bands[shift][i % kCornerSide] = softEdge(at - part.from) - softEdge(at - part.to);
    }
    for (int v = -kReach; v <= kReach; ++v) {
      for (int x = 0; x < kCornerSide; ++x) {
        float chord = 0;
        for (int u = -kReach; u <= kReach; ++u)
          chord += u * u + v * v <= kReach * kReach + 1 ? bands[kReach + u][x] : 0;
        for (int y = 0; y < kCornerSide; ++y)
          corner[y * kCornerSide + x] += part.ink * chord * bands[kReach + v][y];
      }
    }
  }
  return corner;
}

constexpr std::array kFinders{blurredFinder(kDiscRadii[0]), blurredFinder(kDiscRadii[1]),
                              blurredFinder(kDiscRadii[2])};

/// How like a finder the top left corner of a pose is, up to 1.
float matchCorner(const Pose& pose, Examiner& examiner) {
  examiner.work.spend(kWorkPerCorner);
  const Probe probe(examiner.pyramid, pose.toImage, pose.inverted);
  Corner measured;
  for (int y = 0; y < kCornerSide; ++y)
    probe.darkness({0, static_cast<float>(y)}, {1, 0}, kCornerSide, &measured[y * kCornerSide]);
  // Blur mixes light, which is about the square of the gray level.
  for (float& level : measured) level = pose.inverted ? square(level) : -square(255 - level);
  float best = 0;
  for (const Corner& finder : kFinders) best = std::max(best, correlation(finder, measured));
  return best;
}

bool offerAsParallelogram(Outline outline, const Pose& best, Examiner& examiner) {
  if (best.promise < kLeastPromise || best.shape.format == Format::RmQrCode) return false;
  Quad& corners = outline.corners = best.corners();
  const Point seen = std::exchange(corners[2], corners[1] + corners[3] - corners[0]);
  const float module = lengthOf(corners[1] - corners[0]) / static_cast<float>(best.shape.width);
  Pose pose = poseIn(outline, kQrFormat, best.shape, 0);
  pose.promise = best.promise - kLossOfGuessedCorner;
  pose.isBlurred = true;
  return lengthOf(seen - corners[2]) > kDoubtfulCorner * module && examiner.offer(pose);
}

}  // namespace

bool findQrCodesIn(const Outline& outline, Examiner& examiner) {
  Shortlist<4> poses;
  for (const Format format : {Format::QrCode, Format::MicroQrCode, Format::RmQrCode}) {
    for (int version = 1; version <= qrVersionCount(format) && examiner.formats.has(format); ++version) {
      const Shape shape = qrShape(format, version);
      const bool isSquare = shape.width == shape.height;
      std::array<float, 4> matches{};
      for (int first = 0; first < (isSquare ? 4 : 8); ++first) {
        const bool mirrored = first >= 4;
        const bool isTurned = (first % 2 == 1) != mirrored;
        const int across = isTurned ? shape.height : shape.width;
        const int down = isTurned ? shape.width : shape.height;
        if (!outline.suits(across, down, kLeastPixelsPerModule,
                           isSquare ? kMostSquareAspect : kMostRectangleAspect) ||
            (isSquare && shape.width > kLargestSide))
          continue;
        Pose pose = poseIn(outline, kQrFormat, shape, first % 4, mirrored);
        matches[first % 4] = matchCorner(pose, examiner);
        pose.promise = matches[first % 4] - kLossOfLoneFinder;
        if (format != Format::QrCode) poses.consider(pose);
      }
      if (format != Format::QrCode) continue;
      const auto blank = static_cast<int>(std::min_element(matches.begin(), matches.end()) - matches.begin());
      Pose pose = poseIn(outline, kQrFormat, shape, (blank + 2) % 4);
      pose.promise = (matches[0] + matches[1] + matches[2] + matches[3] - matches[blank]) / 3 -
                     kLossPerOddity * outline.oddity;
      poses.consider(pose);
    }
  }
  return poses.offerTo(examiner, kLeastPromise, kRivalPromise) ||
         (!poses.empty() && offerAsParallelogram(outline, poses[0], examiner));
}

}  // namespace guardbar
