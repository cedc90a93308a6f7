#include <algorithm>

#include "matrix/find/probe.hpp"
#include "matrix/qr/qr_decoder.hpp"
#include "matrix/qr/qr_finder.hpp"
#include "matrix/qr/qr_geometry.hpp"
#include "numeric/correlation.hpp"

namespace guardbar {
namespace {

/// A finder and its separator.
constexpr int kCornerSide = kFinderSide + 1;
using Corner = std::array<float, kCornerSide * kCornerSide>;

/// The blurs that a corner is matched under, as the modules that an edge takes to rise.
constexpr std::array kBlurWidths{2.24F, 3.64F, 5.04F};
constexpr float kLeastPixelsPerModule = 1.2F;
/// Larger symbols have too fine a grid to be met by an outline alone.
constexpr int kLargestSide = 101;
/// How far modules may be from square. A rectangle's sizes lie too close for much perspective to be allowed.
constexpr float kMostSquareAspect = 2.2F;
constexpr float kMostRectangleAspect = 1.2F;

/// Promise is the match of the finders, less this if there is only one, and less this for each unit of
/// oddity.
constexpr float kLossOfLoneFinder = 0.2F;
constexpr float kLossPerOddity = 0.01F;
/// The promise that a size needs, and by which it may trail the best.
constexpr float kLeastPromise = 0.62F;
constexpr float kRivalPromise = 0.12F;

constexpr float kWorkPerCorner = 0.8F;

/// A finder is a square of 7, less one of 5, plus one of 3; past its separator lies data, half ink.
constexpr Corner blurredFinder(float width) {
  const auto band = [width](float from, float to, int module) {
    const auto edge = [&](float at) {
      const float share = std::clamp((static_cast<float>(module) + 0.5F - at) / width + 0.5F, 0.0F, 1.0F);
      return share * share * (3 - 2 * share);
    };
    return edge(from) - edge(to);
  };
  Corner corner{};
  for (int y = 0; y < kCornerSide; ++y) {
    for (int x = 0; x < kCornerSide; ++x) {
      const auto box = [&](float from, float to) { return band(from, to, x) * band(from, to, y); };
      corner[y * kCornerSide + x] =
          box(0, 7) - box(1, 6) + box(2, 5) + (box(0, kMaxGridSide) - box(0, kCornerSide)) / 2;
    }
  }
  return corner;
}

constexpr std::array kFinders{blurredFinder(kBlurWidths[0]), blurredFinder(kBlurWidths[1]),
                              blurredFinder(kBlurWidths[2])};

/// How like a finder the top left corner of a pose is, up to 1.
float matchCorner(const Pose& pose, Examiner& examiner) {
  examiner.work.spend(kWorkPerCorner);
  const Probe probe(examiner.pyramid, pose.toImage, pose.inverted);
  Corner measured;
  for (int y = 0; y < kCornerSide; ++y)
    probe.darkness({0, static_cast<float>(y)}, {1, 0}, kCornerSide, &measured[y * kCornerSide]);
  float best = 0;
  for (const Corner& finder : kFinders) best = std::max(best, correlation(finder, measured));
  return best;
}

}  // namespace

bool findQrCodesIn(const Outline& outline, Examiner& examiner) {
  Shortlist<3> poses;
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
  return poses.offerTo(examiner, kLeastPromise, kRivalPromise);
}

}  // namespace guardbar
