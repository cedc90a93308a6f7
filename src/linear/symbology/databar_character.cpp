#include "linear/symbology/databar_character.hpp"

#include "content/gtin.hpp"

namespace guardbar {
namespace {

constexpr int kMostInSubset = 7;  ///< Of the 14 elements of a Limited character.
/// The widest odd and the widest even element of a group add up to this many modules.
constexpr int kWidestPair = 9;
using Widths = std::array<int, kMostInSubset>;

/// Pascal's triangle, as far as the widest subset needs it.
constexpr auto kChoose = [] {
  std::array<std::array<std::uint16_t, kMostInSubset + 1>, 20> choose{};
  for (std::size_t n = 0; n < choose.size(); ++n) {
    choose[n][0] = 1;
    for (int k = 1; n > 0 && k <= kMostInSubset; ++k) choose[n][k] = choose[n - 1][k - 1] + choose[n - 1][k];
  }
  return choose;
}();

/// The ways to share out `modules` so that each element has from 1 to `widest`, by inclusion and exclusion of
/// the elements that have more.
int waysToShare(int modules, int elements, int widest) {
  if (elements == 0) return modules == 0 ? 1 : 0;
  int ways = 0;
  for (int tooWide = 0; tooWide <= elements && modules >= elements; ++tooWide, modules -= widest)
    ways += (tooWide % 2 == 0 ? 1 : -1) * kChoose[elements][tooWide] * kChoose[modules - 1][elements - 1];
  return ways;
}

/// The rule for a character's odd or even elements, or for what is left of them. The allowed widths are
/// ranked as words are in a dictionary.
struct Subset {
  int elements;
  int modules;
  int widest;
  bool needsNarrow;

  [[nodiscard]] Subset after(int width) const {
    return {elements - 1, modules - width, widest, needsNarrow && width > 1};
  }
  [[nodiscard]] int count() const {
    const int withoutNarrow = needsNarrow ? waysToShare(modules - elements, elements, widest - 1) : 0;
    return waysToShare(modules, elements, widest) - withoutNarrow;
  }
};

/// -1 when the widths, whose sum is right, are not allowed.
int rankOf(Subset subset, const Widths& widths) {
  int rank = 0;
  for (const int* width = widths.data(); subset.elements > 0; subset = subset.after(*width++)) {
    if (*width > subset.widest) return -1;
    for (int less = 1; less < *width; ++less) rank += subset.after(less).count();
  }
  return subset.needsNarrow ? -1 : rank;
}

Widths widthsOf(Subset subset, int rank) {
  Widths widths{};
  for (int* width = widths.data(); subset.elements > 0; subset = subset.after(*width++)) {
    for (*width = 1; *width < subset.widest && rank >= subset.after(*width).count(); ++*width)
      rank -= subset.after(*width).count();
  }
  return widths;
}

Subset majorOf(const DataBarCharacters& characters, DataBarCharacters::Group group) {
  return {characters.elements / 2, group.majorModules, group.majorWidest, characters.narrowInMajor};
}

Subset minorOf(const DataBarCharacters& characters, DataBarCharacters::Group group) {
  return {characters.elements / 2, characters.modules - group.majorModules, kWidestPair - group.majorWidest,
          !characters.narrowInMajor};
}

}  // namespace

int DataBarCharacters::valueOf(Pattern pattern) const {
  Widths major{};
  Widths minor{};
  int majorModules = 0;
  for (int i = 0; i < elements / 2; ++i) {
    majorModules += major[i] = elementOf(pattern, elements, 2 * i + (majorIsOdd ? 0 : 1));
    minor[i] = elementOf(pattern, elements, 2 * i + (majorIsOdd ? 1 : 0));
  }

  int firstValue = 0;
  for (const Group& group : groups) {
    if (group.majorModules == majorModules) {
      const int majorRank = rankOf(majorOf(*this, group), major);
      if (majorRank < 0 || majorRank >= group.majorCount) return -1;
      const int minorRank = rankOf(minorOf(*this, group), minor);
      if (minorRank < 0 || minorRank >= group.minorCount) return -1;
      return firstValue + majorRank * group.minorCount + minorRank;
    }
    firstValue += group.majorCount * group.minorCount;
  }
  return -1;
}

int DataBarCharacters::weightedSum(int value, int index, int modulus) const {
  Widths major{};
  Widths minor{};
  for (const Group& group : groups) {
    if (value < group.majorCount * group.minorCount) {
      major = widthsOf(majorOf(*this, group), value / group.minorCount);
      minor = widthsOf(minorOf(*this, group), value % group.minorCount);
      break;
    }
    value -= group.majorCount * group.minorCount;
  }

  int sum = 0;
  for (int i = -index * elements, weight = 1; i < elements; ++i, weight = weight * 3 % modulus) {
    if (i >= 0) sum += weight * ((i % 2 == 0) == majorIsOdd ? major : minor)[i / 2];
  }
  return sum % modulus;
}

void setDataBarGtin(std::uint64_t number, Content& content) {
  content.format = Format::DataBar;
  content.symbologyIdentifier.append("]e0");
  appendDecimal(number, 13, content);
  content.text.push('0' + gtinCheckDigit(content.text.view()));
  content.gtin.append(content.text.view());
}

}  // namespace guardbar
