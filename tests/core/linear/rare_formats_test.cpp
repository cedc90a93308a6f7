#include <zint.h>

#include "support/reading.hpp"
#include "synthesis/characters.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

/// What exact bars say when every format is named, or "refused".
std::string textOf(const Symbol& symbol, Options options = {.formats = kEveryFormat}) {
  for (const Interpretation& result : interpretAll(symbol, options)) {
    if (result.failure == Failure::None) return std::string(result.content.text.view());
  }
  return "refused";
}

}  // namespace

TEST_CASE("The formats in no group are read by name, turned and blurred, and not otherwise", "[rare]") {
  Random random(1);
  for (const Kind kind : kRareKinds) {
    for (const float sigma : {0.1F, 0.55F}) {
      const Symbol symbol = randomSymbol(kind, random);
      CAPTURE(nameOf(kind), symbol.text, sigma);
      const Image image = Image::of(symbol, {.degrees = random.real(0, 360), .blur = {sigma}});
      checkReads(image, linesOf(symbol), {.formats = {symbol.format}});
      checkReads(image, linesOf(symbol), {.formats = kEveryFormat});
      checkReads(image, {}, {.formats = allFormatsBut(symbol.format)});
    }
  }
}

TEST_CASE("Their descriptions give the text forwards, and nothing backwards or misprinted", "[rare]") {
  Random random(2);
  for (const Kind kind : kRareKinds) {
    for (int i = 0; i < 100; ++i) {
      Symbol symbol = randomSymbol(kind, random);
      CAPTURE(nameOf(kind), symbol.text);
      REQUIRE(textOf(symbol) == symbol.text);
      Symbol backwards = symbol;
      std::reverse(backwards.rows[0].widths.begin(), backwards.rows[0].widths.end());
      REQUIRE(textOf(backwards) == "refused");
      if (kind == Kind::Pzn || kind == Kind::Code32) continue;
      misprint(symbol, random);
      REQUIRE(textOf(symbol) == "refused");
    }
  }
}

TEST_CASE("Each scheme of check digits passes its own symbols, and few others", "[rare]") {
  struct Scheme {
    int zintSymbology;
    int zintOption;
    Options options;
  };
  const FormatSet msi{Format::Msi};
  const FormatSet code11{Format::Code11};
  Random random(3);
  for (const Scheme& scheme :
       {Scheme{BARCODE_MSI_PLESSEY, 2, {.formats = msi, .msiCheck = MsiCheck::Mod1010}},
        {BARCODE_MSI_PLESSEY, 3, {.formats = msi, .msiCheck = MsiCheck::Mod11}},
        {BARCODE_MSI_PLESSEY, 4, {.formats = msi, .msiCheck = MsiCheck::Mod1110}},
        {BARCODE_CODE11, 1, {.formats = code11, .code11Check = Code11Check::One}},
        {BARCODE_CODE11, 0, {.formats = code11, .code11Check = Code11Check::Two}}}) {
    CAPTURE(scheme.zintSymbology, scheme.zintOption);
    int unchecked = 0;
    for (int i = 0; i < 100; ++i) {
      const std::string digits = random.digits(random.integer(4, 14));
      const Symbol symbol = encode(scheme.zintSymbology, digits, scheme.zintOption);
      REQUIRE(textOf(symbol, scheme.options) == symbol.text);
      const int none = scheme.zintSymbology == BARCODE_CODE11 ? 2 : 0;
      unchecked += textOf(encode(scheme.zintSymbology, digits, none), scheme.options) == "refused" ? 0 : 1;
    }
    CHECK(unchecked < 20);
  }
  const Options lax{.formats = kEveryFormat,
                    .msiCheck = MsiCheck::None,
                    .code11Check = Code11Check::None,
                    .industrialCheckDigit = false};
  for (const int zintSymbology : {BARCODE_MSI_PLESSEY, BARCODE_CODE11, BARCODE_C25IND, BARCODE_C25IATA}) {
    const Symbol symbol = encode(zintSymbology, "123459", zintSymbology == BARCODE_CODE11 ? 2 : 0);
    CHECK(textOf(symbol) == "refused");
    CHECK(textOf(symbol, lax) == "123459");
  }
}

TEST_CASE("Telepen holds all of ASCII, or pairs of digits", "[rare]") {
  const Options ascii{.formats = {Format::Telepen}, .telepenMode = TelepenMode::Ascii};
  const Options numeric{.formats = {Format::Telepen}, .telepenMode = TelepenMode::Numeric};
  for (int first = 0; first < 128; first += 16) {
    std::string text;
    for (int letter = first; letter < first + 16; ++letter) text += static_cast<char>(letter);
    const Symbol symbol = symbolOf(Kind::Telepen, text);
    checkReads(Image::of(symbol), linesOf(symbol), ascii);
  }
  CHECK(textOf(encode(BARCODE_TELEPEN_NUM, "01234567")) == "01234567");
  CHECK(textOf(encode(BARCODE_TELEPEN_NUM, "38399X"), numeric) == "38399X");
  CHECK(textOf(encode(BARCODE_TELEPEN_NUM, "3839")) == "AB");
  CHECK(textOf(encode(BARCODE_TELEPEN, "A\x10z"), numeric) == "38z");
  CHECK(textOf(encode(BARCODE_TELEPEN, "A\tB")) == "A\tB");
  CHECK(textOf(encode(BARCODE_TELEPEN, "A\tB"), numeric) == "refused");
}

TEST_CASE("A PZN or a Code 32 is a Code 39 unless it is named and its check holds", "[rare]") {
  CHECK(textOf(encode(BARCODE_CODE39, "-1234562")) == "1234562");
  CHECK(textOf(encode(BARCODE_CODE39, "-12345678")) == "12345678");
  CHECK(textOf(encode(BARCODE_CODE39, "-12345678"), {}) == "-12345678");
  CHECK(textOf(encode(BARCODE_CODE39, "-12345679")) == "-12345679");
  CHECK(textOf(encode(BARCODE_CODE39, "-12345679"), {.formats = {Format::Pzn}}) == "refused");
  CHECK(textOf(encode(BARCODE_CODE32, "01234567")) == "A012345676");
  CHECK(textOf(encode(BARCODE_CODE32, "01234567"), {}) == "0CSSBD");
  CHECK(textOf(encode(BARCODE_CODE39, "0CSSBF"), {.formats = {Format::Code32}}) == "refused");
}
