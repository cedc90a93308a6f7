// EAN-13, UPC-A, EAN-8, UPC-E and their add-ons (ISO/IEC 15420).
#include <algorithm>
#include <array>

#include "content/gtin.hpp"
#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// Sets L and R share these widths and differ in colour. Set G, values 10 to 19, is their mirror image.
constexpr auto kDigits = [] {
  std::array<Pattern, 20> digits{0x3211, 0x2221, 0x2122, 0x1411, 0x1132,
                                 0x1231, 0x1114, 0x1312, 0x1213, 0x3112};
  for (int digit = 0; digit < 10; ++digit) digits[10 + digit] = mirrored(digits[digit]);
  return digits;
}();

constexpr const Alphabet& kEnd = kGuard<0x111>;
constexpr const Alphabet& kMiddle = kGuard<0x11111>;
constexpr const Alphabet& kUpcEEnd = kGuard<0x111111>;
constexpr const Alphabet& kAddOnStart = kGuard<0x112>;
constexpr const Alphabet& kDelineator = kGuard<0x11>;
constexpr Alphabet kLG{.elements = 4, .patterns = kDigits, .sets = "LG"};
constexpr Alphabet kL{.elements = 4, .patterns = std::span(kDigits).first(10), .sets = "L"};
constexpr Alphabet kR{.elements = 4, .patterns = std::span(kDigits).first(10), .sets = "R"};

/// One bit a digit, from the left, set for G. Indexed by the digit that the order stands for.
using ParityTable = std::array<std::uint8_t, 10>;
constexpr ParityTable kFirstDigitParity{0b000000, 0b001011, 0b001101, 0b001110, 0b010011,
                                        0b011001, 0b011100, 0b010101, 0b010110, 0b011010};
constexpr ParityTable kUpcECheckParity{0b111000, 0b110100, 0b110010, 0b110001, 0b101100,
                                       0b100110, 0b100011, 0b101010, 0b101001, 0b100101};
constexpr ParityTable kEan5CheckParity{0b11000, 0b10100, 0b10010, 0b10001, 0b01100,
                                       0b00110, 0b00011, 0b01010, 0b01001, 0b00101};

int digitOfParity(const ParityTable& table, int parity) {
  const auto digit = static_cast<int>(std::find(table.begin(), table.end(), parity) - table.begin());
  return digit == static_cast<int>(table.size()) ? -1 : digit;
}

char letterOf(int digit) { return digit < 0 ? '?' : static_cast<char>('0' + digit); }

/// Appends every `stride`th value as a digit, and returns their parity bits.
int appendDigits(Values values, Content& content, std::size_t stride = 1) {
  int parity = 0;
  for (std::size_t i = 0; i < values.size(); i += stride) {
    content.text.push(letterOf(values[i] % 10));
    parity = parity << 1 | values[i] / 10;
  }
  return parity;
}

void checkGtin(std::string_view digits, Interpretation& result) {
  result.check(gtinCheckDigit(digits.substr(0, digits.size() - 1)), digits.back() - '0');
  result.content.gtin = paddedGtin(digits);
  result.content.symbologyIdentifier.append(result.content.format == Format::Ean8 ? "]E4" : "]E0");
}

Interpretation interpretEan13(Values values, const Options& options) {
  Interpretation result;
  Content& content = result.content;
  content.text.push('?');
  const int first = digitOfParity(kFirstDigitParity, appendDigits(values.subspan(1, 6), content));
  appendDigits(values.subspan(8, 6), content);
  content.text[0] = letterOf(first);
  if (first < 0) {
    result.failure = Failure::Parity;
    return result;
  }
  checkGtin(content.text.view(), result);
  if (first == 0 && options.formats.has(Format::UpcA)) {
    content.format = Format::UpcA;
    content.text.erase(0);
  }
  return result;
}

Interpretation interpretEan8(Values values, const Options& /*options*/) {
  Interpretation result;
  result.content.format = Format::Ean8;
  appendDigits(values.subspan(1, 4), result.content);
  appendDigits(values.subspan(6, 4), result.content);
  checkGtin(result.content.text.view(), result);
  result.mayBePiece = true;  // The middle of a UPC-A has the same form.
  return result;
}

