// GS1 DataBar Expanded and Expanded Stacked (ISO/IEC 24724).
#include <array>

#include "content/gs1.hpp"
#include "linear/symbology/databar_character.hpp"
#include "linear/symbology/databar_expanded_text.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

constexpr std::array<DataBarCharacters::Group, 5> kGroups{
    {{12, 7, 87, 4}, {10, 5, 52, 20}, {8, 4, 30, 52}, {6, 3, 10, 104}, {4, 1, 1, 204}}};
constexpr DataBarCharacters kCharacters{.modules = 17, .groups = kGroups};

/// Finders A to F. Every second one in a symbol is mirrored.
constexpr std::array<Pattern, 6> kFinders{0x18411, 0x36411, 0x34611, 0x32811, 0x26511, 0x22911};
constexpr auto kMirroredFinders = allMirrored(kFinders);
constexpr Alphabet kFinder{.elements = 5, .patterns = kFinders, .isGuard = true};
constexpr Alphabet kMirroredFinder{.elements = 5, .patterns = kMirroredFinders, .isGuard = true};

/// The finders of a symbol that has 2, 3, ... 11 of them.
constexpr std::array<const char*, 10> kFinderOrders{
    "AA", "ABB", "ACBD", "AEBDC", "AEBDDF", "AEBDEFF", "AABBCCDD", "AABBCCDEE", "AABBCCDEFF", "AABBCDDEEFF"};

constexpr int kModulus = 211;
constexpr int kLeastCharacters = 4;
constexpr int kMostCharacters = 22;

/// The values between a row's guards come in threes: a character, a finder and (except at the symbol's very
/// end) a character.
struct Row {
  Values values;

  explicit Row(Values withGuards) : values(withGuards.subspan(1, withGuards.size() - 2)) {}
  [[nodiscard]] int size() const { return static_cast<int>(values.size()); }
  [[nodiscard]] int finders() const { return (size() + 1) / 3; }
  [[nodiscard]] int characters() const { return size() - finders(); }

  /// Whether it can stand in a symbol of `total` characters, from the finder at `place` on.
  [[nodiscard]] bool standsAt(int place, int total) const {
    const std::size_t order = (total + 1) / 2 - 2;
    if (order >= kFinderOrders.size() || size() % 3 == 1) return false;
    const int end = 2 * place + characters();
    if (end > total || (end < total && end % 2 == 1)) return false;
    for (int i = 0; i < finders(); ++i) {
      if (static_cast<int>(values[3 * i + 1]) != kFinderOrders[order][place + i] - 'A') return false;
    }
    return true;
  }
};

/// A row after the first, whose first finder stands at `firstPlace` or an even number of places later.
Interpretation interpretLaterRow(Row row, int firstPlace) {
  Interpretation result{.failure = Failure::UnreadableCharacter, .isRow = true};
  for (int total = kLeastCharacters; total <= kMostCharacters; ++total) {
    for (int place = firstPlace; 2 * place < total; place += 2) {
      if (row.standsAt(place, total)) result.failure = Failure::None;
    }
  }
  return result;
}

/// Only the first row begins with finder A. Its first character is the check character, which also gives the
/// number of characters.
Interpretation interpret(Values values, const Options& /*options*/) {
  const Row row(values);
  if (row.values[1] != 0) return interpretLaterRow(row, 2);

  Interpretation result{.failure = Failure::UnreadableCharacter};
  result.content.format = Format::DataBarExpanded;
  const auto check = static_cast<int>(row.values[0]);
  const int total = check / kModulus + kLeastCharacters;
  if (total > row.characters() && row.standsAt(0, total)) return {.isRow = true};
  if (row.characters() < kLeastCharacters || !row.standsAt(0, row.characters())) return result;

  ExpandedData data;
  int sum = 0;
  for (int i = 2; i < row.size(); ++i) {
    if (i % 3 == 1) continue;
    const auto value = static_cast<int>(row.values[i]);
    if (value >= 1 << kExpandedCharacterBits) return result;
    // The weights go by the finder beside the character, which way it faces, and the side.
    const int place = i / 3;
    const auto finder = static_cast<int>(row.values[3 * place + 1]);
    sum += kCharacters.weightedSum(value, 4 * finder + 2 * (place % 2) + (i % 3 == 2 ? 0 : -1), kModulus);
    data.push(static_cast<std::uint16_t>(value));
  }
  if (!result.check(kModulus * (row.characters() - kLeastCharacters) + sum % kModulus, check)) return result;
  if (!decodeExpandedText(data, result.content)) return result;

  result.failure = Failure::None;
  // No other order of finders is the same backwards.
  result.isTwoFaced = row.characters() == kLeastCharacters;
  result.content.symbologyIdentifier.append("]e0");
  result.content.gtin = gtinIn(result.content.text.view(), true);
  return result;
}

constexpr const Alphabet* kLeft = &kForward<kCharacters>;
constexpr const Alphabet* kRight = &kBackward<kCharacters>;
/// A guard is a narrow bar and a narrow space, in the order that keeps the colours in turn. Where the space
/// is outermost, it is part of the paper.
constexpr const Alphabet* kBar = &kGuard<0x1>;
constexpr const Alphabet* kBarAndSpace = &kGuard<0x11>;
constexpr std::array kHeads{kBar, kBarAndSpace};
/// Each holds one and a half cycles, so that the cycle of a row that begins at an odd finder is a part of it.
constexpr std::array kBody{kLeft, &kFinder, kRight, kLeft, &kMirroredFinder, kRight, kLeft, &kFinder, kRight};
constexpr std::array<const Alphabet*, kBody.size()> kStops{kBarAndSpace, nullptr,      kBar,    kBar, nullptr,
                                                           kBarAndSpace, kBarAndSpace, nullptr, kBar};
constexpr float kCheckBits = 7.7F;

}  // namespace

constexpr Symbology kDataBarExpanded{.formats = {Format::DataBarExpanded},
                                     .whole = &kDataBarExpanded,
                                     .head = std::span(kHeads).first(1),
                                     .body = std::span(kBody).first(6),
                                     .stopsInBody = std::span(kStops).first(6),
                                     .minBody = 2,
                                     .foundBy = FoundBy::Finders,
                                     .checkBits = kCheckBits,
                                     .interpret = interpret};

constexpr Symbology kDataBarExpandedOddRow{
    .formats = {Format::DataBarExpanded},
    .role = Role::Row,
    .whole = &kDataBarExpanded,
    .head = std::span(kHeads).last(1),
    .body = std::span(kBody).last(6),
    .stopsInBody = std::span(kStops).last(6),
    .minBody = 2,
    .foundBy = FoundBy::Finders,
    .checkBits = kCheckBits,
    .interpret = [](Values values, const Options& /*options*/) { return interpretLaterRow(Row(values), 1); }};

}  // namespace guardbar
