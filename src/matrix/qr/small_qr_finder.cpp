#include <algorithm>

#include "matrix/find/probe.hpp"
#include "matrix/qr/qr_decoder.hpp"
#include "matrix/qr/qr_finder.hpp"
#include "matrix/qr/qr_geometry.hpp"

namespace guardbar {
namespace {

/// The alternation that the timing patterns beside a lone finder must show.
constexpr float kLeastTiming = 0.6F;
/// The modules of timing from the finder's last on that every size has: Micro QR M1, and rMQR to its first
/// alignment.
constexpr int kMicroTiming = 5;
constexpr int kRectangularTiming = 13;
constexpr int kFormatModules = 18;

constexpr float kWorkPerEye = 8;

Pose poseAt(const Eye& eye, Shape shape) {
  Pose pose{&kQrFormat, shape, planeOf(eye, {kFinderCentre, kFinderCentre}), eye.inverted, {}};
  anchorEye(pose, eye, {kFinderCentre, kFinderCentre});
  return pose;
}

/// Its timing patterns run from the finder along two sides, and end where the quiet zone begins.
bool offerMicro(const Eye& eye, const Probe& probe, Examiner& examiner) {
  const auto timing = [&probe](int count) {
    return (probe.alternation({kFinderSide - 1, 0}, {1, 0}, count) +
            probe.alternation({0, kFinderSide - 1}, {0, 1}, count)) /
           2;
  };
  if (timing(kMicroTiming) < kLeastTiming) return false;
  Shortlist<kMicroQrVersions> poses;
  for (int version = 1; version <= kMicroQrVersions; ++version) {
    Pose pose = poseAt(eye, qrShape(Format::MicroQrCode, version));
    // Of the sizes whose timing is all there, the largest is right.
    pose.promise = 0.5F * timing(pose.shape.width - kFinderSide + 2) + 0.02F * static_cast<float>(version);
    poses.consider(pose);
  }
  return poses.offerTo(examiner, 0.3F, 0.1F);
}

/// Its format information, beside the finder, gives the size.
bool offerRectangular(const Eye& eye, const Probe& probe, Examiner& examiner) {
  if (probe.alternation({kFinderSide - 1, 0}, {1, 0}, kRectangularTiming) < kLeastTiming) return false;
  const auto places = qrWordPlaces(qrShape(Format::RmQrCode, 1), QrWord::FormatInformation);
  std::array<float, kFormatModules + 3> levels;
  for (int i = 0; i < kFormatModules; ++i)
    probe.darkness({static_cast<float>(places[i].x), static_cast<float>(places[i].y)}, {}, 1, &levels[i]);
  const std::span ink = std::span(levels).first(kFormatModules);
  const auto [paper, darkest] = std::minmax_element(ink.begin(), ink.end());
  const Point range{*paper, *darkest - *paper + 1};
  for (float& level : ink) level = (level - range.x) / range.y;
  const WordMatch match = matchQrWord(Format::RmQrCode, QrWord::FormatInformation, ink)[0];
  Pose pose =
      poseAt(eye, qrShape(Format::RmQrCode, qrVersionInFormatInformation(Format::RmQrCode, match.value)));
  pose.promise = 0.5F;
  return match.bits > 0 && examiner.offer(pose);
}

}  // namespace

void findSmallQrCodesAt(std::span<const Eye> eyes, Examiner& examiner) {
  for (Eye eye : eyes) {
    if (eye.kind != EyeKind::Finder || eye.quality < 0.65F || examiner.work.exhausted() ||
        examiner.isRead(eye.centre))
      continue;
    examiner.work.spend(kWorkPerEye);
    // Four turns, and four more in a mirror.
    for (int turn = 0; turn < 8; ++turn, eye = eye.turned()) {
      if (turn == 4) std::swap(eye.right, eye.down);
      const Probe probe(examiner.pyramid, planeOf(eye, {kFinderCentre, kFinderCentre}), eye.inverted);
      if ((turn < 4 && examiner.formats.has(Format::MicroQrCode) && offerMicro(eye, probe, examiner)) ||
          (examiner.formats.has(Format::RmQrCode) && offerRectangular(eye, probe, examiner))) {
        break;
      }
    }
  }
}

}  // namespace guardbar
