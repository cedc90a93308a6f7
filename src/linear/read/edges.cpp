#include "linear/read/edges.hpp"

#include <algorithm>
#include <functional>

#include "image/gamma.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// No swing counts below this many gray levels, nor below this share of the whole profile's range.
constexpr float kLeastSwing = 1.5F;
constexpr float kLeastShareOfRange = 0.35F;
/// The derivative's peak is the centroid of what rises above this share of it, which noise moves less.
constexpr float kPeakFoot = 0.5F;

/// Elements on each side whose extremes are taken for paper and ink, and the samples on each side of an edge
/// that count towards its area. More of either suffers more from uneven light.
constexpr int kLevelReach = 8;
constexpr float kAreaReach = 7;
/// Keeps an edge off the extrema, so that no element loses its width.
constexpr float kLeastAreaShare = 0.02F;
/// Samples on each side of the mean that the unsharp mask takes away.
constexpr float kSharpenReach = 3;
constexpr float kHalfSample = 0.5F;

float edgeBetween(std::span<const float> gray, int from, int to) {
  const float sign = gray[to] > gray[from] ? 1 : -1;
  float steepest = 0;
  int peak = from;
  for (int i = from; i < to; ++i) {
    const float slope = sign * (gray[i + 1] - gray[i]);
    if (slope > steepest) {
      steepest = slope;
      peak = i;
    }
  }
  float total = kTiny;
  float moment = 0;
  for (const int step : {-1, 1}) {
    for (int i = step < 0 ? peak : peak + 1; i >= from && i < to; i += step) {
      const float above = sign * (gray[i + 1] - gray[i]) - kPeakFoot * steepest;
      if (above <= 0) break;
      total += above;
      moment += above * static_cast<float>(i - peak);
    }
  }
  return static_cast<float>(peak) + kHalfSample + moment / total;
}

}  // namespace

void findElements(std::span<const float> gray, float share, Elements& elements) {
  elements.byArea = false;
  const auto [darkest, lightest] = std::minmax_element(gray.begin(), gray.end());
  Extrema& extrema = elements.extrema;
  findExtrema(gray, share, std::max(kLeastSwing, share * kLeastShareOfRange * (*lightest - *darkest)),
              extrema);
  // The search for extrema begins with a peak, which is no element when the profile only rises from it.
  elements.firstIsDark = false;
  if (extrema.size() > 1) {
    const auto lowest = std::min_element(gray.begin(), gray.begin() + extrema[0] + 1);
    if (gray[extrema[0]] - *lowest > (gray[extrema[0]] - gray[extrema[1]]) / 2) {
      extrema.insertSorted(static_cast<int>(lowest - gray.begin()), std::less<>());
      elements.firstIsDark = true;
    }
  }
  elements.edges.clear();
  elements.edges.push(-kHalfSample);
  for (int i = 1; i < extrema.size(); ++i) elements.edges.push(edgeBetween(gray, extrema[i - 1], extrema[i]));
  elements.edges.push(static_cast<float>(gray.size()) - kHalfSample);
}

void placeEdgesByArea(const Light& light, Elements& elements) {
  const Extrema& extrema = elements.extrema;
  elements.byArea = true;
  for (int edge = 1; edge < elements.size(); ++edge) {
    float darkest = kHuge;
    float lightest = 0;

    for (int i = std::max(edge - kLevelReach, 0); i < std::min(edge + kLevelReach, elements.size()); ++i) {
      darkest = std::min(darkest, light[extrema[i]]);
      lightest = std::max(lightest, light[extrema[i]]);
    }
    float& position = elements.edges[edge];
    const float from = std::max(static_cast<float>(extrema[edge - 1]), position - kAreaReach);
    const float to = std::min(static_cast<float>(extrema[edge]), position + kAreaReach);
    if (to - from < kHalfSample || lightest - darkest < kLeastContrast) continue;
    const float paperShare = std::clamp((light.mean(from, to) - darkest) / (lightest - darkest),
                                        kLeastAreaShare, 1 - kLeastAreaShare);
    position = from + (to - from) * (elements.isDark(edge) ? paperShare : 1 - paperShare);
  }
  // An edge that was moved far from its extrema before has stayed there.
  putEdgesInOrder(elements);
}

void putEdgesInOrder(Elements& elements) {
  for (int i = 1; i < elements.edges.size(); ++i)
    elements.edges[i] = std::max(elements.edges[i], elements.edges[i - 1]);
}

void sharpen(const Light& light, float amount, float* gray) {
  for (int i = 0; i < light.size(); ++i) {
    const auto at = static_cast<float>(i);
    const float detail = light.mean(at - 1, at + 1) - light.mean(at - kSharpenReach, at + kSharpenReach);
    gray[i] = grayOf(std::max(light[i] + amount * detail, 0.0F));
  }
}

}  // namespace guardbar
