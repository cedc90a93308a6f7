#include "read/fit/extents.hpp"

#include <algorithm>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

constexpr int kLeastElements = 9;
/// A blank lasts until the light has fallen by this share of the contrast of the bars beside it.
constexpr float kBlankDepth = 0.22F;
/// In element widths. A longer blank is no better a sign of an end.
constexpr float kAmpleBlank = 3.5F;
/// A dip this shallow, beside the contrast of the bars after it, is dirt. Heavy blur leaves a guard about
/// 0.4.
constexpr float kLeastDip = 0.2F;
/// How much a blank inside an extent, and a share of the elements left outside it, count against it.
constexpr float kInnerBlankWeight = 0.8F;
constexpr float kCoverageWeight = 1.2F;
constexpr float kInvertedPenalty = 0.25F;

struct Opening {
  Extent::End end;
  int element = 0;  ///< The outermost bar.
  float blank = 0;  ///< In element widths.
};

using Openings = FixedVector<Opening, 6>;

/// The bars that have a blank before them, seen in `direction`, the longest blanks first.
Openings findOpenings(const Light& light, const Elements& elements, int direction, float polarity) {
  Openings openings;
  const auto level = [&](int sample) { return polarity * light[std::clamp(sample, 0, light.size() - 1)]; };
  for (int bar = 1; bar + 1 < elements.size(); ++bar) {
    const int inner = bar + direction * (kLeastElements - 1);
    if (elements.isDark(bar) != (polarity > 0) || inner < 0 || inner >= elements.size()) continue;
    const int dip = elements.extrema[bar];
    const float width = std::abs(static_cast<float>(elements.extrema[inner] - dip)) / (kLeastElements - 1);
    const int edge = static_cast<int>(elements.edges[direction > 0 ? bar : bar + 1] + 0.5F);
    float paper = level(edge);
    for (int i = 1; i <= static_cast<int>(1.2F * width); ++i)
      paper = std::max(paper, level(edge - direction * i));
    const float mean =
        polarity * light.mean(static_cast<float>(edge),
                              static_cast<float>(edge) + static_cast<float>(direction) * 12 * width);
    const float contrast = 2 * (paper - mean);
    if (contrast <= 1e-4F || paper - level(dip) < kLeastDip * contrast) continue;

    const float half = (paper + level(dip)) / 2;
    int sample = dip;
    while (level(sample) < half && std::abs(sample - dip) < 4 * width) sample -= direction;
    const float overshoot = (level(sample) - half) / (level(sample) - level(sample + direction) + 1e-9F);
    const float position =
        static_cast<float>(sample) + static_cast<float>(direction) * std::clamp(overshoot, 0.0F, 1.0F);
    const float floor = paper - kBlankDepth * contrast;
    const auto longest = static_cast<int>(kAmpleBlank * width);
    int blank = 0;
    while (blank < longest && level(sample - direction * blank) < floor) ++blank;
    while (blank < longest && level(sample - direction * blank) >= floor) ++blank;
    // A space between bars that blur has dimmed is no blank, however wide.
    const float fade = std::min(1.0F, contrast / (paper - level(dip)));
    openings.insertSorted(
        {{position, {polarity * paper, polarity * contrast}}, bar, fade * static_cast<float>(blank) / width},
        [](const Opening& a, const Opening& b) { return a.blank > b.blank; });
  }
  return openings;
}

float longestBlankBetween(const Openings& openings, int from, int to) {
  for (const Opening& opening : openings) {
    if (opening.element > from && opening.element < to) return opening.blank;
  }
  return openings.back().blank;
}

}  // namespace

void findExtents(const Light& light, const Elements& elements, Extents& extents) {
  extents.clear();
  for (const float polarity : {1.0F, -1.0F}) {
    const Openings lefts = findOpenings(light, elements, 1, polarity);
    const Openings rights = findOpenings(light, elements, -1, polarity);
    for (const Opening& left : lefts) {
      for (const Opening& right : rights) {
        const int count = right.element - left.element + 1;
        if (count < kLeastElements || right.end.position <= left.end.position) continue;
        const float inner = std::max({longestBlankBetween(lefts, left.element, right.element + 1),
                                      longestBlankBetween(rights, left.element - 1, right.element), 1.5F});
        const float coverage = static_cast<float>(count) / static_cast<float>(elements.size());
        const float score = std::sqrt(left.blank) + std::sqrt(right.blank) -
                            kInnerBlankWeight * std::sqrt(inner) + kCoverageWeight * coverage -
                            (polarity < 0 ? kInvertedPenalty : 0);
        extents.insertSorted({left.end, right.end, count, score},
                             [](const Extent& a, const Extent& b) { return a.score > b.score; });
      }
    }
  }
}

float smoothnessOf(const Light& light, const Extent& extent) {
  const int first = std::max(static_cast<int>(extent.left.position) + 1, 1);
  const int last = std::min(static_cast<int>(extent.right.position), light.size() - 2);
  // Uneven light is taken out with the mean of the elements around.
  const float reach = 4 * extent.length() / static_cast<float>(extent.elements);
  float levels = 0;
  float slopes = 1e-12F;
  for (int i = first; i <= last; i += 2) {
    const auto at = static_cast<float>(i);
    levels += square(light[i] - light.mean(std::max(at - reach, extent.left.position),
                                           std::min(at + reach, extent.right.position)));
    slopes += square(light[i + 1] - light[i - 1]);
  }
  return 2 * std::sqrt(levels / slopes);
}

}  // namespace guardbar
