#include "grid/data_matrix/data_matrix_decoder.hpp"

#include "grid/data_matrix/data_matrix_encodations.hpp"
#include "support/grid_decoding.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr Format kFormat = Format::DataMatrix;

struct DataMatrixDecoding : GridDecoding {
  DataMatrixDecoding() : GridDecoding{drawDataMatrixPatterns, decodeDataMatrix} {}

  bool parse(const std::vector<std::uint8_t>& codewords) {
    reading->payload.clear();
    return parseDataMatrixCodewords(codewords, reading->payload);
  }
};

}  // namespace

TEST_CASE_METHOD(DataMatrixDecoding, "Data Matrix round trips in every size, full and padded",
                 "[data matrix]") {
  Random random(1);
  for (int index = 0; index < kDataMatrixSizes; ++index) {
    const int room = dataMatrixBlockLayout(index).dataCount;
    for (const std::string& text : {random.digits(2 * room), mixedText(random, room / 2)}) {
      const MatrixSymbol symbol = encodeMatrix({kFormat, {{text}}, index + 1});
      REQUIRE(symbol.shape == dataMatrixShape(index));
      requireRoundTrip(symbol, text);
    }
    REQUIRE_FALSE(tryEncodeMatrix({kFormat, {{random.digits(2 * room + 1)}}, index + 1}));
  }
  CHECK(identifier() == "]d1");
}

TEST_CASE_METHOD(DataMatrixDecoding, "Every encodation of Data Matrix round trips, with every ending",
                 "[data matrix]") {
  const std::string capitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const std::vector<std::pair<int, std::string>> alphabets{
      {230, capitals + capitals + "0 a!\x01\xC1"},
      {239, "abcdefghijklmnopqrstuvwxyz0 abcdefghijklmnopqrstuvwxyzA~\xE1"},
      {238, "ABC19*>\r "},
      {240, "@AZ[^ !/:?"},
      {231, "\x80\x9F\xC3\xFF"}};
  Random random(2);
  for (const auto& [latch, alphabet] : alphabets) {
    int latched = 0;
    for (int length = 1; length <= 70; ++length) {
      const std::string text = random.text(alphabet, length < 70 ? length : 400);
      requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
      latched += reading->codewords[0].value == latch;
    }
    CAPTURE(latch);
    CHECK(latched > 15);
  }
  for (int byte = 0; byte < 512; ++byte) {
    const std::string run(12, byte < 256 ? 'A' : 'a');
    const std::string text = std::string(run).append(1, static_cast<char>(byte)).append(run);
    requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
  }
  for (int trial = 0; trial < 200; ++trial) {
    const std::string text = mixedText(random, random.integer(1, 100));
    requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
  }
}

TEST_CASE_METHOD(DataMatrixDecoding, "Both interleavings of 144 x 144 are read", "[data matrix]") {
  Random random(3);
  const std::string text = random.digits(3000);
  const MatrixSymbol printed = encodeMatrix({kFormat, {{text}}, 24});
  placeDataMatrixModules(printed.shape, reading->placement);
  const auto& places = reading->placement.places;
  int read = 0;
  for (int shift = 0; shift < 10; ++shift) {
    MatrixSymbol symbol = printed;
    for (int bit = 0; bit < 8 * 620; ++bit) {
      const Place from = places[8 * 1558 + bit];
      const Place to = places[8 * 1558 + bit / 80 * 80 + (bit + 8 * shift) % 80];
      symbol.at(to.x, to.y) = printed.grid().at(from.x, from.y);
    }
    if (decode(symbol) != Failure::None) continue;
    ++read;
    CHECK(shift % 2 == 0);
    requireRoundTrip(symbol, text);
  }
  CHECK(read == 2);
}

TEST_CASE_METHOD(DataMatrixDecoding, "Data Matrix carries ECI, GS1, macros and a structured append",
                 "[data matrix]") {
  requireRoundTrip(
      encodeMatrix({kFormat, {{"a"}, {"b", 126}, {"c", 127}, {"d", 16'382}, {"e", 16'383}, {"f", 999'999}}}),
      "abcdef");
  CHECK(charsets() == Runs{{1, 126}, {2, 127}, {3, 16'382}, {4, 16'383}, {5, 999'999}});

  requireRoundTrip(encodeMatrix({.format = kFormat,
                                 .segments = {{"[01]09506000134352[10]ABCDEFGHIJK[21]LMNOPQRSTUVW[90]1"}},
                                 .isGs1 = true}),
                   "010950600013435210ABCDEFGHIJK\x1D"
                   "21LMNOPQRSTUVW\x1D"
                   "901");
  CHECK(identifier() == "]d2");
  CHECK(payload().isGs1);

  for (const int macro : {5, 6}) {
    const std::string text =
        "[)>\x1E"
        "0" +
        std::to_string(macro) + "\x1Dpart\x1E\x04";
    requireRoundTrip(encodeMatrix({kFormat, {{text}}}), text);
    CHECK(reading->codewords[0].value == 231 + macro);
  }

  requireRoundTrip(encodeMatrix({.format = kFormat,
                                 .segments = {{"[20]12"}},
                                 .isGs1 = true,
                                 .part = 1,
                                 .parts = 16,
                                 .partsId = "001002"}),
                   "2012");
  CHECK(sequence() == "0/16 258");
  CHECK(payload().isGs1);
  requireRoundTrip(encodeMatrix({.format = kFormat, .segments = {{"set"}}, .programsReader = true}), "set");
}

TEST_CASE_METHOD(DataMatrixDecoding, "Data Matrix codewords that zint does not write are parsed",
                 "[data matrix]") {
  CHECK(parse({'A' + 1, 232, 'B' + 1, 232}));
  CHECK(text() == "AB\x1D");
  CHECK(identifier() == "]d3");
  CHECK(parse({'!' + 1, 232, 254, 129}));
  CHECK(text() == "!\x1D");
  CHECK(identifier() == "]d1");
}

TEST_CASE_METHOD(DataMatrixDecoding, "Malformed Data Matrix codewords are refused", "[data matrix]") {
  const std::vector<std::vector<std::uint8_t>> streams{
      {129, 66},              // Nothing.
      {66, 0},                // No such codeword.
      {66, 242},              // Nor this.
      {66, 235},              // An upper shift of nothing.
      {66, 236},              // A macro after data.
      {66, 233, 15, 1, 1},    // A structured append after data.
      {233, 0x2F, 1, 1, 66},  // The third part of two.
      {230, 250, 1},          // A triple above 63,999.
      {231, 44 + 3, 1, 1},    // Fewer bytes than announced.
      {241, 208, 1, 1, 66},   // An ECI of seven digits.
      {66, 254, 66},          // An unlatch amid ASCII.
  };
  for (const auto& codewords : streams) {
    CAPTURE(codewords);
    CHECK_FALSE(parse(codewords));
  }
}

TEST_CASE_METHOD(DataMatrixDecoding, "A blot on a Data Matrix is repaired, and a blank is no symbol",
                 "[data matrix]") {
  const MatrixSymbol printed = encodeMatrix({kFormat, {{"under glare"}}, 9});
  MatrixSymbol symbol = printed;
  fillRectangle(symbol, 5, 5, 10, 10, 0.5F);
  REQUIRE(decode(symbol) == Failure::None);
  CHECK(text() == "under glare");
  CHECK(modulesKnownWrongly(printed) == 0);
  fillRectangle(symbol, 0, 0, 26, 26, 0);
  CHECK(decode(symbol) == Failure::Encoding);
  CHECK(decode({{kFormat, 28, 28}, std::vector<float>(28 * 28)}) == Failure::GuardPattern);
}
