#include "synthesis/characters.hpp"

#include <algorithm>
#include <stdexcept>

namespace synthesis {
namespace {

using namespace guardbar;

int valueAt(const Symbology& symbology, const Alphabet& alphabet, const Widths& widths, int first) {
  Pattern pattern = 0;
  for (int i = first; i < first + alphabet.elements; ++i) {
    const float width = symbology.twoWidths && widths[i] > 1 ? 2 : std::min(widths[i], 15.0F);
    pattern = pattern << 4 | static_cast<Pattern>(width);
  }
  return valueIn(alphabet, pattern);
}

int modulesOf(Pattern pattern) {
  int modules = 0;
  for (; pattern != 0; pattern >>= 4) modules += static_cast<int>(pattern & 0xF);
  return modules;
}

}  // namespace

int valueIn(const Alphabet& alphabet, Pattern pattern) {
  if (alphabet.valueOf != nullptr)
    return modulesOf(pattern) == alphabet.modules ? alphabet.valueOf(pattern) : -1;
  const auto found = std::find(alphabet.patterns.begin(), alphabet.patterns.end(), pattern);
  return found == alphabet.patterns.end() ? -1 : static_cast<int>(found - alphabet.patterns.begin());
}

std::optional<Characters> divide(const Symbology& symbology, const Widths& widths) {
  Characters characters;
  const int count = static_cast<int>(widths.size());
  for (int index = 0, first = 0; index < kMaxCharacters; ++index) {
    const bool stops = symbology.mayStopAt(index) && first + symbology.stop->elements == count;
    const Alphabet* alphabet = stops ? symbology.stop : symbology.alphabetAt(index);
    if (alphabet == nullptr || first + alphabet->elements > count) break;
    const int value = valueAt(symbology, *alphabet, widths, first);
    if (value < 0) break;
    characters.values.push_back(value);
    characters.firstElements.push_back(first);
    if (stops) return characters;
    first += alphabet->elements + (symbology.gaps ? 1 : 0);
  }
  return std::nullopt;
}

std::vector<Interpretation> interpretAll(const Symbol& symbol, const Options& options) {
  std::vector<Interpretation> results;
  const auto all = symbologies();
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Symbology& symbology = *all[i];
    if (symbology.role == Role::AddOn || symbology.role == Role::BottomRow) continue;
    auto characters = divide(symbology, symbol.widths());
    if (!characters) continue;
    if (symbology.role == Role::TopRow) {
      const auto bottom = divide(*all[i + 1], symbol.rows.back().widths);
      if (!bottom) continue;
      characters->values.insert(characters->values.end(), bottom->values.begin(), bottom->values.end());
    }
    results.push_back(symbology.interpret(characters->values, options));
  }
  return results;
}

Pattern randomPattern(const Alphabet& alphabet, Random& random) {
  if (alphabet.valueOf == nullptr) return random.pick(alphabet.patterns);
  for (;;) {
    Pattern pattern = 0;
    for (int i = 0; i < alphabet.elements; ++i) pattern = pattern << 4 | 1;
    for (int i = alphabet.elements; i < alphabet.modules; ++i) {
      pattern += Pattern{1} << 4 * random.integer(0, alphabet.elements - 1);
    }
    if (alphabet.valueOf(pattern) >= 0) return pattern;
  }
}

void misprint(Symbol& symbol, Random& random) {
  for (const Symbology* symbology : symbologies()) {
    const auto characters = divide(*symbology, symbol.widths());
    if (!characters || symbology->checkBits == 0) continue;
    for (;;) {
      const int index = random.integer(1, static_cast<int>(characters->values.size()) - 2);
      const Alphabet& alphabet = *symbology->alphabetAt(index);
      const Pattern pattern = randomPattern(alphabet, random);
      auto values = characters->values;
      values[index] = valueIn(alphabet, pattern);
      if (symbology->interpret(values, {}).failure != Failure::CheckDigit) continue;
      for (int i = 0; i < alphabet.elements; ++i) {
        symbol.rows.front().widths[characters->firstElements[index] + i] =
            elementOf(pattern, alphabet.elements, i);
      }
      return;
    }
  }
  throw std::invalid_argument("The symbol has no check character.");
}

}  // namespace synthesis
