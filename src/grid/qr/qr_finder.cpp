#include "grid/qr/qr_finder.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

#include "grid/find/probe.hpp"
#include "grid/qr/qr_decoder.hpp"
#include "grid/qr/qr_geometry.hpp"
#include "numeric/correlation.hpp"

namespace guardbar {
namespace {

/// In modules, between the centres of two finders: versions 1 and 40, with room for error.
constexpr float kLeastSpan = 11;
constexpr float kMostSpan = 200;
/// The ratio of two finders' modules, and of two sides of a symbol, that perspective and bends may cause.
constexpr float kMostScale = 2.2F;
constexpr float kMostSideRatio = 1.35F;
/// The tangent of the angle by which a finder may look past its neighbour.
constexpr float kMostSkew = 0.36F;
/// The share by which a span, measured in the finders' modules, is usually off.
constexpr float kSpanError = 0.04F;
constexpr int kNeighbours = 8;
/// In versions: the error that any span has. Versions are tried within so many errors, and lose promise for
/// each squared error.
constexpr float kLeastVersionError = 0.15F;
constexpr float kErrorsTried = 2.5F;
constexpr float kLossPerSquaredError = 0.02F;
/// The sine of the sharpest angle at the corner finder, in its own modules.
constexpr float kLeastSine = 0.8F;
/// The quality of an eye that is surely a finder; the least sum for three; and the least for each of only
/// two.
constexpr float kPlainQuality = 0.85F;
constexpr float kLeastQualityOfThree = 1.95F;
constexpr float kLeastQualityInPair = 0.7F;
/// A pose with this promise has timing patterns where they should be.
constexpr float kPromiseOfTiming = 0.7F;
constexpr float kPromiseOfThree = 0.5F;
constexpr float kPromiseOfTwo = 0.3F;
constexpr float kPromiseOfPatterns = 0.5F;
/// By how much a second version may trail the best, and still be offered.
constexpr float kRivalOfThree = 0.15F;
constexpr float kRivalOfTwo = 0.05F;
constexpr float kLeastPromiseOfTwo = 0.2F;

constexpr float kWorkPerPair = 0.01F;
constexpr float kWorkPerVersion = 6;

/// An eye with its `right` axis along a line, as nearly as its sides allow.
Eye facing(Eye eye, Point along) {
  if (eye.isRound) {
    const Point heading = unit(eye.inModules(along));
    const Point right = eye.right * heading.x + eye.down * heading.y;
    eye.down = eye.down * heading.x - eye.right * heading.y;
    eye.right = right;
    return eye;
  }
  const Point heading = eye.inModules(along);
  if (std::abs(heading.y) > std::abs(heading.x)) eye = eye.turned();
  return eye.inModules(along).x > 0 ? eye : eye.turned().turned();
}

/// The modules from one eye to another. In perspective it is the geometric mean of what each measures.
float spanOf(const Eye& from, const Eye& to) {
  const Point apart = to.centre - from.centre;
  return std::sqrt(lengthOf(from.inModules(apart)) * lengthOf(to.inModules(apart)));
}

/// The tangent of the angle between a line and the nearest of an eye's axes: 0 along a side, 1 along a
/// diagonal.
float skewOf(const Eye& eye, Point line) {
  const Point heading = eye.inModules(line);
  const auto [less, more] = std::minmax({std::abs(heading.x), std::abs(heading.y)});
  return less / more;
}

bool couldShareSymbol(const Eye& a, const Eye& b) {
  if (b.kind != EyeKind::Finder || a.inverted != b.inverted || &a == &b) return false;
  const float areas = cross(a.right, a.down) / cross(b.right, b.down);
  if (areas > square(kMostScale) || areas * square(kMostScale) < 1) return false;
  const float span = spanOf(a, b);
  return span > kLeastSpan && span < kMostSpan;
}

bool liesAlongSides(const Eye& a, const Eye& b) {
  const Point apart = b.centre - a.centre;
  return (a.isRound || skewOf(a, apart) < kMostSkew) && (b.isRound || skewOf(b, apart) < kMostSkew);
}

/// The finders of one symbol, with their axes along its own: top left, top right, bottom left. One may be
/// missing.
using Finders = std::array<std::optional<Eye>, 3>;

/// How far the version information beside the top right or the bottom left finder agrees with a version, up
/// to 1.
float versionAgreement(const Pyramid& pyramid, const Eye& eye, bool isBelow, int version) {
  constexpr int kRows = 6;
  constexpr int kColumns = 3;
  const Homography plane = planeOf(eye, {kFinderSide - kFinderCentre + kColumns + 1, kFinderCentre});
  const Homography below =
      planeOf(eye, {kFinderCentre, kFinderSide - kFinderCentre + kColumns + 1}).transposed();
  const Probe probe(pyramid, isBelow ? below : plane, eye.inverted);
  std::array<float, kRows * kColumns + 1> measured;
  std::array<float, kRows * kColumns> expected;
  for (int row = 0; row < kRows; ++row)
    probe.darkness({0, static_cast<float>(row)}, {1, 0}, kColumns, &measured[row * kColumns]);
  const std::uint64_t ink = qrWordInk(Format::QrCode, QrWord::VersionInformation, version);
  for (int bit = 0; bit < kRows * kColumns; ++bit) expected[bit] = static_cast<float>(ink >> bit & 1);
  return correlation(expected, measured);
}

/// The pose of one version, whose promise is what its timing patterns and version information show, up to 1.
std::optional<Pose> poseOf(const Finders& finders, int version, Examiner& examiner) {
  examiner.work.spend(kWorkPerVersion);
  Pose pose{
      &kQrFormat, qrShape(Format::QrCode, version), {}, (finders[0] ? finders[0] : finders[1])->inverted, {}};
  const float far = static_cast<float>(pose.shape.width) - kFinderCentre;
  const std::array centres{Point{kFinderCentre, kFinderCentre}, Point{far, kFinderCentre},
                           Point{kFinderCentre, far}};
  for (int i = 0; i < 3; ++i) {
    if (finders[i]) anchorEye(pose, *finders[i], centres[i]);
  }
  const std::optional<Homography> plane = Homography::through({pose.anchors.begin(), pose.anchors.end()});
  if (!plane) return std::nullopt;
  pose.toImage = *plane;

  const Probe probe(examiner.pyramid, pose.toImage, pose.inverted);
  float lines = 0;
  for (const int side : {1, 2}) {
    if (!finders[side]) continue;
    float shown = probe.alternation({kTimingLine, kTimingLine}, side == 1 ? Point{1, 0} : Point{0, 1},
                                    pose.shape.width - 2 * kTimingLine);
    if (version >= kFirstVersionWithInformation) {
      const float agreement = versionAgreement(examiner.pyramid, *finders[side], side == 2, version);
      shown = std::max(shown, 2 * agreement - 1);
    }
    pose.promise += shown;
    ++lines;
  }
  pose.promise /= lines;
  return pose;
}

/// The likeliest versions for finders that lie `span` modules apart.
Shortlist<2> posesOf(const Finders& finders, float span, float promise, Examiner& examiner) {
  const float version = (span + kFinderSide - kQrSideOfVersion0) / kQrSidePerVersion;
  const float error = kSpanError * span / kQrSidePerVersion + kLeastVersionError;
  Shortlist<2> poses;
  for (int each = std::max(nearestInt(version - kErrorsTried * error), 1);
       each <= std::min(nearestInt(version + kErrorsTried * error), kQrVersions); ++each) {
    std::optional<Pose> pose = poseOf(finders, each, examiner);
    if (!pose) continue;
    pose->promise = promise + kPromiseOfPatterns * std::max(pose->promise, 0.0F) -
                    kLossPerSquaredError * square((static_cast<float>(each) - version) / error);
    poses.consider(*pose);
  }
  return poses;
}

class Grouper {
 public:
  Grouper(std::span<const Eye> eyes, Examiner& examiner) : eyes_(eyes), examiner_(examiner) {}

