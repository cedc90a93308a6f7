#include "linear/search/bars_beyond.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// In modules: the widest blank that is looked across.
constexpr float kReach = 60;
/// Two symbols stand at least this far apart, two of one format farther, and a neighbour begins this near the
/// first bar that was seen.
constexpr float kLeastBetweenSymbols = 7;
constexpr float kLeastBetweenLike = 8.8F;
constexpr float kStartOfNeighbour = 5;
/// The middles of two bars of one symbol are no farther apart. A frame or a label's edge is a lone bar.
constexpr float kWidestPitch = 8.5F;
/// As shares of the symbol's contrast: a swing between a bar and a space, the least ink of a bar, and
/// the most of a blurred space.
constexpr float kSwing = 0.12F;
constexpr float kInk = 0.25F;
constexpr float kInkOfSpace = 0.42F;
/// Like bars are within this factor of the symbol's height, and this share of it from its axis.
constexpr float kLikeHeight = 1.6F;
constexpr float kOffAxis = 0.35F;
/// In modules, and in lengths of the symbol: how long a neighbour may be.
constexpr float kLongNeighbour = 320;
constexpr float kLongerNeighbour = 1.5F;
/// As a share of a character: about one module.
constexpr float kInStep = 0.06F;
/// In modules past the symbol's end: its own blur reaches this far, and its contrast is measured this far.
constexpr float kOwnBlur = 2;
constexpr float kOwnContrast = 3;
/// The most symbols beyond the blank that are read, in search of the nearest: as many short ones as
/// fit in the length of a long one.
constexpr int kMostNeighbours = 6;
constexpr Band kBand{0, 0.3F};
constexpr std::array kOuterBands{Band{-0.25F, 0.1F}, Band{0.25F, 0.1F}};

/// The modules from `end` to the first of two bars that stand close together, or 0 when there are none.
float distanceToBars(const Scan& scan, Point end, float module, bool inverted) {
  const std::span<const float> gray = scan.profile.gray;
  const auto modulesAt = [&](int sample) {
    return dot(scan.line.at(static_cast<float>(sample)) - end, unit(scan.line.step)) / module;
  };
  float darkest = 255;
  float lightest = 0;
  for (int i = 0; i < scan.line.count && modulesAt(i) < kOwnContrast; ++i) {
    darkest = std::min(darkest, gray[i]);
    lightest = std::max(lightest, gray[i]);
  }
  const float contrast = lightest - darkest;
  Extrema extrema;
  findExtrema(gray, 0, kSwing * contrast, extrema);
  const auto inkOf = [&](int index) {
    return (inverted ? gray[extrema[index]] - darkest : lightest - gray[extrema[index]]) / contrast;
  };
  // Extrema begin with a peak. Ink with no paper after it is the ground around the label.
  float first = 0;
  for (int i = inverted ? 0 : 1; i + 2 < extrema.size(); i += 2) {
    const float distance = modulesAt(extrema[i]);
    if (distance < kOwnBlur || inkOf(i) < kInk) continue;
    if (first == 0) first = distance;
    if (distance > first + kWidestPitch) break;
    if (inkOf(i + 1) < kInkOfSpace && inkOf(i + 2) > kInk &&
        modulesAt(extrema[i + 2]) < distance + kWidestPitch)
      return first;
  }
  return 0;
}

/// Both parts of an ITF can be valid. Their characters then keep one step across the blank, which those of
/// two symbols seldom do.
bool continuesInStep(const Look& look, const Reading& other, const Scan& otherScan) {
  const Candidate& own = look.reading.candidate;
  // The two characters of each that are nearest to the other: from the blank's side, away from it.
  const auto nearest = [](const Candidate& candidate, const Scan& scan, Point to) {
    const bool atStart =
        lengthOf(scan.line.at(candidate.start()) - to) < lengthOf(scan.line.at(candidate.end()) - to);
    const int last = candidate.values.size() - 1;
    return std::array{scan.line.at(candidate.bounds[atStart ? 1 : last]),
                      scan.line.at(candidate.bounds[atStart ? std::min(3, last) : std::max(last - 2, 1)])};
  };
  const std::array a = nearest(own, look.scan, otherScan.line.at(other.candidate.start()));
  const std::array b = nearest(other.candidate, otherScan, a[0]);
  const Point across = turned(look.scan.bars);
  const float between = 4 * dot(b[0] - a[0], across) / (dot(a[0] - a[1], across) + dot(b[1] - b[0], across));
  return std::abs(between - std::round(between)) < kInStep;
}

}  // namespace

bool barsGoOnBeyond(Tools& tools, const Look& look, const Quad& corners, int side, Work& work) {
  const Candidate& candidate = look.reading.candidate;
  const float module = candidate.module * lengthOf(look.scan.line.step);
  const Slice own{corners[side], corners[3 - side]};
  const Point end = own.middle();
  const Point length = end - Slice{corners[1 - side], corners[2 + side]}.middle();
  Strip strip = look.strip;
  strip.axis = unit(length);
  strip.bars = unit(own.bottom - own.top);
  strip.height = own.height();
  strip.elementWidth = look.elementWidth();
  const auto scanBetween = [&](float from, float to, Band band) {
    strip.length = (to - from) * module;
    strip.centre = end + strip.axis * ((from + to) / 2 * module);
    return tools.scanAside(strip, band, work);
  };
  // A scan's margin reaches back over the symbol's own bars.
  const float distance = distanceToBars(scanBetween(0, kReach, kBand), end, module, candidate.inverted);
  if (distance == 0) return false;
  // Print beside the label does not go on from top to bottom.
  for (const Band band : kOuterBands) {
    if (distanceToBars(scanBetween(0, distance, band), end, module, candidate.inverted) == 0) return false;
  }

  strip.centre = end + strip.axis * ((distance + kWidestPitch / 2) * module);
  const Slice beyond = tools.profiler.slice(*tools.pyramid, strip, work);
  if (beyond.height() > kLikeHeight * own.height() || beyond.height() * kLikeHeight < own.height() ||
      lengthOf(beyond.middle() - strip.centre) > kOffAxis * own.height()) {
    return false;
  }
  if (distance < kLeastBetweenSymbols) return true;

  // The neighbour may be of a format that is not asked for.
  const Scan scan = scanBetween(
      distance, distance + std::max(kLongNeighbour, kLongerNeighbour * lengthOf(length) / module), kBand);
  Profile profile = scan.profile;
  for (int tries = 0; tries < kMostNeighbours; ++tries) {
    const Request request{
        .effort = std::min(look.effort, Effort::Quick), .source = tools.source, .anyFormat = true};
    const Reading reading = tools.reader.read(profile, request, work);
    if (!reading.convincing()) break;
    const float start = std::min(reading.candidate.start(), reading.candidate.end());
    // Two labels side by side mostly have one length, and the parts of one symbol seldom do.
    if (dot(scan.line.at(start) - end, strip.axis) < (distance + kStartOfNeighbour) * module)
      return reading.candidate.symbology == candidate.symbology &&
             reading.candidate.values.size() != candidate.values.size() &&
             (distance < kLeastBetweenLike || continuesInStep(look, reading, scan));
    // That was a symbol farther on.
    profile = {profile.gray.first(static_cast<std::size_t>(start)), profile.cutAtStart, false};
  }
  return true;
}

}  // namespace guardbar
