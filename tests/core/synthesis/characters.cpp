#include "synthesis/characters.hpp"

#include <algorithm>
#include <stdexcept>

namespace synthesis {
namespace {

using namespace guardbar;

int valueAt(const Symbology& symbology, const Alphabet& alphabet, const Widths& widths, int first,
            int elements) {
  Pattern pattern = 0;
  for (int i = first; i < first + elements; ++i) {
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

/// The characters of a stacked symbol as one row, or none. Rows after the first may be printed backwards.
std::vector<Value> joinedRows(const Symbol& symbol, const Symbology& whole) {
  std::vector<Value> values{0};
  for (const Row& row : symbol.rows) {
    if (row.isSeparator()) continue;
    std::optional<Characters> found;
    for (const Symbology* symbology : symbologies()) {
      const auto place = static_cast<int>(values.size());
      if (symbology->whole != &whole || symbology->alphabetAt(1) != whole.alphabetAt(place) ||
          symbology->alphabetAt(2) != whole.alphabetAt(place + 1))
        continue;
      found = divide(*symbology, row.widths);
      if (!found && place > 1) found = divide(*symbology, {row.widths.rbegin(), row.widths.rend()});
    }
    if (!found) return {};
    values.insert(values.end(), found->values.begin() + 1, found->values.end() - 1);
  }
  values.push_back(0);
  return values;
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
    const Alphabet* stop = symbology.stopAt(index);
    const bool stops = stop != nullptr && first + stop->elements == count;
    const Alphabet* alphabet = stops ? stop : symbology.alphabetAt(index);
    if (alphabet == nullptr) break;
    int value = -1;
    int elements = alphabet->elements + 2;
    while (value < 0 && (elements -= 2) >= alphabet->fewestElements()) {
      if (first + elements <= count) value = valueAt(symbology, *alphabet, widths, first, elements);
    }
    if (value < 0) break;
    characters.values.push_back(value);
    characters.firstElements.push_back(first);
    if (stops) return characters;
    first += elements + (symbology.gaps ? 1 : 0);
  }
  return std::nullopt;
}

std::vector<Interpretation> interpretAll(const Symbol& symbol, const Options& options) {
  std::vector<Interpretation> results;
  for (const Symbology* symbology : symbologies()) {
    if (!symbology->formats.intersects(options.formats) || symbology->role == Role::AddOn ||
        symbology->role == Role::Row)
      continue;
    const std::vector<Value> values = symbol.rows.size() > 1
                                          ? joinedRows(symbol, *symbology)
                                          : divide(*symbology, symbol.widths()).value_or(Characters{}).values;
    if (values.empty()) continue;
    if (const Interpretation result = symbology->interpret(values, options); !result.isRow)
      results.push_back(result);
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
  const Options options{.formats = FormatSet::linear() | FormatSet{symbol.format}};
  for (const Symbology* symbology : symbologies()) {
    const auto characters = divide(*symbology, symbol.widths());
    if (!characters || !symbology->formats.has(symbol.format) ||
        symbology->interpret(characters->values, options).expectedCheck < 0)
      continue;
    for (;;) {
      const int index = random.integer(1, static_cast<int>(characters->values.size()) - 2);
      const Alphabet& alphabet = *symbology->alphabetAt(index);
      const Pattern pattern = randomPattern(alphabet, random);
      auto values = characters->values;
      values[index] = valueIn(alphabet, pattern);
      if (symbology->interpret(values, options).failure != Failure::CheckDigit) continue;
      Widths& widths = symbol.rows.front().widths;
      const float wide = *std::max_element(widths.begin(), widths.end());
      Widths other(elementsIn(pattern));
      for (int i = 0; i < elementsIn(pattern); ++i) {
        other[i] = elementOf(pattern, elementsIn(pattern), i);
        if (symbology->twoWidths && other[i] > 1) other[i] = wide;
      }
      const int end = characters->firstElements[index + 1] - (symbology->gaps ? 1 : 0);
      widths.insert(widths.erase(widths.begin() + characters->firstElements[index], widths.begin() + end),
                    other.begin(), other.end());
      return;
    }
  }
  throw std::invalid_argument("The symbol has no check character.");
}

}  // namespace synthesis
