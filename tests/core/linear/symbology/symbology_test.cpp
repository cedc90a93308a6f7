// The descriptions against zint, on exact widths and without the readers.
#include <zint.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <set>

#include "linear/symbology/databar_expanded_text.hpp"
#include "linear/symbology/descriptions.hpp"
#include "synthesis/characters.hpp"
#include "synthesis/samples.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Interpretation interpretOne(const Symbol& symbol, const Options& options = {}) {
  const auto results = interpretAll(symbol, options);
  REQUIRE(results.size() == 1);
  return results.front();
}

/// The text, or "failed".
std::string textOf(const Interpretation& result) {
  return result.failure == Failure::None ? std::string(result.content.text.view()) : "failed";
}

std::string textOf(const Symbol& symbol, const Options& options = {}) {
  return textOf(interpretOne(symbol, options));
}

void requireRoundTrip(const Symbol& symbol) {
  CAPTURE(symbol.text);
  const Interpretation result = interpretOne(symbol);
  REQUIRE(textOf(result) == symbol.text);
  REQUIRE(result.content.format == symbol.format);
  REQUIRE(result.content.gtin.view() == symbol.gtin);
  REQUIRE(result.content.symbologyIdentifier.view() == symbol.identifier);
}

std::string bytesUpTo(int count) {
  std::string bytes;
  for (int byte = 0; byte < count; ++byte) bytes += static_cast<char>(byte);
  return bytes;
}

/// For what zint does not emit. The first value is the start: 0 for set A, 1 for B, 2 for C.
Interpretation interpretCode128(std::vector<Value> values) {
  int sum = 103 + values[0];
  for (std::size_t i = 1; i < values.size(); ++i) sum += static_cast<int>(i) * values[i];
  values.push_back(sum % 103);
  values.push_back(0);
  return kCode128.interpret(values, {});
}

}  // namespace

TEST_CASE("every description is well formed", "[symbology]") {
  for (const Symbology* symbology : symbologies()) {
    std::vector<const Alphabet*> alphabets(symbology->head.begin(), symbology->head.end());
    alphabets.insert(alphabets.end(), symbology->body.begin(), symbology->body.end());
    alphabets.insert(alphabets.end(), symbology->stopsInBody.begin(), symbology->stopsInBody.end());
    alphabets.push_back(symbology->stop);
    std::erase(alphabets, nullptr);
    for (const Alphabet* alphabet : alphabets) {
      REQUIRE(alphabet->elements <= kMaxElements);
      REQUIRE(alphabet->patterns.empty() == (alphabet->valueOf != nullptr));
      REQUIRE(std::set(alphabet->patterns.begin(), alphabet->patterns.end()).size() ==
              alphabet->patterns.size());
      std::vector<int> totals;
      for (const Pattern pattern : alphabet->patterns) {
        const int elements = elementsIn(pattern);
        REQUIRE((elements <= alphabet->elements && elements >= alphabet->fewestElements()));
        REQUIRE((alphabet->elements - elements) % 2 == 0);
        int total = 0;
        for (int i = 0; i < elements; ++i) total += elementOf(pattern, elements, i);
        totals.push_back(total);
      }
      REQUIRE(std::is_sorted(totals.begin(), totals.end()));
    }
  }
}

TEST_CASE("a symbol fits one description, which gives its text", "[symbology]") {
  Random random(1);
  for (const Kind kind : kAllKinds) {
    CAPTURE(nameOf(kind));
    for (int i = 0; i < 300; ++i) requireRoundTrip(randomSymbol(kind, random));
  }
}

TEST_CASE("no description accepts a symbol backwards", "[symbology]") {
  Random random(2);
  for (const Kind kind : kAllKinds) {
    for (int i = 0; i < 100; ++i) {
      Symbol symbol = randomSymbol(kind, random);
      CAPTURE(nameOf(kind), symbol.text);
      for (Row& row : symbol.rows) std::reverse(row.widths.begin(), row.widths.end());
      for (const Interpretation& result : interpretAll(symbol)) REQUIRE(result.failure != Failure::None);
    }
  }
}

