#include "linear/read/fit/extents.hpp"

#include <algorithm>

#include "image/geometry.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

constexpr int kLeastElements = 9;
/// A blank lasts while the light stays within this share of the contrast of the bars beside it.
constexpr float kBlankDepth = 0.14F;
/// In element widths: the longest blank that is measured, and the least that a space is taken to be.
constexpr float kLongestBlank = 6;
constexpr float kLeastSpace = 1;
/// A blank that is this many times the longest one inside the extent is as good as any.
constexpr float kAmpleBlank = 1.8F;
/// A dip this shallow, beside the contrast of the bars after it, is dirt. Heavy blur leaves a guard twice as
/// deep.
constexpr float kLeastDip = 0.2F;
/// In element widths: how far after the edge that dip is measured, and how far before it the slope may begin.
constexpr float kDipReach = 0.4F;
constexpr float kLongestSlope = 1.5F;
/// Peaks of the slope under this share of the steepest are no edges; a blank begins where an edge's own
/// slope has fallen to the second share.
constexpr float kLeastSlope = 0.1F;
constexpr float kFlatSlope = 0.25F;
/// The elements after an edge that give the contrast, and how much a space among them that is lighter than
/// the blank counts against it.
constexpr float kContrastReach = 7;
constexpr float kDimnessWeight = 2;
constexpr float kLeastDimness = 0.2F;  ///< The share of its length that the dimmest blank counts for.
/// Scores are logarithms. These weigh the number of elements, and the rarity of light bars.
constexpr float kLengthWeight = 1.6F;
constexpr float kInvertedPenalty = 1.6F;

/// The way into a bar from a blank.
struct Opening {
  Extent::End end;
  int edge = 0;
  float blank = 0;  ///< In element widths, and less if it is dimmer than the spaces after it.
};

using Openings = FixedVector<Opening, 6>;

/// The typical width of an element, in samples: a mean that a few long blanks hardly move.
float typicalWidth(const Elements& elements) {
  float roots = 0;
  const int pairs = elements.size() - 4;
  for (int i = 1; i <= pairs; ++i)
    roots += 1 / std::sqrt(elements.edges[i + 2] - elements.edges[i] + kTinyLength);
  return square(static_cast<float>(pairs) / roots) / 2;
}

/// The light as seen by a symbol of one polarity, from an edge on in one direction: paper is high.
struct View {
  const Light& light;
  int edge;
  int direction;
  float polarity;

  [[gnu::always_inline]] float operator[](int ahead) const {
    return polarity * light[std::clamp(edge + direction * ahead, 0, light.size() - 1)];
  }
};

/// Measures the blank before an edge at which the view falls. Lengths are in samples.
Opening openingOf(const View& view, float position, float width) {
  const auto samples = [width](float elements) { return nearestInt(elements * width); };
  const float steepest = view[-1] - view[1];
  int top = -1;
  while (top > -samples(kLongestSlope) && view[top - 1] - view[top + 1] > kFlatSlope * steepest) --top;
  const float paper = (view[top] + view[top - 1] + view[top - 2]) / 3;
  float lowest = paper;
  float highest = -kHuge;
  float total = 0;
  const int reach = samples(kContrastReach) + 1;
  for (int ahead = 1; ahead <= reach; ++ahead) {
    lowest = std::min(lowest, view[ahead]);
    highest = std::max(highest, view[ahead]);
    total += view[ahead];
  }
  const float contrast = std::max(2 * (paper - total / static_cast<float>(reach)), paper - lowest);
  if (contrast <= kLeastContrast || paper - view[samples(kDipReach)] < kLeastDip * contrast) return {};

  int far = top;
  while (far > -samples(kLongestBlank) && std::abs(view[far] - paper) < kBlankDepth * contrast) --far;
  const float dimness = std::clamp(1 - kDimnessWeight * (highest - paper) / contrast, kLeastDimness, 1.0F);
  return {{position, {view.polarity * paper, view.polarity * contrast}},
          0,
          dimness * static_cast<float>(-far) / width};
}

}  // namespace