  /// Finders of neighbouring symbols make right angles too, so those with timing patterns between them go
  /// first.
  void offerTriples(const Eye& corner, bool needsTiming) {
    const auto neighbours = neighboursOf(corner, true);
    bool mayBeSmall = true;
    for (const Neighbour& across : neighbours) {
      for (const Neighbour& below : neighbours) {
        const Point right = across.eye->centre - corner.centre;
        const Point down = below.eye->centre - corner.centre;
        const Point heading = unit(corner.inModules(right));
        if (cross(heading, unit(corner.inModules(down))) < kLeastSine ||
            across.span > kMostSideRatio * below.span || below.span > kMostSideRatio * across.span ||
            corner.quality + across.eye->quality + below.eye->quality < kLeastQualityOfThree ||
            examiner_.work.exhausted()) {
          continue;
        }
        const Finders finders{facing(corner, right), facing(*across.eye, right), facing(*below.eye, right)};
        const float mismatch = std::abs(across.span - below.span) / across.span;
        const Shortlist<2> poses =
            posesOf(finders, (across.span + below.span) / 2, kPromiseOfThree - mismatch, examiner_);
        if (poses.empty() || (poses[0].promise >= kPromiseOfTiming) != needsTiming) continue;
        // Micro QR symbols on a sheet make right angles too, and their timing patterns lie nearly right.
        if (std::exchange(mayBeSmall, false) && findSmallQrCodeAt(corner, true, examiner_)) return;
        if (poses.offerTo(examiner_, 0, kRivalOfThree)) return;
      }
    }
  }

