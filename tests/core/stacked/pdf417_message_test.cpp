#include <memory>
#include <set>

#include "guardbar/inspection.hpp"
#include "stacked/message.hpp"
#include "support/pdf417_reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

std::string randomBytes(Random& random, int count) {
  std::string bytes;
  while (count-- > 0) bytes += static_cast<char>(random.integer(128, 255));
  return bytes;
}

/// The text of some data codewords, or "refused".
std::string parsed(const std::vector<std::uint16_t>& codewords) {
  const auto payload = std::make_unique<Payload>();
  return pdf417::parseMessage(codewords, *payload) ? std::string(payload->text()) : "refused";
}

}  // namespace

TEST_CASE("Every pattern of PDF417 is read as zint draws it", "[pdf417]") {
  Decoder decoder(pdf417Only());
  Random random(1);
  std::set<std::pair<int, int>> seen;
  // Only check codewords take all 929 values, and level 8 has the most of them.
  for (int symbols = 0; seen.size() < std::size_t{3} * 929; ++symbols) {
    REQUIRE(symbols < 100);
    const std::string text = randomBytes(random, 480);
    Inspection inspection;
    REQUIRE(payloadsOf(decoder.inspect(bitmapOf(encodeMatrix(pdf417Of(text, 16, 8))).view(), inspection)) ==
            Texts{text});
    const auto& codewords = inspection.grids.at(0).codewords;
    for (int cell = 0; cell < static_cast<int>(codewords.size()); ++cell) {
      if (codewords[cell].state == CodewordState::Sound) seen.emplace(cell / 16 % 3, codewords[cell].value);
    }
  }
}

TEST_CASE("PDF417 is read in every width, height and level, full and compact", "[pdf417]") {
  Decoder decoder(pdf417Only());
  Random random(2);
  for (int rows = 3; rows <= 90; ++rows) {
    const int columns = rows <= 32 ? 33 - rows : 1 + rows % 5;
    int level = rows % 9;
    while ((2 << level) + 6 > rows * columns) --level;
    MatrixRequest request = pdf417Of(random.text("ABCDEFGH", 6), columns, level == 0 ? kLevelZero : level);
    request.rows = rows;
    request.isCompactPdf417 = rows % 4 == 0;
    CAPTURE(rows, columns, level);
    const MatrixSymbol symbol = encodeMatrix(request);
    REQUIRE(symbol.shape.height == rows);
    const Result result = decoder.decode(bitmapOf(symbol).view());
    REQUIRE(payloadsOf(result) == Texts{request.segments[0].bytes});
    CHECK(result.barcodes[0].corners[2].x == Approx(4 + symbol.shape.width).margin(1));
    CHECK(result.barcodes[0].corners[2].y == Approx(4 + 2 * rows).margin(1));
  }
}

TEST_CASE("PDF417 gives back any mixture of text, digits and bytes", "[pdf417]") {
  Decoder decoder(pdf417Only());
  Random random(3);
  std::string printable = "\t\n\r";
  for (char letter = ' '; letter <= '~'; ++letter) printable += letter;
  Texts texts{printable, random.digits(2710), std::string(1, '\0')};
  for (int length = 1; length <= 13; ++length) texts.push_back(randomBytes(random, length));
  for (const int length : {43, 44, 45, 88, 89}) texts.push_back("000" + random.digits(length - 3));
  while (texts.size() < 70) {
    std::string& text = texts.emplace_back();
    for (int pieces = 0; pieces < 5; ++pieces) {
      const int kind = random.integer(0, 3);
      text += kind == 0   ? random.digits(random.integer(1, 30))
              : kind == 1 ? randomBytes(random, random.integer(1, 7))
                          : random.text(kind == 2 ? printable : ";<>@[]", 1, 12);
    }
  }
  for (const std::string& text : texts) {
    const MatrixRequest request = text.size() > 1000 ? pdf417Of(text, 29, kLevelZero) : pdf417Of(text);
    CHECK(payloadsOf(decoder.decode(bitmapOf(encodeMatrix(request)).view())) == Texts{text});
  }
}