TEST_CASE("a changed retail digit fails the check, which gives both digits", "[symbology]") {
  Symbol symbol = symbolOf(Kind::Ean13, "400638133393");
  REQUIRE(symbol.text == "4006381333931");
  const Widths other = symbolOf(Kind::Ean13, "400638133394").widths();
  std::copy(other.end() - 7, other.end(), symbol.rows[0].widths.end() - 7);
  const Interpretation result = interpretOne(symbol);
  CHECK(result.failure == Failure::CheckDigit);
  CHECK(result.expectedCheck == 1);
  CHECK(result.foundCheck == 8);
}

TEST_CASE("a changed character fails the check of each format that has one", "[symbology]") {
  Random random(3);
  for (const Kind kind :
       {Kind::UpcA, Kind::Ean8, Kind::Code128, Kind::Code93, Kind::DataBar, Kind::DataBarLimited}) {
    const Symbol symbol = randomSymbol(kind, random);
    for (const Symbology* symbology : symbologies()) {
      const auto characters = divide(*symbology, symbol.widths());
      for (int index = 1; characters && index + 1 < static_cast<int>(characters->values.size()); ++index) {
        if (symbology->alphabetAt(index)->patterns.size() == 1) continue;
        auto values = characters->values;
        values[index] += values[index] == 0 ? 1 : -1;
        CAPTURE(nameOf(kind), symbol.text, index);
        CHECK(symbology->interpret(values, {}).failure != Failure::None);
      }
    }
  }
}

TEST_CASE("add-ons give their digits, and fail when the parity is wrong", "[symbology]") {
  Random random(4);
  for (int i = 0; i < 200; ++i) {
    const Symbology& symbology = i % 2 == 0 ? kEan2 : kEan5;
    const std::string digits = random.digits(i % 2 == 0 ? 2 : 5);
    auto values = divide(symbology, encode(BARCODE_EANX, digits).widths()).value().values;
    REQUIRE(textOf(symbology.interpret(values, {})) == digits);
    values[1] = (values[1] + 10) % 20;
    REQUIRE(textOf(symbology.interpret(values, {})) == "failed");
  }
}

TEST_CASE("Code 128 carries every byte, through shifts, latches and FNC4", "[symbology]") {
  Random random(5);
  const std::string bytes = bytesUpTo(256);
  for (std::size_t at = 0; at < 256; at += 16)
    requireRoundTrip(symbolOf(Kind::Code128, bytes.substr(at, 16)));
  // Zint 2.11 wrongly shifts high bytes that come back after a latch, so each text has one long run at most.
  for (int i = 0; i < 1000; ++i) {
    std::string data = random.text(bytes, 1, 4);
    data += random.digits(random.integer(1, 7));
    data += random.text(bytes.substr(128), 0, 8);
    requireRoundTrip(symbolOf(Kind::Code128, data + random.text(bytes.substr(0, 128), 0, 8)));
  }
}

TEST_CASE("Code 128's function characters", "[symbology]") {
  constexpr Value kLetterA = 33;
  constexpr Value kFnc1 = 102;
  const Interpretation second = interpretCode128({1, kLetterA, kFnc1, kLetterA});
  CHECK(textOf(second) == "AA");
  CHECK(second.content.symbologyIdentifier.view() == "]C2");
  CHECK(interpretCode128({2, 12, kFnc1, 34}).content.symbologyIdentifier.view() == "]C2");

  const Interpretation later = interpretCode128({1, kLetterA, kLetterA, kFnc1, kLetterA});
  CHECK(textOf(later) ==
        "AA\x1D"
        "A");
  CHECK(later.content.symbologyIdentifier.view() == "]C0");

  constexpr Value kFnc4 = 100;
  CHECK(textOf(interpretCode128({1, kFnc4, kFnc4, kLetterA, kFnc4, kLetterA, kLetterA})) == "\301A\301");
  CHECK(textOf(interpretCode128({1, 97, kLetterA})) == "A");  // FNC2
  CHECK(textOf(interpretCode128({1, kFnc1})) == "failed");
}

TEST_CASE("Code 128 text that does not fit fails, and is never cut short", "[symbology]") {
  std::vector<Value> values(81, 2);
  CHECK(textOf(interpretCode128(values)).size() == 160);
  values.push_back(2);
  CHECK(textOf(interpretCode128(values)) == "failed");
}

