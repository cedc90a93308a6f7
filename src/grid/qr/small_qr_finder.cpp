#include <algorithm>

#include "grid/find/probe.hpp"
#include "grid/find/sides.hpp"
#include "grid/qr/qr_decoder.hpp"
#include "grid/qr/qr_finder.hpp"
#include "grid/qr/qr_geometry.hpp"

namespace guardbar {
namespace {

/// The alternation that the timing patterns beside a lone finder must show.
constexpr float kLeastTiming = 0.6F;
constexpr float kPlainTiming = 0.8F;
/// The modules of timing, from the finder's last on, that are looked at. Micro QR M1 has no more, and further
/// along an rMQR the finder alone no longer says where they lie.
constexpr int kMicroTiming = 5;
constexpr int kRectangularTiming = 9;
constexpr float kLeastQuality = 0.65F;
/// Of evidence for the format information: the least, and what a plain symbol has.
constexpr float kLeastBits = 4;
constexpr float kPlainBits = 10;
constexpr float kPromiseOfFormat = 0.3F;
constexpr float kPromiseOfSides = 0.45F;
constexpr float kPromisePerBit = 0.02F;
/// In modules: see `placeSides`.
constexpr float kSlackOfSides = 0.4F;

constexpr float kWorkPerEye = 6;
constexpr float kWorkPerWord = 5;

/// One finder shows little of the perspective, so the far corners are taken from the quiet zone.
bool offerWithinSides(Pose pose, const Eye& eye, Examiner& examiner) {
  placeSides(examiner.pyramid, pose, kSlackOfSides * eye.module(), examiner.work);
  pose.promise += kPromiseOfSides - kPromiseOfFormat;
  pose.mayBeBent = false;
  return examiner.offer(pose);
}

/// The format information beside the finder gives the size.
bool offerBeside(const Eye& eye, const Probe& probe, Format format, bool isPlain, Examiner& examiner) {
  examiner.work.spend(kWorkPerWord);
  const auto places = qrWordPlaces(qrShape(format, 1), QrWord::FormatInformation);
  const int count = format == Format::RmQrCode ? places.size() / 2 : places.size();
  std::array<float, kMaxQrWordModules> levels;
  for (int i = 0; i < count; ++i)
    probe.darkness({static_cast<float>(places[i].x), static_cast<float>(places[i].y)}, {}, 1, &levels[i]);
  const std::span ink = std::span(levels).first(count);
  const auto [paper, darkest] = std::minmax_element(ink.begin(), ink.end());
  const Point range{*paper, *darkest - *paper + 1};
  for (float& level : ink) level = (level - range.x) / range.y;
  const WordMatch match = matchQrWord(format, QrWord::FormatInformation, ink)[0];
  Pose pose{&kQrFormat,
            qrShape(format, qrVersionInFormatInformation(format, match.value)),
            planeOf(eye, {kFinderCentre, kFinderCentre}),
            eye.inverted,
            {}};
  anchorEye(pose, eye, {kFinderCentre, kFinderCentre});
  pose.promise = kPromiseOfFormat + kPromisePerBit * match.bits;
  pose.mayBeBent = true;
  if (isPlain) return match.bits > kPlainBits && examiner.offer(pose);
  return match.bits > kLeastBits && (examiner.offer(pose) || offerWithinSides(pose, eye, examiner));
}

}  // namespace

bool findSmallQrCodeAt(Eye eye, bool isPlain, Examiner& examiner) {
  if (!isPlain && eye.quality < kLeastQuality) return false;
  examiner.work.spend(kWorkPerEye);
  // Four turns, and four more in a mirror.
  for (int turn = 0; turn < 8; ++turn, eye = eye.turned()) {
    if (turn == 4) std::swap(eye.right, eye.down);
    const Probe probe(examiner.pyramid, planeOf(eye, {kFinderCentre, kFinderCentre}), eye.inverted);
    const auto isTimed = [&](Point step, int count) {
      return probe.alternation(step * (kFinderSide - 1), step, count) >
             (isPlain ? kPlainTiming : kLeastTiming);
    };
    if (!isTimed({1, 0}, kMicroTiming)) continue;
    if (examiner.formats.has(Format::MicroQrCode) && isTimed({0, 1}, kMicroTiming) &&
        offerBeside(eye, probe, Format::MicroQrCode, isPlain, examiner))
      return true;
    if (examiner.formats.has(Format::RmQrCode) && isTimed({1, 0}, kRectangularTiming) &&
        offerBeside(eye, probe, Format::RmQrCode, isPlain, examiner))
      return true;
  }
  return false;
}

}  // namespace guardbar
