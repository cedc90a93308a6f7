#include <algorithm>
#include <utility>

#include "grid/find/probe.hpp"
#include "grid/fit/disc_spread.hpp"
#include "grid/qr/qr_decoder.hpp"
#include "grid/qr/qr_finder.hpp"
#include "grid/qr/qr_geometry.hpp"
#include "image/gamma.hpp"
#include "numeric/correlation.hpp"

namespace guardbar {
namespace {

/// A finder and its separator.
constexpr int kCornerSide = kFinderSide + 1;
using Corner = std::array<float, kCornerSide * kCornerSide>;

/// A corner is matched under each of these blurs: a radius and a softness, in modules.
constexpr std::array kDiscs{Disc{{0.95F, 0.2F}}, Disc{{1.27F, 0.55F}}, Disc{{1.7F, 0.75F}}};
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

/// The quiet zone lies before a finder. Past its separator lies data, which is half ink.
float inkAt(int x, int y) {
  if (std::min(x, y) < 0) return 0;
  if (std::max(x, y) >= kCornerSide) return 0.5F;
  const int ring = std::max(std::abs(x - kFinderSide / 2), std::abs(y - kFinderSide / 2));
  return ring == 2 || ring == 4 ? 0 : 1;
}

Corner blurredFinder(const Disc& disc) {
  const Kernel kernel(disc, Kernel::reachOf(disc));
  Corner corner{};
  for (int i = 0; i < kCornerSide * kCornerSide; ++i) {
    for (int y = -kernel.reach; y <= kernel.reach; ++y) {
      for (int x = -kernel.reach; x <= kernel.reach; ++x)
        corner[i] += simd::sum(kernel.at(x, y)) * inkAt(i % kCornerSide - x, i / kCornerSide - y);
    }
  }
  return corner;
}

/// How like a finder the top left corner of a pose is, up to 1.
float matchCorner(const Pose& pose, Examiner& examiner) {
  examiner.work.spend(kWorkPerCorner);
  const Probe probe(examiner.pyramid, pose.toImage, pose.inverted);
  Corner measured;
  for (int y = 0; y < kCornerSide; ++y)
    probe.darkness({0, static_cast<float>(y)}, {1, 0}, kCornerSide, &measured[y * kCornerSide]);
  for (float& level : measured) level = pose.inverted ? lightOf(level) : -lightOf(kWhiteGray - level);
  static const std::array kFinders{blurredFinder(kDiscs[0]), blurredFinder(kDiscs[1]),
                                   blurredFinder(kDiscs[2])};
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
