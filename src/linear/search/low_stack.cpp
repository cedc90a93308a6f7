#include "linear/search/low_stack.hpp"

#include <algorithm>

#include "base/rare_readers.hpp"
#include "base/simd.hpp"

namespace guardbar {
namespace {

/// What a piece of the symbol shows. Its rows have 25 elements, and are together 6 elements high.
struct Piece {
  static constexpr int kMostElements = 32;
  static constexpr float kMostHeight = 11;
  /// A strip that is more coherent lies within one row already.
  static constexpr float kMostCoherence = 0.9F;
};

/// The parallel lines that are compared. Lengths are in elements.
struct Comb {
  static constexpr int kLines = 15;
  static constexpr int kSamples = 120;
  static constexpr float kSpacing = 0.7F;
  static constexpr float kStep = 1.0F / 3;
  /// How many lines apart the middles of the two rows may be.
  static constexpr int kLeastApart = 3;
  static constexpr int kMostApart = 6;
  /// The slopes that are tried, about square to the bars, once the first has shown two rows.
  static constexpr std::array kTurns{-0.1F, -0.05F, 0.05F, 0.1F};
  static constexpr float kWork = 8;
};

/// Correlations: within a row, and between the two.
constexpr float kLeastInRow = 0.75F;
constexpr float kMostBetweenRows = 0.5F;
/// The energy of the fainter row, as a share of the other's.
constexpr float kLeastEnergy = 0.4F;
/// In elements.
constexpr float kRowLength = 24;
constexpr float kRowHeight = 2.5F;
/// What a row is taken to have, since the lines that would measure it are farther apart than it is high.
constexpr float kCoherenceOfRow = 0.9F;
constexpr float kBandOfRow = 0.5F;
constexpr int kLeastElementsOfRow = 17;

struct RowLine {
  Point axis;
  float offset = 0;  ///< In pixels along the bars.
  float score = 0;   ///< The energy that the lines on each side of it share; 0 for no row.
};

/// The line along `axis` that lies best in a row of bars, with a row of other bars beside it.
RowLine bestRowLine(const Pyramid& pyramid, const Strip& strip, Point axis, Work& work) {
  const Point step = axis * (Comb::kStep * strip.elementWidth);
  const auto offsetOf = [&](int line) {
    return static_cast<float>(2 * line + 1 - Comb::kLines) / 2 * Comb::kSpacing * strip.elementWidth;
  };
  std::array<std::array<float, Comb::kSamples + 4>, Comb::kLines> slopes;
  std::array<float, Comb::kLines> energies;
  const auto shared = [&](int a, int b) {
    return simd::dot(slopes[a].data(), slopes[b].data(), Comb::kSamples);
  };
  for (int line = 0; line < Comb::kLines; ++line) {
    const Point origin = strip.centre + strip.bars * offsetOf(line) - step * (Comb::kSamples / 2.0F);
    float* samples = slopes[line].data();
    sampleLine(pyramid, {origin, step, Comb::kSamples + 4}, {}, samples);
    for (int i = 0; i < Comb::kSamples; i += 4)
      simd::store(samples + i, simd::load(samples + i + 2) - simd::load(samples + i));
    energies[line] = shared(line, line);
  }
  work.spend(Comb::kWork);

  const auto correlation = [&](int a, int b) { return 2 * shared(a, b) / (energies[a] + energies[b] + 1); };
  RowLine best{axis};
  for (int line = 1; line + 1 < Comb::kLines; ++line) {
    const float score = shared(line - 1, line + 1);
    if (score <= best.score || correlation(line - 1, line + 1) < kLeastInRow) continue;
    for (int other = 0; other + 1 < Comb::kLines; ++other) {
      const int apart = other > line ? other - line : line - other - 1;
      if (apart >= Comb::kLeastApart && apart <= Comb::kMostApart &&
          energies[other] > kLeastEnergy * energies[line] && correlation(other, other + 1) > kLeastInRow &&
          correlation(line, other) < kMostBetweenRows)
        best = {axis, offsetOf(line), score};
    }
  }
  return best;
}

std::optional<Strip> rowNearMiddle(Tools& tools, const Strip& strip, Work& work) {
  const Point across = turned(strip.bars) * -1;
  RowLine best = bestRowLine(*tools.pyramid, strip, across, work);
  if (best.score == 0) return std::nullopt;
  for (const float turn : Comb::kTurns) {
    const RowLine line = bestRowLine(*tools.pyramid, strip, unit(across + strip.bars * turn), work);
    if (line.score > best.score) best = line;
  }

  Region region = strip;
  region.centre = strip.centre + strip.bars * best.offset;
  region.axis = best.axis;
  region.length = kRowLength * strip.elementWidth;
  region.height = kRowHeight * strip.elementWidth;
  std::optional<Strip> row = tools.profiler.probe(*tools.pyramid, region, region.length, work);
  if (!row || row->elements < kLeastElementsOfRow || row->elements > Piece::kMostElements)
    return std::nullopt;
  row->height = kRowHeight * row->elementWidth;
  row->isLowRow = true;
  row->bars = strip.bars;
  row->coherence = kCoherenceOfRow;
  // Two lines of large print pass all of that.
  const Scan scan = tools.scanAside(*row, {0, kBandOfRow}, work);
  const Reading reading = tools.reader.read(
      scan.profile, {.effort = Effort::Quick, .source = tools.source, .role = Role::Row}, work);
  return isPlausible(reading.candidate) ? row : std::nullopt;
}

}  // namespace

std::optional<Strip> rowOfLowStack(Tools& tools, const Strip& strip, Work& work) {
  if (!tools.options.formats.has(Format::DataBar) || strip.elements > Piece::kMostElements ||
      strip.coherence > Piece::kMostCoherence)
    return std::nullopt;
  std::optional<Strip> row;
  if (strip.height <= Piece::kMostHeight * strip.elementWidth) row = rowNearMiddle(tools, strip, work);
  // Under the 2D part of a composite symbol, the rows lie at the top or the bottom of the strip, or just
  // beyond.
  for (const float side : {1.0F, -1.0F}) {
    if (row || !kHasRareReaders || !tools.options.composites) break;
    Strip end = strip;
    end.centre =
        strip.centre + strip.bars * (side * std::max(strip.height / 2 - kRowHeight * strip.elementWidth,
                                                     2 * kRowHeight * strip.elementWidth));
    row = rowNearMiddle(tools, end, work);
  }
  return row;
}

}  // namespace guardbar
