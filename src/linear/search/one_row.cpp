#include "linear/search/one_row.hpp"

#include <algorithm>

#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// The steepest slope at which a scan line is taken to cross a row.
constexpr float kSteepest = 0.36F;
/// In elements: the nearest that two places are compared, and the height under which bars cannot be followed.
constexpr float kClosest = 6;
constexpr float kLeastHeight = 2;
/// As shares of the height at the ends: what the bars at the nearest places must have in common, and the
/// heights that show a place to straddle two rows, or to lie between them.
constexpr float kLeastOverlap = 0.5F;
constexpr float kStraddling = 1.45F;
constexpr float kGrazing = 0.25F;
/// A line across the bars is looked for up to this many modules past their ends, on a stretch of this many
/// half modules. Nowhere on it does the light come within this share of the contrast of the paper's.
constexpr float kPastEnds = 2.5F;
constexpr int kSamplesOfLine = 32;
constexpr float kInkOfLine = 0.25F;
/// The line is thin, and the outline gives its direction only to within these slopes.
constexpr std::array kSlopesOfLine{0.0F, -0.05F, 0.05F, -0.1F, 0.1F, -0.15F, 0.15F};
/// The share of a row's height that is read when a band has taken in more than the row.
constexpr float kWithinRow = 0.7F;

/// A place on the scan line, and the pixels that its bars reach on each side.
struct Place {
  float sample = 0;
  float up = 0;
  float down = 0;
};

Place placeOf(const Scan& scan, float sample, Point oneEnd, Point otherEnd) {
  const float one = dot(oneEnd - scan.line.at(sample), scan.bars);
  const float other = dot(otherEnd - scan.line.at(sample), scan.bars);
  return {sample, -std::min(one, other), std::max(one, other)};
}

Place measure(Tools& tools, const Look& look, float sample, float elementWidth, Work& work) {
  Strip at = look.strip;
  at.centre = look.scan.line.at(sample);
  at.elementWidth = elementWidth;
  const Slice slice = tools.profiler.slice(*tools.pyramid, at, work);
  return placeOf(look.scan, sample, slice.top, slice.bottom);
}

/// To change rows between two places, the line must leave the bars of the first at one side, and enter those
/// of the second at the other. Where that takes too steep a slope it does not; elsewhere the stretch is
/// halved.
struct Proof {
  Tools& tools;
  const Look& look;
  Work& work;
  float elementWidth;
  float height;

  [[nodiscard]] bool joins(Place a, Place b) const {
    const float distance = std::abs(b.sample - a.sample) * lengthOf(look.scan.line.step);
    const float climb = std::min(a.down + b.up, a.up + b.down);
    // Each end of a bar is known only to half an element.
    if (climb - elementWidth > kSteepest * distance) return true;
    if (distance < kClosest * elementWidth) return climb > kLeastOverlap * height;
    Place middle = measure(tools, look, (a.sample + b.sample) / 2, elementWidth, work);
    const float span = middle.up + middle.down;
    if (span > kStraddling * height || span < kGrazing * height) middle.up = middle.down = 0;
    return joins(a, middle) && joins(middle, b);
  }
};

/// Serial numbers are so alike that a band may average several, into a text that none of them has. So the row
/// is read again on its own. With a check it is enough that it shows no other text.
bool readsAlone(Tools& tools, const Look& look, const Quad& corners, Work& work) {
  const Candidate& candidate = look.reading.candidate;
  const Slice first{corners[0], corners[3]};
  const Slice last{corners[1], corners[2]};
  const Point along = last.middle() - first.middle();
  Strip row = look.strip;
  row.centre = centreOf(corners);
  row.axis = unit(along) * (dot(along, row.axis) < 0 ? -1.0F : 1.0F);
  row.length = lengthOf(along);
  row.height = std::min(first.height(), last.height());
  const bool isChecked = candidate.symbology->checkBits > 0;
  const Scan scan = tools.scanAside(row, {0, kWithinRow}, work);
  const Reading alone = tools.reader.read(
      scan.profile, {isChecked ? Effort::Edges : Effort::Quick, tools.source, nullptr, &candidate}, work);
  return alone.candidate.values == candidate.values || (isChecked && !alone.convincing());
}

}  // namespace

bool staysInOneRow(Tools& tools, const Look& look, const Quad& corners, Work& work) {
  const Candidate& candidate = look.reading.candidate;
  const Place first = placeOf(look.scan, candidate.start(), corners[0], corners[3]);
  const Place last = placeOf(look.scan, candidate.end(), corners[1], corners[2]);
  const float height = std::max(first.up + first.down, last.up + last.down);
  const float elementWidth = look.elementWidth();
  if (height < kLeastHeight * elementWidth) return true;
  if (!Proof{tools, look, work, elementWidth, height}.joins(first, last)) return false;
  const bool bandIsInRow = look.scan.above < std::max(first.up, last.up) + elementWidth &&
                           look.scan.below < std::max(first.down, last.down) + elementWidth;
  return bandIsInRow || readsAlone(tools, look, corners, work);
}

bool hasSeparator(const Pyramid& pyramid, const Look& look, const Quad& corners) {
  const Candidate& candidate = look.reading.candidate;
  const float step = candidate.module * lengthOf(look.scan.line.step) / 2;
  const Point along = unit(corners[1] - corners[0] + corners[2] - corners[3]) * step;
  const Slice middle{(corners[0] + corners[1]) * 0.5F, (corners[2] + corners[3]) * 0.5F};
  const Point down = unit(middle.bottom - middle.top) * step;
  const int reach = static_cast<int>(middle.height() / 2 / step + 2 * kPastEnds);
  // Levels of light, with paper positive.
  float ink = kHuge;
  float paper = -kHuge;
  float darkestLine = kHuge;
  for (int i = -reach; i <= reach; ++i) {
    for (const float slope : kSlopesOfLine) {
      const Point turn = along + down * slope;
      const Point from = middle.middle() + down * static_cast<float>(i) - turn * (kSamplesOfLine / 2.0F);
      std::array<float, kSamplesOfLine> levels{};
      sampleLine(pyramid, {from, turn, kSamplesOfLine}, {}, levels.data());
      const auto [least, most] = std::minmax_element(levels.begin(), levels.end());
      ink = std::min(ink, candidate.inverted ? -*most : *least);
      const float lightest = candidate.inverted ? -*least : *most;
      paper = std::max(paper, lightest);
      darkestLine = std::min(darkestLine, lightest);
    }
  }
  return darkestLine < paper - kInkOfLine * (paper - ink);
}

}  // namespace guardbar