/// The UPC-A that eight UPC-E digits abbreviate. The seventh says where the zeros go.
FixedString<12> expandUpcE(std::string_view digits) {
  const int rule = digits[6] - '0';
  constexpr std::array<std::string_view, 4> kLayouts{"0126....3457", "0123.....457", "01234.....57",
                                                     "012345....67"};
  FixedString<12> expanded;
  for (const char source : kLayouts[std::clamp(rule - 2, 0, 3)]) {
    expanded.push(source == '.' ? '0' : digits[source - '0']);
  }
  return expanded;
}

Interpretation interpretUpcE(Values values, const Options& /*options*/) {
  Interpretation result;
  Content& content = result.content;
  content.format = Format::UpcE;
  content.text.push('0');
  const int parity = appendDigits(values.subspan(1, 6), content);
  int check = digitOfParity(kUpcECheckParity, parity);
  if (check < 0) {  // Number system 1 swaps L and G.
    content.text[0] = '1';
    check = digitOfParity(kUpcECheckParity, parity ^ 0b111111);
  }
  content.text.push(letterOf(check));
  if (check < 0) {
    result.failure = Failure::Parity;
    return result;
  }
  checkGtin(expandUpcE(content.text.view()).view(), result);
  // The left half of an EAN-13 has the parity of number system 1.
  result.mayBePiece = content.text[0] == '1';
  return result;
}

Interpretation interpretEan2(Values values, const Options& /*options*/) {
  Interpretation result;
  const int parity = appendDigits(values.subspan(1), result.content, 2);
  result.check((values[1] % 10 * 10 + values[3] % 10) % 4, parity);
  result.mayBePiece = true;
  return result;
}

Interpretation interpretEan5(Values values, const Options& /*options*/) {
  Interpretation result;
  const int parity = appendDigits(values.subspan(1), result.content, 2);
  int sum = 0;
  for (int i = 0; i < 5; ++i) sum += (i % 2 == 0 ? 3 : 9) * (result.content.text[i] - '0');
  result.check(sum % 10, digitOfParity(kEan5CheckParity, parity));
  return result;
}

constexpr std::array kEan13Head{&kEnd,    &kLG, &kLG, &kLG, &kLG, &kLG, &kLG,
                                &kMiddle, &kR,  &kR,  &kR,  &kR,  &kR,  &kR};
constexpr std::array kEan8Head{&kEnd, &kL, &kL, &kL, &kL, &kMiddle, &kR, &kR, &kR, &kR};
constexpr std::array kAddOnHead{&kAddOnStart, &kLG,         &kDelineator, &kLG,        &kDelineator,
                                &kLG,         &kDelineator, &kLG,         &kDelineator};
constexpr FormatSet kRetail{Format::Ean13, Format::UpcA, Format::UpcE};

}  // namespace

constexpr Symbology kEan13{.formats = {Format::Ean13, Format::UpcA},
                           .role = Role::Retail,
                           .head = kEan13Head,
                           .stop = &kEnd,
                           .checkBits = 6,
                           .interpret = interpretEan13};

constexpr Symbology kEan8{.formats = {Format::Ean8},
                          .head = kEan8Head,
                          .stop = &kEnd,
                          .checkBits = 3.3F,
                          .interpret = interpretEan8};

constexpr Symbology kUpcE{.formats = {Format::UpcE},
                          .role = Role::Retail,
                          .head = std::span(kEan13Head).first(7),
                          .stop = &kUpcEEnd,
                          .checkBits = 3.3F,
                          .interpret = interpretUpcE};

constexpr Symbology kEan5{.formats = kRetail,
                          .role = Role::AddOn,
                          .head = kAddOnHead,
                          .stop = &kLG,
                          .checkBits = 3.3F,
                          .interpret = interpretEan5};

constexpr Symbology kEan2{.formats = kRetail,
                          .role = Role::AddOn,
                          .head = std::span(kAddOnHead).first(3),
                          .stop = &kLG,
                          .checkBits = 2,
                          .interpret = interpretEan2};

}  // namespace guardbar
