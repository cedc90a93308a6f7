#include "linear/read/fit/rivals.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "linear/read/fit/near_patterns.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Cells outside a character that a change of its inner edges still shows in.
constexpr int kReach = 6;
/// Changes that begin more than this many characters apart do not affect each other.
constexpr int kMovesApart = 2;

/// How costs become evidence. Raising either makes every reading less sure.
struct Noise {
  /// A cell's variance is at least this, since a profile with no noise still differs from the model.
  static constexpr float kLeastVariance = 4e-5F;
  /// Neighbouring cells err alike, so they are worth fewer independent ones.
  static constexpr float kCellsPerObservation = 4;
};

constexpr float kWorkPerPattern = 0.06F;
constexpr float kWorkPerPlace = 2;
constexpr float kWorkPerRuledModule = 1.2F;

using simd::dot;
float dot(const Parameters& a, const Parameters& b) {
  return dot(a.data(), b.data(), Parameter::kPaddedCount);
}

/// Halfway between that of the whole symbol and that around one character, which may be damaged.
float varianceAt(const SymbolModel& model, int character) {
  return Noise::kLeastVariance + (model.meanSquaredError() + model.errorAround(character)) / 2;
}

}  // namespace

/// The picture of a character's inner edges; the outer two are the same for every value.
void Rivals::drawCharacter(const SymbolModel& model, const Candidate& candidate, int index, Pattern pattern,
                           const Place& place, float* out) {
  const int elements = elementsIn(pattern);
  const int firstEdge = model.firstEdgeOf(index);
  const Proportions proportions = model.proportions();
  std::array<float, kMaxElements> ends;
  float modules = 0;
  for (int i = 0; i < elements; ++i) {
    ends[i] = modules += widthOf(*candidate.symbology, pattern, elements, i, proportions);
  }
  const float scale =
      (model.edge(firstEdge + elementsIn(candidate.patternOf(index))) - model.edge(firstEdge)) / modules;
  std::array<const float*, kMaxElements> steps{};
  for (int i = 0; i + 1 < elements; ++i) {
    const auto [first, values] =
        model.step().at(model.edge(firstEdge) + ends[i] * scale + model.spreadOf(firstEdge + i + 1));
    steps[i] = values + (place.firstCell - first);
  }
  // Each subtraction flips the sign of the edges before it.
  const float sign = (firstEdge + elements) % 2 == 1 ? 1 : -1;
  for (int cell = 0; cell < place.cells; cell += 4) {
    F32 total{};
    for (int i = 0; i + 1 < elements; ++i) total = load(steps[i] + cell) - total;
    store(out + cell, sign * total);
  }
}

void Rivals::findRivals(const Refiner& fit, const Candidate& candidate, int index, Place& place) {
  const SymbolModel& model = fit.model();
  place.rivals.clear();
  const Alphabet& alphabet = candidate.alphabetOf(index);
  const int firstEdge = model.firstEdgeOf(index);
  const int first = static_cast<int>(model.edge(firstEdge));
  const int span = static_cast<int>(model.edge(firstEdge + elementsIn(candidate.patternOf(index)))) + 1 -
                   first + 2 * kReach;
  place.cells = std::min({roundUp(span), kMaxSpan, model.cells()});
  place.firstCell = std::clamp(first - kReach, 0, model.cells() - place.cells);
  if (alphabet.patterns.size() == 1) return;

  std::array<float, kMaxSpan> present;
  drawCharacter(model, candidate, index, candidate.patternOf(index), place, present.data());
  const float* residuals = &model.residuals()[place.firstCell];
  Rival rival;
  const auto consider = [&](int value, Pattern pattern) {
    const auto isKept = [value](const Rival& kept) { return kept.character.value == value; };
    if (value < 0 || value == static_cast<int>(candidate.values[index]) ||
        std::any_of(place.rivals.begin(), place.rivals.end(), isKept))
      return;
    rival.character = {value, pattern};
    drawCharacter(model, candidate, index, pattern, place, rival.change.data());
    F32 cost{};
    for (int cell = 0; cell < place.cells; cell += 4) {
      const F32 change = load(&rival.change[cell]) - load(&present[cell]);
      store(&rival.change[cell], change);
      cost += change * (change - 2 * load(residuals + cell));
    }
    rival.cost = sum(cost);
    place.rivals.insertSorted(rival, [](const Rival& a, const Rival& b) { return a.cost < b.cost; });
  };
  if (alphabet.patterns.empty()) {
    NearPatterns near(alphabet, candidate.patternOf(index));
    while (const Pattern pattern = near.next()) consider(alphabet.valueOf(pattern), pattern);
  }
  for (int value = 0; value < static_cast<int>(alphabet.patterns.size()); ++value)
    consider(value, alphabet.patterns[value]);

  // The projection is the dear part, so only the cheapest few by d.(d - 2r) get one.
  for (Rival& kept : place.rivals) {
    fit.project(kept.change.data(), place.firstCell, place.cells, kept.projection);
    kept.cost += 2 * dot(kept.projection, fit.remainingStep()) - dot(kept.projection, kept.projection);
  }
}