TEST_CASE("PDF417 reports its character sets and its place in a macro", "[pdf417]") {
  Decoder decoder(pdf417Only());
  MatrixRequest request = pdf417Of("");
  request.segments = {{"Price "}, {"\xE2\x82\xAC", 26}, {"\xC1\xC2", 9}};
  request.part = 2;
  request.parts = 12;
  request.partsId = "017053";
  const Result result = decoder.decode(bitmapOf(encodeMatrix(request)).view());
  REQUIRE(payloadsOf(result) == Texts{"Price \xE2\x82\xAC\xC1\xC2"});
  const Barcode& code = result.barcodes[0];
  CHECK(code.symbologyIdentifier.view() == "]L2");
  REQUIRE(code.charsets.size() == 2);
  CHECK((code.charsets[0].start == 6 && code.charsets[0].eci == 26));
  CHECK((code.charsets[1].start == 9 && code.charsets[1].eci == 9));
  REQUIRE(code.sequence);
  CHECK((code.sequence->index == 1 && code.sequence->count == 12));
  CHECK(code.sequence->id.view() == "017053");
}

TEST_CASE("A macro block need not give its count, and may have a long id and other fields", "[pdf417]") {
  const auto payload = std::make_unique<Payload>();
  const auto sequenceOf = [&](const std::vector<std::uint16_t>& rest) {
    std::vector<std::uint16_t> codewords{1, 928, 111, 103};  // "AB", and the fourth segment.
    codewords.insert(codewords.end(), rest.begin(), rest.end());
    REQUIRE(pdf417::parseMessage(codewords, *payload));
    REQUIRE(payload->text() == "AB");
    return *payload->sequence;
  };
  CHECK(sequenceOf({7}).index == 3);
  CHECK(sequenceOf({7}).count == 0);
  CHECK(sequenceOf({7, 922}).count == 4);
  CHECK(sequenceOf({7, 923, 0, 64, 416, 923, 1, 111, 109}).count == 9);
  std::vector<std::uint16_t> id(20, 5);
  const Sequence one = sequenceOf(id);
  id.back() = 6;
  CHECK(one.id.view() != sequenceOf(id).id.view());
}

TEST_CASE("PDF417 codewords that zint does not write follow the standard", "[pdf417]") {
  CHECK(parsed({921, 1}) == "AB");
  CHECK(parsed({920, 1}) == "AB");
  CHECK(parsed({918, 1}) == "AB");
  CHECK(parsed({1, 913, 927, 9, 226, 1}) == "AB\342AB");  // An ECI may stand between a shift and its byte.
  CHECK(parsed({27 * 30, 913, 233, 32}) == "a\351bc");    // The submode outlasts a byte shift,
  CHECK(parsed({27 * 30, 927, 3, 32}) == "abc");          // and an ECI.
  CHECK(parsed({29, 913, 233, 1}) == "A\351AB");          // A shift before it is padding.
  CHECK(parsed({901, 65, 927, 3, 66, 926, 1, 2, 67}) == "ABC");  // Byte compaction outlasts an ECI too.

  CHECK(parsed({}) == "refused");
  CHECK(parsed({900, 900}) == "refused");
  CHECK(parsed({1, 903}) == "refused");                                 // Reserved.
  CHECK(parsed({920, 901, 65}) == "refused");                           // Part of a composite symbol.
  CHECK(parsed({1, 913}) == "refused");                                 // Cut short.
  CHECK(parsed({901, 256}) == "refused");                               // No byte.
  CHECK(parsed({924, 899, 899, 899, 899, 899}) == "refused");           // More than six bytes.
  CHECK(parsed({902, 200}) == "refused");                               // No leading 1.
  CHECK(parsed({1, 928, 111, 103, 7, 923, 1, 111, 102}) == "refused");  // The fourth of two.
}