TEST_CASE("the GTIN of a GS1 string is identifier 01 wherever it stands, if it checks", "[symbology]") {
  const auto gtinOf = [](const std::string& data) {
    return std::string(interpretOne(encode(BARCODE_GS1_128, data)).content.gtin.view());
  };
  CHECK(gtinOf("[01]04006381333931") == "04006381333931");
  CHECK(gtinOf("[10]AB1[17]300101[3103]000750[01]04006381333931") == "04006381333931");
  CHECK(gtinOf("[00]040063810000000017[01]04006381333931") == "04006381333931");
  CHECK(gtinOf("[01]04006381333932").empty());
  CHECK(gtinOf("[02]04006381333931").empty());
  CHECK(gtinOf("[21]0104006381333931").empty());
  CHECK(interpretOne(encode(BARCODE_CODE128, "0104006381333931")).content.gtin.empty());
}

TEST_CASE("Code 93 and full ASCII Code 39 carry every ASCII character", "[symbology]") {
  for (std::size_t at = 0; at < 128; at += 32) {
    const std::string data = bytesUpTo(128).substr(at, 32);
    requireRoundTrip(symbolOf(Kind::Code93, data));
    const Interpretation result = interpretOne(encode(BARCODE_EXCODE39, data), {.code39FullAscii = true});
    CHECK(textOf(result) == data);
    CHECK(result.content.symbologyIdentifier.view() == "]A4");
  }
}

TEST_CASE("Code 39's options", "[symbology]") {
  constexpr int kWithCheck = 1;
  CHECK(textOf(encode(BARCODE_EXCODE39, "Ab")) == "A+B");
  CHECK(textOf(encode(BARCODE_CODE39, "100%"), {.code39FullAscii = true}) == "100%");
  CHECK(textOf(encode(BARCODE_CODE39, "CODE39", kWithCheck)) == "CODE39W");
  CHECK(textOf(encode(BARCODE_CODE39, "CODE39"), {.code39CheckCharacter = true}) == "failed");
  CHECK(textOf(encode(BARCODE_CODE39, "0"), {.code39CheckCharacter = true}) == "failed");

  const Interpretation both = interpretOne(encode(BARCODE_EXCODE39, "Ab", kWithCheck),
                                           {.code39FullAscii = true, .code39CheckCharacter = true});
  CHECK(textOf(both) == "Ab");
  CHECK(both.content.symbologyIdentifier.view() == "]A7");
}

TEST_CASE("ITF's lengths and GTIN", "[symbology]") {
  CHECK(textOf(encode(BARCODE_C25INTER, "1234")) == "failed");
  Options options;
  options.itfLengths.set(4);
  CHECK(textOf(encode(BARCODE_C25INTER, "1234"), options) == "1234");
  CHECK(textOf(encode(BARCODE_C25INTER, "123456"), options) == "failed");
  CHECK(textOf(encode(BARCODE_C25INTER, std::string(80, '7'))) == std::string(80, '7'));
  CHECK(textOf(encode(BARCODE_C25INTER, std::string(82, '7'))) == "failed");
  requireRoundTrip(symbolOf(Kind::Itf, "04006381333932"));
}

TEST_CASE("each DataBar alphabet numbers its characters once each, with no gaps", "[symbology]") {
  const auto [alphabet, count] =
      GENERATE(std::pair{kDataBar.head[1], 2841}, std::pair{kDataBar.head[3], 1597},
               std::pair{kDataBarExpanded.body[0], 4192});
  std::vector<int> values;
  // A bit for each boundary between modules says whether an element ends there.
  for (unsigned ends = 0; ends < 1U << (alphabet->modules - 1); ++ends) {
    if (std::popcount(ends) != 7) continue;
    Pattern pattern = 1;
    for (int i = 0; i + 1 < alphabet->modules; ++i)
      pattern = (ends >> i & 1) != 0 ? pattern << 4 | 1 : pattern + 1;
    if (const int value = alphabet->valueOf(pattern); value >= 0) values.push_back(value);
  }
  std::sort(values.begin(), values.end());
  CHECK(std::adjacent_find(values.begin(), values.end()) == values.end());
  CHECK(static_cast<int>(values.size()) == count);
  CHECK(values.back() == count - 1);
}

TEST_CASE("DataBar Expanded's compressed fields", "[symbology]") {
  const std::string fields = GENERATE(
      "", "[3103]001750", "[3103]032767", "[3103]032768", "[3202]009999", "[3203]000001", "[3203]022767",
      "[3102]099999", "[3102]001750[11]100312", "[3205]001750[11]991231", "[3100]000001[13]000100",
      "[3202]001750[13]100312", "[3102]001750[15]100312", "[3202]012345[15]991231", "[3102]001750[17]100312",
      "[3209]001750[17]100312", "[3922]795", "[3920]1[10]A", "[3932]0401234", "[3933]9781[21]x");
  requireRoundTrip(symbolOf(Kind::DataBarExpanded, "[01]90012345678908" + fields));
}

