#include "linear/symbology/databar_character.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using Widths = std::array<int, 4>;

/// The rule for a character's odd or even elements.
struct Subset {
  int modules;
  int widest;
  bool needsNarrow;

  /// Counts through the allowed widths in the standard's order until it meets `widths` or reaches `rank`.
  /// Returns the rank there and leaves the widths in `widths`, or returns -1 at the end.
  int seek(Widths& widths, int rank = -1) const {
    int count = 0;
    for (int a = 1; a <= widest; ++a) {
      for (int b = 1; b <= widest && a + b + 2 <= modules; ++b) {
        const int rest = modules - a - b;
        for (int c = std::max(1, rest - widest); c <= widest && c < rest; ++c) {
          const int d = rest - c;
          if (needsNarrow && a > 1 && b > 1 && c > 1 && d > 1) continue;
          if (count == rank || (a == widths[0] && b == widths[1] && c == widths[2] && d == widths[3])) {
            widths = {a, b, c, d};
            return count;
          }
          ++count;
        }
      }
    }
    return -1;
  }
};

Subset majorOf(const DataBarCharacters& characters, DataBarCharacters::Group group) {
  return {group.majorModules, group.majorWidest, characters.narrowInMajor};
}

Subset minorOf(const DataBarCharacters& characters, DataBarCharacters::Group group) {
  return {characters.modules - group.majorModules, 9 - group.majorWidest, !characters.narrowInMajor};
}

}  // namespace

int DataBarCharacters::valueOf(Pattern pattern) const {
  Widths major;
  Widths minor;
  for (int i = 0; i < 8; ++i) ((i % 2 == 0) == majorIsOdd ? major : minor)[i / 2] = elementOf(pattern, 8, i);

  int firstValue = 0;
  for (const Group& group : groups) {
    if (group.majorModules == major[0] + major[1] + major[2] + major[3]) {
      const int majorRank = majorOf(*this, group).seek(major);
      const int minorRank = minorOf(*this, group).seek(minor);
      if (majorRank < 0 || majorRank >= group.majorCount) return -1;
      if (minorRank < 0 || minorRank >= group.minorCount) return -1;
      return firstValue + majorRank * group.minorCount + minorRank;
    }
    firstValue += group.majorCount * group.minorCount;
  }
  return -1;
}

int DataBarCharacters::weightedSum(int value, int weight, int modulus) const {
  Widths major{};
  Widths minor{};
  for (const Group& group : groups) {
    if (value < group.majorCount * group.minorCount) {
      majorOf(*this, group).seek(major, value / group.minorCount);
      minorOf(*this, group).seek(minor, value % group.minorCount);
      break;
    }
    value -= group.majorCount * group.minorCount;
  }

  int sum = 0;
  for (int i = 0; i < 8; ++i) {
    sum += weight * ((i % 2 == 0) == majorIsOdd ? major : minor)[i / 2];
    weight = weight * 3 % modulus;
  }
  return sum % modulus;
}

}  // namespace guardbar
