#include "grid/aztec/aztec_decoder.hpp"

#include "grid/aztec/aztec_characters.hpp"
#include "support/grid_decoding.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr Format kFormat = Format::Aztec;

struct AztecDecoding : GridDecoding {
  AztecDecoding() : GridDecoding{drawAztecPatterns, decodeAztec} {}

  bool parse(std::string_view digits) {
    const Bits bits(digits);
    reading->payload.clear();
    return parseAztecCharacters({bits.bytes.data(), bits.count}, reading->payload);
  }
};

MatrixSymbol coreOf(const MatrixSymbol& symbol) {
  const int side = 2 * aztecCoreRadius(symbol.shape.isCompact) + 1;
  const int inset = (symbol.shape.width - side) / 2;
  MatrixSymbol core{{kFormat, side, side, symbol.shape.isCompact}, {}};
  for (int i = 0; i < side * side; ++i)
    core.ink.push_back(symbol.grid().at(inset + i % side, inset + i / side));
  return core;
}

MatrixSymbol oriented(const MatrixSymbol& symbol, int quarterTurns, bool mirrored) {
  MatrixSymbol result = symbol;
  const int side = symbol.shape.width;
  for (int i = 0; i < side * side; ++i) {
    const Place place =
        turned(mirrored ? placeAt(i / side, i % side) : placeAt(i % side, i / side), quarterTurns, side);
    result.at(place.x, place.y) = symbol.ink[i];
  }
  return result;
}

}  // namespace

TEST_CASE_METHOD(AztecDecoding, "Every Aztec rune round trips, and none with a flaw", "[aztec]") {
  for (int number = 0; number < 256; ++number) {
    const std::string digits = std::to_string(1000 + number).substr(1);
    MatrixSymbol rune = oriented(encodeMatrix({.format = kFormat, .segments = {{digits}}, .isRune = true}),
                                 number % 4, number % 8 >= 4);
    requireRoundTrip(rune, digits);
    REQUIRE(identifier() == "]zC");
    REQUIRE(reading->blocksDecoded == 1);
    REQUIRE(reading->safetyBits == 20);
    rune.at(number % 11, 0) = 1 - rune.at(number % 11, 0);
    REQUIRE(decode(rune) == Failure::FormatInformation);
  }
}

TEST_CASE_METHOD(AztecDecoding, "Aztec round trips in every size, which its core alone gives", "[aztec]") {
  Random random(1);
  for (int size = 1; size <= 36; ++size) {
    const int layers = size <= 4 ? size : size - 4;
    const std::string text = mixedText(random, layers * (layers + 4));
    const MatrixSymbol symbol = encodeMatrix({kFormat, {{text}}, size});
    REQUIRE(symbol.shape == aztecShape(size <= 4, layers));
    requireRoundTrip(symbol, text);

    const MatrixSymbol seen = oriented(symbol, size % 4, size % 8 >= 4);
    requireRoundTrip(seen, text);
    REQUIRE(reading->quarterTurns == size % 4);
    const MatrixSymbol core = coreOf(seen);
    const AztecModeRing ring(core.grid());
    Work work(0);
    REQUIRE(ring.shapeOf(ring.match(0, work)[0].value) == symbol.shape);
  }
  CHECK(identifier() == "]z0");
}

TEST_CASE_METHOD(AztecDecoding, "Every mode of Aztec round trips, with every ending", "[aztec]") {
  Random random(2);
  for (int byte = 0; byte < 256; ++byte) {
    const std::string text = random.pick(std::array{"AB", "ab", "12", "@@", "!!"}) +
                             std::string(byte % 3 + 1, static_cast<char>(byte));
    requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
  }
  for (int trial = 0; trial < 300; ++trial) {
    const std::string text = mixedText(random, random.integer(1, 100));
    requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
  }
  for (const int length : {31, 32, 62, 63, 1000}) {
    for (const std::string& text :
         {randomBytes(random, length, 128), std::string(length, '\xFF'), std::string(length, 0)}) {
      requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
    }
  }
}

