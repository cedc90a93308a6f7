// Industrial 2 of 5, and IATA 2 of 5, which differs only in its start and stop.
#include <array>

#include "content/gtin.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// Two of a digit's five bars are wide. All spaces are narrow.
constexpr std::array<Pattern, 10> kPatterns{0x1111212111, 0x2111111121, 0x1121111121, 0x2121111111,
                                            0x1111211121, 0x2111211111, 0x1121211111, 0x1111112121,
                                            0x2111112111, 0x1121112111};
constexpr Alphabet kDigit{.elements = 10, .patterns = kPatterns};

Interpretation interpret(Values values, const Options& options, std::string_view identifier) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::Industrial2Of5;
  content.symbologyIdentifier.append(identifier);
  for (const int digit : values.subspan(1, values.size() - 2)) content.text.push('0' + digit);
  if (options.industrialCheckDigit)
    result.check(gtinCheckDigit({content.text.data(), values.size() - 3}), content.text.back() - '0');
  result.mayBePiece = true;  // The start and stop patterns also occur inside the data.
  return result;
}

Interpretation interpretIndustrial(Values values, const Options& options) {
  return interpret(values, options, "]S0");
}

Interpretation interpretIata(Values values, const Options& options) {
  return interpret(values, options, options.industrialCheckDigit ? "]R1" : "]R0");
}

constexpr std::array kIndustrialHead{&kGuard<0x212111>};
constexpr std::array kIataHead{&kGuard<0x1111>};
constexpr std::array kBody{&kDigit};
/// Any fewer turn up by chance in other bars.
constexpr int kFewestDigits = 4;
/// Four elements in five are narrow.
constexpr float kNarrowness = 1.25F;

}  // namespace

constexpr Symbology kIndustrial2Of5{.formats = {Format::Industrial2Of5},
                                    .head = kIndustrialHead,
                                    .body = kBody,
                                    .stop = &kGuard<0x21112>,
                                    .minBody = kFewestDigits,
                                    .twoWidths = true,
                                    .isMonotonous = true,
                                    .narrowness = kNarrowness,
                                    .interpret = interpretIndustrial};

constexpr Symbology kIata2Of5{.formats = {Format::Industrial2Of5},
                              .head = kIataHead,
                              .body = kBody,
                              .stop = &kGuard<0x211>,
                              .minBody = kFewestDigits,
                              .twoWidths = true,
                              .isMonotonous = true,
                              .narrowness = kNarrowness,
                              .interpret = interpretIata};

}  // namespace guardbar