void Rivals::weighAlone(int index, const Place& place) {
  moves_[index] = {};
  for (const Rival& rival : place.rivals) {
    if (rival.cost < moves_[index].cost) moves_[index] = {rival.cost, rival.character, {}};
  }
  margins_[index] = moves_[index].cost;
}

/// Under blur, an error at the end of one character can make up for one at the start of the next.
void Rivals::weighInPairs(int index, const Place& left, const Place& right) {
  const int offset = std::clamp(right.firstCell - left.firstCell, 0, left.cells);
  const int overlap = std::min(left.cells - offset, right.cells);
  for (const Rival& second : right.rivals) {
    for (const Rival& first : left.rivals) {
      const float cost = first.cost + second.cost +
                         2 * (dot(first.change.data() + offset, second.change.data(), overlap) -
                              dot(first.projection, second.projection));
      if (cost < moves_[index].cost) moves_[index] = {cost, first.character, second.character};
      for (const int involved : {index, index + 1}) margins_[involved] = std::min(margins_[involved], cost);
    }
  }
}

/// Moves that lie close together were each costed as if the other were not made, so only the best may be.
bool Rivals::isBestAround(int index, int count) const {
  for (int other = std::max(index - kMovesApart, 0); other <= std::min(index + kMovesApart, count - 1);
       ++other) {
    if (moves_[other].cost < moves_[index].cost) return false;
  }
  return true;
}

bool Rivals::weigh(const Refiner& fit, Candidate& candidate, Work& work) {
  const int count = candidate.values.size();
  for (int index = 0; index < count; ++index) {
    Place& place = places_[index % 2];
    findRivals(fit, candidate, index, place);
    const Alphabet& alphabet = candidate.alphabetOf(index);
    work.spend(kWorkPerPlace + kWorkPerPattern * static_cast<float>(alphabet.patterns.size()) +
               kWorkPerRuledModule * static_cast<float>(alphabet.modules));
    weighAlone(index, place);
    if (index > 0) weighInPairs(index - 1, places_[1 - index % 2], place);
  }

  const auto put = [&candidate](int index, Character character) {
    candidate.values[index] = static_cast<Value>(character.value);
    candidate.ruledPatterns[index] = character.pattern;
  };
  bool changed = false;
  candidate.evidence.resize(count);
  for (int index = 0; index < count; ++index) {
    const float variance = varianceAt(fit.model(), index);
    candidate.evidence[index] =
        std::clamp(margins_[index] / (2 * Noise::kCellsPerObservation * variance), 0.0F, kCertain);
    const Move& move = moves_[index];
    if (move.cost < -variance && isBestAround(index, count)) {
      put(index, move.character);
      if (move.next.value >= 0) put(index + 1, move.next);
      changed = true;
    }
  }
  return changed;
}

}  // namespace guardbar
