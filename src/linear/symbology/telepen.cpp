// Telepen (AIM Europe USS Telepen).
#include <algorithm>
#include <array>

#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

constexpr int kLetters = 128;

/// A letter is seven bits and an even parity bit, the lowest first, in 16 modules. A bar and a space of 1 and
/// 1 stand for 1, of 3 and 1 for 00, of 3 and 3 for 010, and of 1 and 3 in turn for 01 and for 10.
constexpr Pattern patternOf(unsigned letter) {
  unsigned bits = letter | (std::popcount(letter) % 2) << 7 | 1U << 8;  // The top bit marks the end.
  Pattern pattern = 0;
  for (bool isOpen = false; bits > 1;) {
    const bool isOne = isOpen ? (bits & 3) == 3 : (bits & 1) == 1;
    const bool isThree = !isOpen && (bits & 7) == 0b010;
    const bool isZeros = !isOpen && (bits & 3) == 0;
    pattern = pattern << 8 | (isOne ? 0x11 : isThree ? 0x33 : isZeros ? 0x31 : 0x13);
    bits >>= isOne ? 1 : isThree ? 3 : 2;
    if (!isOne && !isThree && !isZeros) isOpen = !isOpen;
  }
  return pattern;
}

/// The letter of each value. An alphabet lists the patterns with the most elements first.
constexpr auto kLetterOfValue = [] {
  std::array<std::uint8_t, kLetters> letters{};
  int count = 0;
  for (int elements = kMaxElements; elements > 0; elements -= 2) {
    for (int letter = 0; letter < kLetters; ++letter) {
      if (elementsIn(patternOf(letter)) == elements) letters[count++] = letter;
    }
  }
  return letters;
}();

constexpr auto kPatterns = [] {
  std::array<Pattern, kLetters> patterns{};
  for (int value = 0; value < kLetters; ++value) patterns[value] = patternOf(kLetterOfValue[value]);
  return patterns;
}();
constexpr Alphabet kData{.elements = kMaxElements, .patterns = kPatterns};

/// In the numeric mode: the letter that returns to ASCII, then those for "0X" to "9X", and for "00" to "99".
constexpr int kEscape = 16;
constexpr int kFirstSingle = 17;
constexpr int kFirstPair = 27;
constexpr int kDelete = 127;

/// Returns false at a letter that stands for no digits, or when the text is full.
bool appendNumeric(std::string_view letters, Content& content) {
  for (; !letters.empty(); letters.remove_prefix(1)) {
    const int letter = static_cast<std::uint8_t>(letters[0]);
    if (letter == kEscape) return content.text.append({letters.data() + 1, letters.size() - 1});
    if (letter < kFirstSingle || letter == kDelete) return false;
    const bool isPair = letter >= kFirstPair;
    content.text.push(static_cast<char>('0' + (isPair ? (letter - kFirstPair) / 10 : letter - kFirstSingle)));
    if (!content.text.push(static_cast<char>(isPair ? '0' + (letter - kFirstPair) % 10 : 'X'))) return false;
  }
  return true;
}

Interpretation interpret(Values values, const Options& options) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Telepen;
  FixedString<kMaxCharacters> letters;
  int sum = 0;
  for (const int value : values.subspan(1, values.size() - 3)) {
    letters.push(static_cast<char>(kLetterOfValue[value]));
    sum += kLetterOfValue[value];
  }
  const bool isUnprintable = std::any_of(letters.begin(), letters.end(), [](char one) { return one < ' '; });
  const bool mayBeNumeric = options.telepenMode == TelepenMode::Numeric ||
                            (options.telepenMode == TelepenMode::Auto && isUnprintable);
  const bool isNumeric = mayBeNumeric && appendNumeric(letters.view(), content) && !content.text.empty();
  if (!isNumeric) {
    content.text.clear();
    content.text.append(letters.view());
    if (options.telepenMode == TelepenMode::Numeric) result.failure = Failure::UnreadableCharacter;
  }
  content.symbologyIdentifier.append(isNumeric ? "]B1" : "]B0");
  result.check((kDelete - sum % kDelete) % kDelete, kLetterOfValue[values[values.size() - 2]]);
  return result;
}

constexpr std::array kHead{&kGuard<patternOf('_')>};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kTelepen{.formats = {Format::Telepen},
                             .head = kHead,
                             .body = kBody,
                             .stop = &kGuard<(patternOf('z') >> 4)>,
                             .minBody = 2,
                             .checkBits = 7,
                             .interpret = interpret};

}  // namespace guardbar
