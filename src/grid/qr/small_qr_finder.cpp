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
constexpr float kSlackOfFinder = 0.2F;
/// The sides of a finder of this quality show the perspective, which is believed if it changes the distance
/// along the symbol by less than this share.
constexpr float kQualityToMeasure = 0.85F;
constexpr float kMostDepth = 0.6F;

constexpr float kWorkPerEye = 6;
constexpr float kWorkPerWord = 5;

/// A finder, as the pose of a symbol that has nothing else.
Pose finderOf(const Eye& eye) {
  Pose finder{&kQrFormat,
              {Format::MicroQrCode, kFinderSide, kFinderSide},
              planeOf(eye, {kFinderCentre, kFinderCentre}),
              eye.inverted,
              {}};
  anchorEye(finder, eye, {kFinderCentre, kFinderCentre});
  return finder;
}

/// The format information beside the finder gives the size.
bool offerBeside(Pose pose, const Probe& probe, Format format, bool isPlain, Examiner& examiner) {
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
  pose.shape = qrShape(format, qrVersionInFormatInformation(format, match.value));
  pose.promise = kPromiseOfFormat + kPromisePerBit * match.bits;
  pose.mayBeBent = true;
  if (match.bits <= (isPlain ? kPlainBits : kLeastBits) ||
      std::abs(pose.toImage.depth.x) * static_cast<float>(pose.shape.width) > kMostDepth)
    return false;
  if (examiner.offer(pose)) return true;
  if (isPlain) return false;
  // One finder shows little of the perspective, so the far corners are taken from the quiet zone.
  const float module = std::sqrt(std::abs(cross(pose.toImage.at(Point{1, 0}) - pose.toImage.origin,
                                                pose.toImage.at(Point{0, 1}) - pose.toImage.origin)));
  placeSides(examiner.pyramid, pose, kSlackOfSides * module, examiner.work);
  pose.promise += kPromiseOfSides - kPromiseOfFormat;
  pose.mayBeBent = false;
  return examiner.offer(pose);
}

/// With `inPerspective`, the finder's outer sides are measured. Its ring alone gives a parallelogram.
bool offerAround(Eye eye, bool isPlain, bool inPerspective, Examiner& examiner) {
  examiner.work.spend(kWorkPerEye);
  Quad corners = finderOf(eye).corners();
  if (inPerspective)
    corners =
        placeSides(examiner.pyramid, corners, eye.inverted, kSlackOfFinder * eye.module(), examiner.work);
  // Four turns, and four more in a mirror.
  for (int turn = 0; turn < 8; ++turn, eye = eye.turned()) {
    if (turn == 4) {
      std::swap(eye.right, eye.down);
      std::swap(corners[1], corners[3]);
    }
    Pose finder = finderOf(eye);
    finder.toImage = Homography::onto(corners, kFinderSide, kFinderSide);
    corners = {corners[1], corners[2], corners[3], corners[0]};
    if (inPerspective) {
      for (Anchor& anchor : finder.anchors) anchor.inImage = finder.toImage.at(anchor.inSymbol);
    }
    const Probe probe(examiner.pyramid, finder.toImage, eye.inverted);
    const auto isTimed = [&](Point step, int count) {
      return probe.alternation(step * (kFinderSide - 1), step, count) >
             (isPlain || inPerspective ? kPlainTiming : kLeastTiming);
    };
    if (!isTimed({1, 0}, kMicroTiming)) continue;
    if (examiner.formats.has(Format::MicroQrCode) && isTimed({0, 1}, kMicroTiming) &&
        offerBeside(finder, probe, Format::MicroQrCode, isPlain, examiner))
      return true;
    if (examiner.formats.has(Format::RmQrCode) && isTimed({1, 0}, kRectangularTiming) &&
        offerBeside(finder, probe, Format::RmQrCode, isPlain, examiner))
      return true;
  }
  return false;
}

}  // namespace

bool findSmallQrCodeAt(Eye eye, bool isPlain, Examiner& examiner) {
  if (!isPlain && eye.quality < kLeastQuality) return false;
  return offerAround(eye, isPlain, false, examiner) ||
         (!isPlain && eye.quality > kQualityToMeasure && offerAround(eye, false, true, examiner));
}

}  // namespace guardbar
