#include "linear/read/pixel_steps.hpp"

#include "image/geometry.hpp"
#include "numeric/least_squares.hpp"

namespace guardbar {
namespace {

/// In pixels. A narrow element is rounded to 1 or 2, and a wide one to 3 to 6.
struct Rounding {
  static constexpr int kWidestNarrow = 2;
  static constexpr int kWidestWide = 6;
  /// How far a measured width may be from a whole number.
  static constexpr float kMostFraction = 0.4F;
  static constexpr float kMostMeanFraction = 0.17F;
  /// Half a pixel of rounding, and the error of the fitted line. A misread element moves an edge by much
  /// more.
  static constexpr float kMostError = 0.7F;
};
/// The shortest symbol of two widths has more.
constexpr int kLeastElements = 24;

/// Fits `pixels before an edge = offset + narrow * narrow elements before it + wide * wide ones` to the
/// elements from `first` up to `end`, and moves their edges if every one is within rounding of that.
bool straighten(int first, int end, float samplesPerPixel, Elements& elements) {
  using Terms = std::array<float, 4>;
  const auto forEachEdge = [&](auto visit) {
    // Counted from the middle, which keeps the equations well conditioned.
    Terms terms{1, static_cast<float>(first - end) / 3, static_cast<float>(first - end) / 6, 0};
    float before = elements.edges[first];
    int pixels = 0;
    for (int edge = first; edge <= end; ++edge) {
      const int width = nearestInt((elements.edges[edge] - before) / samplesPerPixel);
      before = elements.edges[edge];
      if (edge > first) terms[width > Rounding::kWidestNarrow ? 2 : 1] += 1;
      visit(edge, terms, static_cast<float>(pixels += width));
    }
  };
  LeastSquares equations;
  equations.reset(3);
  Terms line{};
  forEachEdge([&](int /*edge*/, const Terms& terms, float pixels) {
    equations.addRow(terms.data());
    for (int i = 0; i < 3; ++i) line[i] += terms[i] * pixels;
  });
  if (!equations.factor()) return false;
  equations.solve(line.data());

  const auto fitted = [&line](const Terms& terms) {
    return line[0] + line[1] * terms[1] + line[2] * terms[2];
  };
  bool fits = true;
  forEachEdge([&](int /*edge*/, const Terms& terms, float pixels) {
    fits = fits && std::abs(fitted(terms) - pixels) < Rounding::kMostError;
  });
  if (!fits) return false;
  const float origin = elements.edges[first];
  forEachEdge([&](int edge, const Terms& terms, float /*pixels*/) {
    elements.edges[edge] = origin + fitted(terms) * samplesPerPixel;
  });
  return true;
}

}  // namespace

bool undoRoundingToPixels(float samplesPerPixel, Elements& elements) {
  if (samplesPerPixel == 0) return false;
  bool found = false;
  float fractions = 0;
  for (int first = 0, index = 0; index <= elements.size(); ++index) {
    if (index < elements.size()) {
      const float pixels = (elements.edges[index + 1] - elements.edges[index]) / samplesPerPixel;
      const int whole = nearestInt(pixels);
      const float fraction = std::abs(pixels - static_cast<float>(whole));
      if (whole >= 1 && whole <= Rounding::kWidestWide && fraction < Rounding::kMostFraction) {
        fractions += fraction;
        continue;
      }
    }
    const int count = index - first;
    if (count >= kLeastElements && fractions < Rounding::kMostMeanFraction * static_cast<float>(count))
      found = straighten(first, index, samplesPerPixel, elements) || found;
    first = index + 1;
    fractions = 0;
  }
  return found;
}

}  // namespace guardbar
