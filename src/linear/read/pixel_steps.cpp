#include "linear/read/pixel_steps.hpp"

#include <bit>

#include "image/geometry.hpp"
#include "numeric/least_squares.hpp"

namespace guardbar {
namespace {

/// In pixels.
struct Rounding {
  static constexpr int kWidestNarrow = 2;
  static constexpr int kWidest = 2 * kWidestElement;
  /// How far a measured width may be from a whole number.
  static constexpr float kMostFraction = 0.4F;
  static constexpr float kMostMeanFraction = 0.17F;
  /// Half a pixel of rounding, and the error of the fitted line. A misread element moves an edge by much
  /// more.
  static constexpr float kMostError = 0.7F;
};
/// The shortest symbol has more.
constexpr int kLeastElements = 24;

/// The search for a lattice of whole modules.
struct Lattice {
  /// Modules in a pixel. Coarser bars read as they are.
  static constexpr float kLeastDensity = 0.45F;
  /// At a density f, each edge rules out the share 1 - f of all lattices. With less than this sum of those
  /// shares, a wrong one may be left.
  static constexpr float kLeastEvidence = 10;
  /// Its phase is one of this many, each a bit of a mask. One edge in so many may miss it by the slack.
  static constexpr int kPhases = 64;
  static constexpr int kSlack = 2;
  static constexpr int kEdgesPerSlack = 12;
};

/// Where the edges of a run of elements lie, in whole pixels from the first.
using Pixels = FixedVector<int, 512>;

/// At f modules a pixel, pixel p holds a boundary between modules if the lattice's phase is from p f to
/// (p + 1) f, modulo 1.
struct Density {
  float phasesPerPixel;

  [[nodiscard]] int firstPhaseOf(int pixel) const {
    return static_cast<int>(phasesPerPixel * static_cast<float>(pixel));
  }

  /// A phase that puts a boundary within the pixel of every edge, or -1.
  [[nodiscard]] int phaseFor(const Pixels& pixels) const {
    const std::uint64_t inPixel = (std::uint64_t{1} << (firstPhaseOf(1) + Lattice::kSlack)) - 1;
    std::uint64_t phases = inPixel;
    for (const int pixel : pixels) {
      if ((phases &= std::rotl(inPixel, firstPhaseOf(pixel) % Lattice::kPhases)) == 0) return -1;
    }
    // At a density such as 1/2 or 2/3, the slack alone lets any edges fit.
    const int phase = std::countr_zero(phases);
    int inSlack = 0;
    for (const int pixel : pixels)
      inSlack += ((phase - firstPhaseOf(pixel)) & (Lattice::kPhases - 1)) >= firstPhaseOf(1) ? 1 : 0;
    return inSlack * Lattice::kEdgesPerSlack > pixels.size() ? -1 : phase;
  }
};

/// Moves the edges to the widest lattice of modules that they fit.
bool snapToModules(const Pixels& pixels, float samplesPerPixel, float* edges) {
  // From one density to the next, the phase at the far end changes by half the slack.
  const float step = Lattice::kSlack / (2 * static_cast<float>(pixels.back()));
  const float mostDensity = 1 - Lattice::kLeastEvidence / static_cast<float>(pixels.size());
  for (Density density{Lattice::kLeastDensity * Lattice::kPhases};
       density.phasesPerPixel < mostDensity * Lattice::kPhases; density.phasesPerPixel += step) {
    const int phase = density.phaseFor(pixels);
    if (phase < 0) continue;
    const float module = samplesPerPixel * Lattice::kPhases / density.phasesPerPixel;
    for (int i = 1; i < pixels.size(); ++i) {
      const int modules = (density.firstPhaseOf(pixels[i]) - phase + Lattice::kPhases - 1) / Lattice::kPhases;
      edges[i] = edges[0] + module * static_cast<float>(modules);
    }
    return true;
  }
  return false;
}

/// For two widths at any ratio: fits `pixel = offset + narrow * narrow elements before it + wide * wide
/// ones`, and moves the edges if every one is within rounding of that.
bool snapToTwoWidths(const Pixels& pixels, float samplesPerPixel, float* edges) {
  using Terms = std::array<float, 4>;
  const auto forEachEdge = [&](auto visit) {
    // Counted from the middle, which keeps the equations well conditioned.
    Terms terms{1, static_cast<float>(pixels.size()) / -3, static_cast<float>(pixels.size()) / -6, 0};
    for (int edge = 0; edge < pixels.size(); ++edge) {
      if (edge > 0) terms[pixels[edge] - pixels[edge - 1] > Rounding::kWidestNarrow ? 2 : 1] += 1;
      visit(edge, terms);
    }
  };
  LeastSquares equations;
  equations.reset(3);
  Terms line{};
  forEachEdge([&](int edge, const Terms& terms) {
    equations.addRow(terms.data());
    for (int i = 0; i < 3; ++i) line[i] += terms[i] * static_cast<float>(pixels[edge]);
  });
  if (!equations.factor()) return false;
  equations.solve(line.data());

  const auto fitted = [&line](const Terms& terms) {
    return line[0] + line[1] * terms[1] + line[2] * terms[2];
  };
  bool fits = true;
  forEachEdge([&](int edge, const Terms& terms) {
    fits = fits && std::abs(fitted(terms) - static_cast<float>(pixels[edge])) < Rounding::kMostError;
  });
  if (!fits) return false;
  const float origin = edges[0];
  forEachEdge([&](int edge, const Terms& terms) { edges[edge] = origin + fitted(terms) * samplesPerPixel; });
  return true;
}

}  // namespace

bool undoRoundingToPixels(float samplesPerPixel, Elements& elements) {
  if (samplesPerPixel == 0) return false;
  bool found = false;
  Pixels pixels;
  // The outermost elements end with the profile, and at no edge.
  for (int first = 1; first < elements.size(); first += pixels.size()) {
    float* edges = &elements.edges[first];
    float fractions = 0;
    pixels.clear();
    pixels.push(0);
    for (int i = 0; first + i + 1 < elements.size(); ++i) {
      const float width = (edges[i + 1] - edges[i]) / samplesPerPixel;
      const int whole = nearestInt(width);
      const float fraction = std::abs(width - static_cast<float>(whole));
      if (whole < 1 || whole > Rounding::kWidest || fraction > Rounding::kMostFraction ||
          !pixels.push(pixels.back() + whole))
        break;
      fractions += fraction;
    }
    if (pixels.size() > kLeastElements &&
        fractions < Rounding::kMostMeanFraction * static_cast<float>(pixels.size()))
      found = snapToTwoWidths(pixels, samplesPerPixel, edges) ||
              snapToModules(pixels, samplesPerPixel, edges) || found;
  }
  // Rounding its widths can stretch a run over the edges that follow it.
  if (found) putEdgesInOrder(elements);
  return found;
}

}  // namespace guardbar