  /// With the first as the top left finder and the other beside or below it, or with the two on the diagonal.
  void offerPairs(const Eye& first) {
    int tried = 0;
    if (first.quality < kLeastQualityInPair) return;
    for (const Neighbour& other : neighboursOf(first, false)) {
      if (other.eye->quality < kLeastQualityInPair) continue;
      const Point apart = other.eye->centre - first.centre;
      const Eye own = facing(first, apart);
      const Point heading = own.inModules(apart);
      if (liesAlongSides(first, *other.eye)) {
        const Eye beside = facing(*other.eye, apart);
        const auto upright = [](const Eye& eye) { return eye.turned().turned().turned(); };
        if (offer({own, beside, std::nullopt}, other.span) ||
            offer({upright(own), std::nullopt, upright(beside)}, other.span))
          return;
      } else if (skewOf(first, apart) > 1 / kMostSideRatio) {
        // From the bottom left finder, the top right one lies to the right and up.
        const Eye lower = heading.y < 0 ? own : own.turned();
        if (offer({std::nullopt, facing(*other.eye, lower.right), lower},
                  other.span / std::numbers::sqrt2_v<float>))
          return;
      } else {
        continue;
      }
      if (++tried == 2 || examiner_.work.exhausted()) return;
    }
  }

 private:
  struct Neighbour {
    const Eye* eye;
    float span;
    float rank;  ///< Near ones come first, but the data of a large symbol is full of poor eyes.
  };

  bool offer(const Finders& finders, float span) {
    return posesOf(finders, span, kPromiseOfTwo, examiner_)
        .offerTo(examiner_, kLeastPromiseOfTwo, kRivalOfTwo);
  }

  FixedVector<Neighbour, kNeighbours> neighboursOf(const Eye& eye, bool alongSides) {
    examiner_.work.spend(kWorkPerPair * static_cast<float>(eyes_.size()));
    FixedVector<Neighbour, kNeighbours> nearest;
    for (const Eye& other : eyes_) {
      if ((alongSides && !liesAlongSides(eye, other)) || !couldShareSymbol(eye, other)) continue;
      const float span = spanOf(eye, other);
      const float rank = span / square(square(square(other.quality)));
      if ((nearest.full() && rank > nearest.back().rank) || examiner_.isRead(other.centre)) continue;
      nearest.insertSorted({&other, span, rank},
                           [](const Neighbour& a, const Neighbour& b) { return a.rank < b.rank; });
    }
    return nearest;
  }

  std::span<const Eye> eyes_;
  Examiner& examiner_;
};

float likelihoodOf(const ModuleGrid& grid) { return matchQrWord(grid, QrWord::FormatInformation)[0].bits; }

}  // namespace

const GridFormat kQrFormat{drawQrPatterns, decodeQr, true, Symmetry::FromTopLeft, likelihoodOf};

void findQrCodeAt(const Eye& eye, std::span<const Eye> eyes, QrGroup group, Examiner& examiner) {
  if (!examiner.formats.has(Format::QrCode) || eye.kind != EyeKind::Finder || examiner.work.exhausted() ||
      (group == QrGroup::Plain && eye.quality <= kPlainQuality) || examiner.isRead(eye.centre))
    return;
  Grouper grouper(eyes, examiner);
  if (group == QrGroup::Pair) {
    grouper.offerPairs(eye);
  } else {
    grouper.offerTriples(eye, group != QrGroup::Untimed);
  }
}

}  // namespace guardbar
