#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>

#include "guardbar/barcode.hpp"
#include "guardbar/format.hpp"

namespace guardbar {

/// A character's elements (its bars and spaces in turn), one hexadecimal digit each, from the left:
/// 0x3211 is 3, 2, 1 and 1 modules. In a two-width format 1 is narrow and 2 is wide.
using Pattern = std::uint64_t;
/// A character's number in its alphabet.
using Value = std::uint32_t;

constexpr int kMaxElements = 16;
constexpr int kMaxCharacters = 96;
/// In modules: the widest bar or space of any format, which is in a DataBar finder.
constexpr int kWidestElement = 9;

constexpr int elementOf(Pattern pattern, int elements, int index) {
  return static_cast<int>((pattern >> (4 * (elements - 1 - index))) & 0xF);
}

constexpr int elementsIn(Pattern pattern) { return (64 - std::countl_zero(pattern) + 3) / 4; }

constexpr Pattern mirrored(Pattern pattern) {
  Pattern result = 0;
  for (; pattern != 0; pattern >>= 4) result = result << 4 | (pattern & 0xF);
  return result;
}

/// The characters that may stand in one place of a symbol. Colours are not given: a symbol starts with a
/// bar, and they alternate from there.
struct Alphabet {
  /// Of its first pattern. Later ones of the same width may have fewer, by an even number.
  int elements = 0;
  /// A character's value is its index. Patterns of one total width stand together.
  std::span<const Pattern> patterns{};
  /// A start, stop, guard or finder: it shows where the characters are, and has few rivals or none.
  bool isGuard = false;
  /// The name of each run of ten values, where a digit has several forms. Only the inspector reads it.
  const char* sets = "";
  /// Alphabets too large to list give their width and a rule instead, which returns -1 for no character.
  int modules = 0;
  int (*valueOf)(Pattern) = nullptr;

  [[nodiscard]] constexpr int fewestElements() const {
    return patterns.empty() ? elements : elementsIn(patterns.back());
  }
  /// The width of a character in modules, in a format of whole modules.
  [[nodiscard]] constexpr int width() const {
    if (patterns.empty()) return modules;
    int sum = 0;
    for (int i = 0; i < elements; ++i) sum += elementOf(patterns[0], elements, i);
    return sum;
  }
};

template <Pattern kPattern>
inline constexpr std::array kOnlyPattern{kPattern};

/// The alphabet of a start, stop or guard that has only one form.
template <Pattern kPattern>
inline constexpr Alphabet kGuard{
    .elements = elementsIn(kPattern), .patterns = kOnlyPattern<kPattern>, .isGuard = true};

struct Interpretation {
  Failure failure = Failure::None;
  Content content{};  ///< Filled as far as it can be after a failure too.
  int expectedCheck = -1;
  int foundCheck = -1;
  /// Whether a piece of a longer symbol could look like this, so that only its quiet zones show it is whole.
  bool mayBePiece = false;
  /// It is one row of a stacked symbol, and has no content until it is joined with the others.
  bool isRow = false;
  /// Whether a row of a stacked symbol of another format begins like this.
  bool mayBeForeignRow = false;
  /// Whether its elements may be another valid symbol, read backwards with bars and spaces exchanged.
  bool isTwoFaced = false;

  /// Records a check value, and fails when it is wrong. Returns whether it is right.
  bool check(int expected, int found) {
    expectedCheck = expected;
    foundCheck = found;
    if (expected != found) failure = Failure::CheckDigit;
    return expected == found;
  }
};

/// The values of a symbol's characters, guards and stop included.
using Values = std::span<const Value>;

enum class Role : std::uint8_t {
  Symbol,
  Retail,  ///< A symbol that an add-on may follow.
  AddOn,   ///< Looked for only beside a retail symbol; its digits are its text.
  Row,     ///< Never more than a row of a stacked symbol.
};

/// What shows a reader where a symbol is.
enum class FoundBy : std::uint8_t {
  QuietZones,  ///< A blank at each end.
  Finders,     ///< Patterns among its characters. Its outer bars may touch other print.
};

/// All that the readers know of a format. A symbol is `head`, then `body` in a cycle, then `stop`.
struct Symbology {
  FormatSet formats;  ///< It is looked for when one of these is enabled.
  Role role = Role::Symbol;
  /// Of what may be a row: the symbol whose characters its own and the other rows' are, less their guards.
  const Symbology* whole = nullptr;
  std::span<const Alphabet* const> head{};
  std::span<const Alphabet* const> body{};  ///< Empty in a format of fixed length.
  const Alphabet* stop = nullptr;
  /// In place of `stop`, where that depends on the place in the cycle: null where a symbol cannot stop.
  std::span<const Alphabet* const> stopsInBody{};
  int minBody = 0;         ///< The fewest characters between `head` and `stop`.
  bool twoWidths = false;  ///< Narrow and wide elements, at a ratio of 2 to 3, in place of whole modules.
  bool gaps = false;       ///< A space of no set width parts the characters.
  /// Its characters may be printed all of one width, with two wide elements or three.
  bool mayBeEven = false;
  FoundBy foundBy = FoundBy::QuietZones;
  /// Though found by finders, it has a blank after it, without which it may be a piece.
  bool endsInSpace = false;
  /// Its characters are so alike that, heavily blurred, they fit the sharp bars of other formats.
  bool isMonotonous = false;
  /// How much wider its module is than that of other formats whose light varies as fast.
  float narrowness = 1;
  float checkBits = 0;  ///< Minus log2 of the chance that misread characters pass `interpret`.
  /// Checks the values and turns them into text. Any values from the right alphabets are valid input.
  Interpretation (*interpret)(Values, const Options&) = nullptr;

  /// The alphabet of the character at `index` unless the symbol stops there; null where it must stop.
  [[nodiscard]] const Alphabet* alphabetAt(int index) const {
    const int inBody = index - static_cast<int>(head.size());
    if (inBody < 0) return head[index];
    return body.empty() ? nullptr : body[inBody % body.size()];
  }
  [[nodiscard]] bool hasQuietZones() const { return foundBy == FoundBy::QuietZones; }
  /// The stop pattern that may stand at `index`, or null.
  [[nodiscard]] const Alphabet* stopAt(int index) const {
    const int inBody = index - static_cast<int>(head.size());
    if (inBody < minBody) return nullptr;
    return stopsInBody.empty() ? stop : stopsInBody[inBody % stopsInBody.size()];
  }
  /// The width of a symbol of fixed length in modules, or 0.
  [[nodiscard]] int fixedModules() const {
    if (!body.empty()) return 0;
    int modules = stop->width();
    for (const Alphabet* alphabet : head) modules += alphabet->width();
    return modules;
  }
  /// The index of the first character that is chosen from a list. In a format found by finders, that is one.
  [[nodiscard]] int firstFinder() const {
    int index = 0;
    while (alphabetAt(index)->patterns.size() <= 1) ++index;
    return index;
  }
  /// Whether a search for symbols of a role takes this in. One for `Symbol` takes in all but add-ons.
  [[nodiscard]] bool isSoughtAs(Role sought) const {
    return sought == Role::Row ? whole != nullptr : (role == Role::AddOn) == (sought == Role::AddOn);
  }
};

/// Every description, the most often met first.
std::span<const Symbology* const> symbologies();

}  // namespace guardbar
