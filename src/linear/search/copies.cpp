#include "linear/search/copies.hpp"

#include <algorithm>
#include <array>

#include "image/line.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// As shares of a symbol's length: the gap that a scratch and a glare leave, the greatest height of one
/// symbol, and how far its parts may be out of line.
constexpr float kScratch = 0.08F;
constexpr float kGlare = 0.3F;
constexpr float kTallest = 0.75F;
constexpr float kOutOfLine = 0.15F;
/// Copies with only paper between them are this alike in height, and this share of it apart.
constexpr float kLikeHeights = 0.8F;
constexpr float kApart = 0.4F;
/// An outline that is lower than this share of the other is a glimpse of the same code.
constexpr float kUnlikeHeights = 0.35F;
/// Pixels. A caption needs more room.
constexpr float kLeastCaption = 5;
/// Pixels. This near an outline, the tips of its bars may pass for print.
constexpr float kRaggedEdge = 2;

constexpr int kLinesInGap = 9;
constexpr int kMostSamples = 1024;
/// As shares of the contrast: how far paper may be from the level of the wide spaces, and the least ink.
constexpr float kPaperTolerance = 0.16F;
constexpr float kInk = 0.35F;
/// And how much darker the bars show through a glare.
constexpr float kTraceOfBars = 0.04F;
/// An outline may stop short of its bars. Where they show this well, a line that is out of step is no print.
constexpr float kPlainBars = 0.2F;
/// Shares of a line: of paper when it is blank, and of ink where the bars have spaces when it crosses print.
constexpr float kBlankLine = 0.9F;
constexpr float kPrintedLine = 0.02F;
/// The share of a symbol's length, before its first bar, at which its ground is sampled.
constexpr float kToGround = 0.02F;

using Levels = std::array<float, kMostSamples + 4>;

Point between(Point a, Point b, float share) { return a + (b - a) * share; }

struct Gap {
  bool hasPaper = false;  ///< From end to end: neither glare, nor a cover, nor what is left of the bars.
  bool hasPrint = false;
};

Gap gapBetween(const Pyramid& pyramid, const Quad& upper, const Quad& lower) {
  const int count = std::clamp(static_cast<int>(lengthOf(upper[1] - upper[0])), 1, kMostSamples);
  const auto sample = [&](Point from, Point to, Levels& levels) {
    sampleLine(pyramid, {from, (to - from) * (1 / static_cast<float>(count)), count}, {}, levels.data());
  };
  Levels bars;
  Levels line;
  const Point start = between(upper[0], upper[3], 0.5F);
  const Point end = between(upper[1], upper[2], 0.5F);
  sample(start, end, bars);
  sampleLine(pyramid, {between(start, end, -kToGround), {}, 1}, {}, line.data());
  const auto [darkest, lightest] = std::minmax_element(bars.begin(), bars.begin() + count);
  const float paper = line[0];
  const float contrast = (*lightest - *darkest + 1) * (2 * paper > *lightest + *darkest ? 1.0F : -1.0F);

  const float height = lengthOf(between(lower[0], lower[1], 0.5F) - between(upper[3], upper[2], 0.5F));
  Gap gap;
  for (int index = 1; index <= kLinesInGap; ++index) {
    const float share = static_cast<float>(index) / (kLinesInGap + 1);
    sample(between(upper[3], lower[0], share), between(upper[2], lower[1], share), line);
    float blank = 0;
    float print = 0;
    // The sums of the ink in the bars and in the spaces, and their numbers.
    std::array<float, 2> inks{};
    std::array<float, 2> counts{kTiny, kTiny};
    for (int i = 0; i < count; ++i) {
      const float ink = (paper - line[i]) / contrast;
      blank += std::abs(ink) < kPaperTolerance ? 1 : 0;
      const float inBars = (paper - bars[i]) / contrast;
      print += ink > kInk && inBars < kPaperTolerance ? 1 : 0;
      inks[inBars > kInk ? 0 : 1] += ink;
      counts[inBars > kInk ? 0 : 1] += 1;
    }
    const float trace = inks[0] / counts[0] - inks[1] / counts[1];
    gap.hasPaper = gap.hasPaper || (blank > kBlankLine * static_cast<float>(count) && trace <= kTraceOfBars);
    const bool isClearOfBars = std::min(share, 1 - share) * height > kRaggedEdge;
    gap.hasPrint = gap.hasPrint ||
                   (isClearOfBars && print > kPrintedLine * static_cast<float>(count) && trace < kPlainBars);
  }
  return gap;
}

float heightOf(const Quad& outline) {
  return (lengthOf(outline[3] - outline[0]) + lengthOf(outline[2] - outline[1])) / 2;
}

}  // namespace

bool joinParts(const Pyramid& pyramid, Quad& outline, const Quad& other) {
  const Point along = outline[1] - outline[0];
  const Point down = unit(outline[3] - outline[0] + outline[2] - outline[1]);
  const Point apart = centreOf(other) - centreOf(outline);
  const float length = lengthOf(along);
  const auto [lower, taller] = std::minmax({heightOf(outline), heightOf(other)});
  const float gap = std::abs(dot(down, apart)) - (lower + taller) / 2;
  if (gap > kGlare * length || dot(along, other[1] - other[0]) < 0 ||
      std::abs(cross(down, apart)) > kOutOfLine * length)
    return false;
  if (gap > kLeastCaption) {
    const Gap seen =
        dot(down, apart) > 0 ? gapBetween(pyramid, outline, other) : gapBetween(pyramid, other, outline);
    const bool isTooTall = gap > kScratch * length && gap + lower + taller > kTallest * length;
    const bool areTwins = lower > kLikeHeights * taller && (isTooTall || gap > kApart * taller);
    if (seen.hasPaper && ((seen.hasPrint && lower > kUnlikeHeights * taller) || areTwins)) return false;
  }
  for (int corner = 0; corner < 4; ++corner) {
    if (dot(other[corner] - outline[corner], down) * (corner < 2 ? -1.0F : 1.0F) > 0)
      outline[corner] = other[corner];
  }
  return true;
}

}  // namespace guardbar
