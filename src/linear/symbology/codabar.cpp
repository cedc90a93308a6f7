// Codabar (EN 798).
#include <array>

#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// The first twelve have two wide elements, and the rest three.
constexpr std::array<Pattern, 16> kPatterns{0x1111122, 0x1111221, 0x1112112, 0x2211111, 0x1121121, 0x2111121,
                                            0x1211112, 0x1211211, 0x1221111, 0x2112111, 0x1112211, 0x1122111,
                                            0x2111212, 0x2121112, 0x2121211, 0x1121212};
constexpr std::string_view kLetters = "0123456789-$:/.+";
constexpr std::array<Pattern, 4> kEndPatterns{0x1122121, 0x1212112, 0x1112122, 0x1112221};

/// A, B, C or D.
constexpr Alphabet kEnd{.elements = 7, .patterns = kEndPatterns, .isGuard = true};
constexpr Alphabet kData{.elements = 7, .patterns = kPatterns};

Interpretation interpret(Values values, const Options& /*options*/) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Codabar;
  content.symbologyIdentifier.append("]F0");
  content.text.push('A' + values.front());
  for (const int value : values.subspan(1, values.size() - 2)) content.text.push(kLetters[value]);
  content.text.push('A' + values.back());
  return result;
}

constexpr std::array kHead{&kEnd};
constexpr std::array kBody{&kData};

}  // namespace

constexpr Symbology kCodabar{.formats = {Format::Codabar},
                             .head = kHead,
                             .body = kBody,
                             .stop = &kEnd,
                             .minBody = 2,  // With no check character, any fewer turn up by chance in print.
                             .twoWidths = true,
                             .gaps = true,
                             .mayBeEven = true,
                             .interpret = interpret};

}  // namespace guardbar