TEST_CASE("DataBar Expanded's general text, at every length", "[symbology]") {
  constexpr std::array<std::string_view, 4> kLetterSets{"0123456789", "0123456789AB", "AMZ019*,-./",
                                                        "amzAMZ019!\"%&'()*+,-./:;<=>?_ "};
  Random random(6);
  for (int i = 0; i < 2000; ++i) {
    const std::string_view letters = random.pick(kLetterSets);
    const int longest = letters.size() == 10 ? 30 : 10;
    std::string data = "[10]" + random.text(letters, 1, longest);
    if (random.chance(0.6F)) data += "[21]" + random.text(letters, 1, longest);
    if (data.size() < 20 && random.chance(0.5F)) data.insert(0, "[01]" + randomGtin(random, '1'));
    requireRoundTrip(symbolOf(Kind::DataBarExpanded, data));
  }
  std::set<std::size_t> lengths;
  for (int digits = 1; digits <= 68; ++digits) {
    const Symbol symbol = symbolOf(Kind::DataBarExpanded, "[91]" + random.digits(digits));
    requireRoundTrip(symbol);
    lengths.insert(symbol.widths().size());
  }
  CHECK(lengths.size() == 19);  // 4 to 22 characters.
}

TEST_CASE("DataBar Expanded from an encoder that stays in its mode after an FNC1", "[symbology]") {
  const auto textAfterFnc1 = [](const std::string& rest) -> std::string {
    // The general method, "10", a latch to letters, "A" and FNC1.
    std::string bits = "0 00 00 0010011 0000 100000 01111 " + rest;
    std::erase(bits, ' ');
    ExpandedData data;
    for (std::size_t at = 0; at < bits.size(); at += 12)
      data.push(std::stoi(bits.substr(at, 12), nullptr, 2));
    Content content;
    return decodeExpandedText(data, content) ? std::string(content.text.view()) : "failed";
  };
  // "42", "21" and "23" in pairs, then padding: as the standard has it, and after a latch to digits.
  CHECK(textAfterFnc1("0110110 0011111 0100001 0000 00100 001") == "10A\035422123");
  CHECK(textAfterFnc1("000 0110110 0011111 0100001 0000 00100") == "10A\035422123");
  // "21B" with no latch.
  CHECK(textAfterFnc1("00111 00110 100001 00100") == "10A\03521B");
  // By neither rule does an identifier follow.
  CHECK(textAfterFnc1("100001 100001 00100 0010") == "failed");
}

TEST_CASE("the start of a DataBar Expanded is not a shorter one", "[symbology]") {
  const Symbol whole = symbolOf(Kind::DataBarExpanded, "[01]90012345678908[10]ABCDEFG[21]1234567890");
  auto values = divide(kDataBarExpanded, whole.widths()).value_or(Characters{}).values;
  REQUIRE(values.size() > 20);
  for (values.pop_back(); values.size() > 3; values.pop_back()) {
    values.back() = 0;
    const Interpretation result = kDataBarExpanded.interpret(values, {});
    CHECK((result.isRow || result.failure != Failure::None));
  }
}

TEST_CASE("the rows of Expanded Stacked join, at every length and width", "[symbology]") {
  Random random(7);
  for (int columns = 1; columns <= 10; ++columns) {
    for (int digits = 1; digits <= 68; ++digits) {
      CAPTURE(columns, digits);
      requireRoundTrip(symbolOf(Kind::DataBarExpandedStacked, "[91]" + random.digits(digits), columns));
    }
  }
}

TEST_CASE("DataBar Limited has each of its 89 checks, and reads at both ends of its range", "[symbology]") {
  Random random(8);
  std::set<int> checks;
  for (int i = 0; i < 1000; ++i) {
    const Symbol symbol = randomSymbol(Kind::DataBarLimited, random);
    requireRoundTrip(symbol);
    checks.insert(interpretOne(symbol).foundCheck);
  }
  CHECK(checks.size() == 89);
  for (const char* digits : {"0000000000000", "1999999999999"})
    requireRoundTrip(symbolOf(Kind::DataBarLimited, digits));
}