void findExtents(const Light& light, const Elements& elements, Extents& extents) {
  extents.clear();
  if (elements.size() < kLeastElements) return;
  const float width = std::max(typicalWidth(elements), 2.0F);
  const auto slopeAt = [&light](int i) {
    return light[i + 1] - light[i - 1] + (light[i + 2] - light[i - 2]) / 2;
  };
  float steepest = 0;
  for (int i = 2; i + 2 < light.size(); ++i) steepest = std::max(steepest, std::abs(slopeAt(i)));

  // For dark bars and light ones, from the left and from the right.
  std::array<std::array<Openings, 2>, 2> openings;
  FixedVector<float, kMaxProfileElements> blanks;  // Between each edge and the one before.
  blanks.push(0);
  // Blur may leave a guard as a mere shoulder, so every peak of the slope is an edge.
  for (int i = 3; i + 3 < light.size() && !blanks.full(); ++i) {
    const float sign = slopeAt(i) > 0 ? 1 : -1;
    const float slope = sign * slopeAt(i);
    if (slope < kLeastSlope * steepest || slope <= sign * slopeAt(i - 1) || slope < sign * slopeAt(i + 1))
      continue;
    const float before = sign * slopeAt(i - 1);
    const float after = sign * slopeAt(i + 1);
    const float position =
        static_cast<float>(i) + (after - before) / (2 * (2 * slope - before - after) + kTiny * kTiny);
    const int edge = blanks.size() - 1;
    blanks.push(0);
    for (const int direction : {1, -1}) {
      const float polarity = -sign * static_cast<float>(direction);
      Opening opening = openingOf({light, i, direction, polarity}, position, width);
      opening.edge = edge;
      float& blank = blanks[direction > 0 ? edge : edge + 1];
      blank = std::max(blank, opening.blank);
      const auto room = static_cast<float>(direction > 0 ? light.size() - i : i);
      if (opening.blank == 0 || room < kLeastElements * width) continue;
      openings[polarity > 0 ? 0 : 1][direction > 0 ? 0 : 1].insertSorted(
          opening, [](const Opening& a, const Opening& b) { return a.blank > b.blank; });
    }
  }
  for (const auto& [lefts, rights] : openings) {
    for (const Opening& left : lefts) {
      for (const Opening& right : rights) {
        const int count = right.edge - left.edge;
        if (count < kLeastElements || right.end.position <= left.end.position) continue;
        const float inside =
            std::max(kLeastSpace, *std::max_element(&blanks[left.edge + 1], &blanks[right.edge] + 1));
        const float score = std::log(std::min(left.blank / inside, kAmpleBlank) *
                                     std::min(right.blank / inside, kAmpleBlank)) +
                            kLengthWeight * std::log(static_cast<float>(count)) -
                            (left.end.levels.contrast < 0 ? kInvertedPenalty : 0);
        extents.insertSorted({left.end, right.end, count, score},
                             [](const Extent& a, const Extent& b) { return a.score > b.score; });
      }
    }
  }
}

Extent withDarkestAsInk(const Light& light, Extent extent) {
  const float polarity = extent.left.levels.contrast > 0 ? 1 : -1;
  float darkest = kHuge;
  for (int i = static_cast<int>(extent.left.position); i <= static_cast<int>(extent.right.position); ++i)
    darkest = std::min(darkest, polarity * light[i]);
  for (Levels* levels : {&extent.left.levels, &extent.right.levels})
    levels->contrast = polarity * std::max(polarity * levels->paper - darkest, kLeastContrast);
  return extent;
}

float smoothnessOf(const Light& light, const Extent& extent) {
  const int first = std::max(static_cast<int>(extent.left.position) + 1, 1);
  const int last = std::min(static_cast<int>(extent.right.position), light.size() - 2);
  // Uneven light is taken out with the mean of the elements around.
  const float reach = 4 * extent.length() / static_cast<float>(extent.elements);
  float levels = 0;
  float slopes = kTiny * kTiny;
  for (int i = first; i <= last; i += 2) {
    const auto at = static_cast<float>(i);
    levels += square(light[i] - light.mean(std::max(at - reach, extent.left.position),
                                           std::min(at + reach, extent.right.position)));
    slopes += square(light[i + 1] - light[i - 1]);
  }
  return 2 * std::sqrt(levels / slopes);
}

}  // namespace guardbar
