// Interleaved 2 of 5 and ITF-14 (ISO/IEC 16390).
#include <array>

#include "content/gtin.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// A character is two digits: the bars carry the tens and the spaces the units.
constexpr auto kPatterns = [] {
  constexpr std::array<Pattern, 10> kDigits{0x11221, 0x21112, 0x12112, 0x22111, 0x11212,
                                            0x21211, 0x12211, 0x11122, 0x21121, 0x12121};
  std::array<Pattern, 100> pairs{};
  for (int pair = 0; pair < 100; ++pair) {
    for (int i = 0; i < 5; ++i) {
      pairs[pair] =
          pairs[pair] << 8 | elementOf(kDigits[pair / 10], 5, i) << 4 | elementOf(kDigits[pair % 10], 5, i);
    }
  }
  return pairs;
}();

constexpr Alphabet kPair{.elements = 10, .patterns = kPatterns};

/// Shorter symbols turn up by chance in other bars, so they are read only when asked for.
constexpr int kDefaultMinLength = 6;

bool isAllowed(int length, const Options& options) {
  if (length > kMaxItfLength) return false;
  return options.itfLengths.none() ? length >= kDefaultMinLength : options.itfLengths[length];
}

Interpretation interpret(Values values, const Options& options) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Itf;
  for (const int pair : values.subspan(1, values.size() - 2)) {
    content.text.push('0' + pair / 10);
    content.text.push('0' + pair % 10);
  }
  if (!isAllowed(content.text.size(), options)) result.failure = Failure::UnreadableCharacter;

  const bool isGtin = content.text.size() == 14 && hasGtinCheckDigit(content.text.view());
  if (isGtin) content.gtin.append(content.text.view());
  content.symbologyIdentifier.append(isGtin ? "]I1" : "]I0");
  result.mayBePiece = true;  // The start and stop patterns also occur inside the data.
  return result;
}

constexpr std::array kHead{&kGuard<0x1111>};
constexpr std::array kBody{&kPair};

}  // namespace

constexpr Symbology kItf{.formats = {Format::Itf},
                         .head = kHead,
                         .body = kBody,
                         .stop = &kGuard<0x211>,
                         .minBody = 1,
                         .twoWidths = true,
                         .interpret = interpret};

}  // namespace guardbar
