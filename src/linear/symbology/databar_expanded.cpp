// GS1 DataBar Expanded in one row (ISO/IEC 24724).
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
constexpr Alphabet kFirstFinder{.elements = 5, .patterns = std::span(kFinders).first(1), .isGuard = true};
constexpr Alphabet kFinder{.elements = 5, .patterns = kFinders, .isGuard = true};
constexpr Alphabet kMirroredFinder{.elements = 5, .patterns = kMirroredFinders, .isGuard = true};

/// The finders of a symbol that has 2, 3, ... 11 of them.
constexpr std::array<const char*, 10> kFinderOrders{
    "AA", "ABB", "ACBD", "AEBDC", "AEBDDF", "AEBDEFF", "AABBCCDD", "AABBCCDEE", "AABBCCDEFF", "AABBCDDEEFF"};

/// After the guard, the values come in threes: a character, a finder and (except at the very end) a
/// character. The first character is the check character, which also gives the number of characters.
Interpretation interpret(Values values, int finderParity) {
  Interpretation result;
  result.content.format = Format::DataBarExpanded;
  result.failure = Failure::UnreadableCharacter;
  const Values row = values.subspan(1, values.size() - 2);
  const int size = static_cast<int>(row.size());
  const int finders = (size + 1) / 3;
  const int characters = size - finders;
  if (size % 3 == 1 || finders > 11 || finders % 2 != finderParity) return result;

  ExpandedData data;
  int sum = 0;
  for (int i = 1; i < size; ++i) {
    const int place = i / 3;
    const int finder = kFinderOrders[finders - 2][place] - 'A';
    if (i % 3 == 1) {
      if (row[i] != finder) return result;
      continue;
    }
    if (row[i] >= 1 << kExpandedCharacterBits) return result;
    // The weights go by the finder beside the character, which way it faces, and the side.
    const int weightRow = 4 * finder + 2 * (place % 2) + (i % 3 == 2 ? 1 : 0) - 1;
    sum += kCharacters.weightedSum(row[i], firstWeight(weightRow, 211), 211);
    data.push(row[i]);
  }
  if (!result.check(211 * (characters - 4) + sum % 211, row[0])) return result;
  if (!decodeExpandedText(data, result.content)) return result;

  result.failure = Failure::None;
  result.content.symbologyIdentifier.append("]e0");
  findGs1Gtin(result.content);
  return result;
}

constexpr const Alphabet& kLeft = kForward<kCharacters>;
constexpr const Alphabet& kRight = kBackward<kCharacters>;
constexpr std::array kHead{&kGuard<0x1>, &kLeft, &kFirstFinder, &kRight};
constexpr std::array kBody{&kLeft, &kMirroredFinder, &kRight, &kLeft, &kFinder, &kRight};
constexpr float kCheckBits = 7.7F;

}  // namespace

/// With an odd number of finders the last guard is a bar and a space.
constexpr Symbology kDataBarExpandedOdd{
    .formats = {Format::DataBarExpanded},
    .head = kHead,
    .body = kBody,
    .stop = &kGuard<0x1>,
    .minBody = 5,
    .foundBy = FoundBy::Finders,
    .checkBits = kCheckBits,
    .interpret = [](Values values, const Options& /*options*/) { return interpret(values, 1); }};

/// With an even number it is a space and a bar.
constexpr Symbology kDataBarExpandedEven{
    .formats = {Format::DataBarExpanded},
    .head = kHead,
    .body = kBody,
    .stop = &kGuard<0x11>,
    .minBody = 3,
    .foundBy = FoundBy::Finders,
    .checkBits = kCheckBits,
    .interpret = [](Values values, const Options& /*options*/) { return interpret(values, 0); }};

}  // namespace guardbar