TEST_CASE_METHOD(AztecDecoding, "Aztec carries ECI, GS1 and a structured append", "[aztec]") {
  requireRoundTrip(encodeMatrix({kFormat, {{"a"}, {"\xC3\xA9", 26}, {"12", 7}, {"z", 811'799}}}),
                   "a\xC3\xA9"
                   "12z");
  CHECK(charsets() == Runs{{1, 26}, {3, 7}, {5, 811'799}});

  requireRoundTrip(
      encodeMatrix({.format = kFormat, .segments = {{"[01]09506000134352[10]ABC[21]x"}}, .isGs1 = true}),
      "010950600013435210ABC\x1D"
      "21x");
  CHECK(identifier() == "]z1");
  CHECK(payload().isGs1);

  requireRoundTrip(encodeMatrix({.format = kFormat, .segments = {{"part", 26}}, .part = 3, .parts = 26}),
                   "part");
  CHECK(sequence() == "2/26 ");
  CHECK(charsets() == Runs{{0, 26}});
  requireRoundTrip(
      encodeMatrix({.format = kFormat, .segments = {{"2012"}}, .part = 1, .parts = 2, .partsId = "Trip-7"}),
      "2012");
  CHECK(sequence() == "0/2 Trip-7");

  for (const int size : {1, 7}) {
    requireRoundTrip(
        encodeMatrix({.format = kFormat, .segments = {{"set"}}, .size = size, .programsReader = true}),
        "set");
  }
}

TEST_CASE_METHOD(AztecDecoding, "Aztec characters that zint does not write are parsed", "[aztec]") {
  CHECK(parse("00010 00000 00000 000 00011 00000 00000 000"));
  CHECK(text() == "AB\x1D");
  CHECK(identifier() == "]z2");
  // Bytes that were reached through a shift to Upper end in Upper.
  CHECK(parse("11110 0011 1111 11111 00001 00100001 00010"));
  CHECK(text() == "1!A");
  CHECK(parse("11101 11101 00010 00011 00000 00000 000 11110 0100"));
  CHECK(sequence() == "0/2 ");
  CHECK(payload().isGs1);
  // What begins as a structured append but names the third part of two is text.
  CHECK(parse("11101 11101 00100 00011"));
  CHECK(text() == "CB");
  CHECK(sequence() == "none");
}

TEST_CASE_METHOD(AztecDecoding, "Malformed Aztec characters are refused", "[aztec]") {
  for (const char* bits : {
           "11100 1",                                                   // Nothing.
           "00010 11111 00010 01000001",                                // Fewer bytes than announced.
           "00010 00000 00000 111 0010 0010 0010 0010 0010 0010 0010",  // An ECI of seven digits.
           "00010 00000 00000 001 1100",                                // One whose digit is a comma.
       }) {
    CAPTURE(bits);
    CHECK_FALSE(parse(bits));
  }
}

TEST_CASE_METHOD(AztecDecoding, "A mode message that counts too many data codewords adds no text",
                 "[aztec]") {
  for (const int size : {2, 8}) {
    const MatrixSymbol printed = encodeMatrix({kFormat, {{"SEAT 14C"}}, size});
    const AztecModeRing ring(printed.grid());
    Work work(0);
    const int truth = ring.match(0, work)[0].value;
    for (int more = 1; more <= 20; ++more) {
      known.assign(printed.ink.size(), Known::No);
      ring.draw(truth + more, known);
      MatrixSymbol symbol = printed;
      for (std::size_t i = 0; i < known.size(); ++i) {
        if (known[i] != Known::No) symbol.ink[i] = known[i] == Known::Ink ? 0.65F : 0.35F;
      }
      if (decode(symbol) == Failure::FormatInformation) continue;
      CHECK(text() == "SEAT 14C");
      CHECK(modulesKnownWrongly(printed) == 0);
    }
  }
}

TEST_CASE_METHOD(AztecDecoding, "A ruined mode message adds no text to a symbol that is nearly all checks",
                 "[aztec]") {
  MatrixSymbol symbol = encodeMatrix({kFormat, {{"15546"}}, 16});
  const int centre = symbol.shape.width / 2;
  for (int y = centre - 2; y <= centre + 8; ++y) {
    for (int x = centre - 8; x <= centre + 8; ++x) symbol.at(x, y) = symbol.at(x, y) > 0.5F ? 0.4F : 1.0F;
  }
  CHECK(decode(symbol) == Failure::FormatInformation);
}

TEST_CASE_METHOD(AztecDecoding, "A blot on an Aztec symbol and its mode message is repaired", "[aztec]") {
  const MatrixSymbol printed = encodeMatrix({kFormat, {{"Gate 12, seat 14C, boarding at 09:40"}}, 8});
  MatrixSymbol symbol = printed;
  fillRectangle(symbol, 0, 0, 31, 12, 0.5F);
  REQUIRE(decode(symbol) == Failure::None);
  CHECK(text() == "Gate 12, seat 14C, boarding at 09:40");
  CHECK(modulesKnownWrongly(printed) == 0);
  fillRectangle(symbol, 0, 0, 31, 31, 0);
  CHECK(decode(symbol) != Failure::None);
  CHECK(decode({{kFormat, 21, 21}, std::vector<float>(21 * 21)}) == Failure::GuardPattern);
}
