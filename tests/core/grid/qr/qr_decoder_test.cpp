#include "grid/qr/qr_decoder.hpp"

#include "grid/qr/qr_segments.hpp"
#include "support/grid_decoding.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

struct QrDecoding : GridDecoding {
  QrDecoding() : GridDecoding{drawQrPatterns, decodeQr} {}

  QrStream parse(std::string_view digits) {
    const Bits bits(digits);
    reading->payload.clear();
    return parseQrSegments({bits.bytes.data(), bits.count}, Format::QrCode, 1, reading->payload);
  }
};

/// Text for the numeric, alphanumeric, byte and Kanji modes in turn.
std::string textInMode(Random& random, int mode, int length) {
  if (mode == 0) return random.digits(length);
  if (mode == 1) return random.text("ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:0123456789", length);
  if (mode == 2) return randomBytes(random, length);
  std::string text;
  for (int i = 0; i < length; i += 2) {
    text += static_cast<char>(random.chance(0.5F) ? random.integer(0x81, 0x9F) : random.integer(0xE0, 0xEA));
    text += static_cast<char>(random.integer(0x80, 0xFC));
  }
  return text;
}

void writeWord(MatrixSymbol& symbol, int value, float sureness) {
  std::uint64_t ink = qrWordInk(symbol.shape.format, QrWord::FormatInformation, value);
  for (const Place place : qrWordPlaces(symbol.shape, QrWord::FormatInformation)) {
    float& module = symbol.at(place.x, place.y);
    module += sureness * (static_cast<float>(ink & 1) - module);
    ink >>= 1;
  }
}

}  // namespace

TEST_CASE_METHOD(QrDecoding, "QR Code round trips in every version, level, mask and mode", "[qr]") {
  Random random(1);
  for (int version = 1; version <= kQrVersions; ++version) {
    for (int level = 1; level <= 4; ++level) {
      const int mode = (version + level) % 4;
      const std::string text = textInMode(random, mode, version * version / 2 + 4);
      const MatrixSymbol symbol = encodeMatrix({.format = Format::QrCode,
                                                .segments = {{text}},
                                                .size = version,
                                                .level = level,
                                                .mask = random.integer(1, 8),
                                                .packsKanji = mode == 3});
      REQUIRE(symbol.shape == qrShape(Format::QrCode, version));
      requireRoundTrip(symbol, text);
      const Runs kanji{{0, CharsetRun::kShiftJis}, {static_cast<int>(text.size()), CharsetRun::kUndeclared}};
      REQUIRE(charsets() == (mode == 3 ? kanji : Runs{}));
      if (version >= 7) REQUIRE(matchQrWord(symbol.grid(), QrWord::VersionInformation)[0].value == version);
    }
  }
  CHECK(identifier() == "]Q1");
  const std::string most = random.digits(kMaxPayloadBytes);
  requireRoundTrip(encodeMatrix({.format = Format::QrCode, .segments = {{most}}, .level = 1, .mask = 1}),
                   most);
}

TEST_CASE_METHOD(QrDecoding, "Micro QR round trips in every version, level, mask and mode, at every length",
                 "[qr]") {
  Random random(2);
  int symbols = 0;
  for (int version = 1; version <= kMicroQrVersions; ++version) {
    for (int level = 1; level <= 3; ++level) {
      for (int variant = 0; variant < 4 * 35; ++variant) {
        const std::string text = textInMode(random, variant % 4, variant / 4 + 1);
        const auto symbol = tryEncodeMatrix({.format = Format::MicroQrCode,
                                             .segments = {{text}},
                                             .size = version,
                                             .level = level,
                                             .mask = random.integer(1, 4),
                                             .packsKanji = true});
        if (!symbol) continue;
        ++symbols;
        requireRoundTrip(*symbol, text);
        // M1 and M3 gain places for the half codeword that they do not print.
        REQUIRE(reading->placement.places.size() == 8 * reading->codewords.size());
      }
    }
  }
  CHECK(symbols > 300);
}

TEST_CASE_METHOD(QrDecoding, "rMQR round trips in every size, level and mode, when full", "[qr]") {
  Random random(3);
  for (int version = 1; version <= kRmQrVersions; ++version) {
    for (int variant = 0; variant < 8; ++variant) {
      MatrixRequest request{.format = Format::RmQrCode,
                            .segments = {{textInMode(random, variant / 2, 370)}},
                            .size = version,
                            .level = variant % 2 == 0 ? 2 : 4,
                            .packsKanji = true};
      const MatrixSymbol symbol = encodeLongestPrefix(request);
      REQUIRE(symbol.shape == qrShape(Format::RmQrCode, version));
      requireRoundTrip(symbol, request.segments[0].bytes);
    }
  }
}

TEST_CASE_METHOD(QrDecoding, "QR segments of mixed modes round trip", "[qr]") {
  Random random(4);
  for (int trial = 0; trial < 150; ++trial) {
    const Format format = random.pick(std::array{Format::QrCode, Format::MicroQrCode, Format::RmQrCode});
    const std::string text = mixedText(random, random.integer(1, format == Format::MicroQrCode ? 14 : 120));
    requireRoundTrip(encodeMatrix({.format = format, .segments = {{text}}, .packsKanji = true}), text);
  }
}

TEST_CASE_METHOD(QrDecoding, "QR Code and rMQR carry ECI and GS1, and QR Code a structured append", "[qr]") {
  for (const Format format : {Format::QrCode, Format::RmQrCode}) {
    requireRoundTrip(encodeMatrix({format, {{"a"}, {"\xC3\xA9", 26}, {"12", 899}, {"z", 811'799}}}),
                     "a\xC3\xA9"
                     "12z");
    CHECK(charsets() == Runs{{1, 26}, {3, 899}, {5, 811'799}});

    requireRoundTrip(
        encodeMatrix(
            {.format = format, .segments = {{"[01]09506000134352[10]ABC%DEFGH[21]XYZABC"}}, .isGs1 = true}),
        "010950600013435210ABC%DEFGH\x1D"
        "21XYZABC");
    CHECK(identifier() == "]Q3");
    CHECK(payload().isGs1);
  }
  requireRoundTrip(encodeMatrix({.segments = {{"part"}}, .part = 3, .parts = 16, .partsId = "207"}), "part");
  CHECK(sequence() == "2/16 207");
}

TEST_CASE_METHOD(QrDecoding, "QR segments that zint does not write are parsed", "[qr]") {
  CHECK(parse("1101 0001 00000010 0000000000000 0001111000000 0000") == QrStream::Standard);
  CHECK(text() == "\xA1\xA1\xB0\xA1");
  CHECK(charsets() == Runs{{0, 29}, {4, CharsetRun::kUndeclared}});

  CHECK(parse("1001 00100101 0010 000000001 100110 0000") == QrStream::Standard);
  CHECK(text() == "37\x1D");
  CHECK(identifier() == "]Q5");
  CHECK_FALSE(payload().isGs1);
  CHECK(parse("1001 11000101") == QrStream::Standard);
  CHECK(text() == "a");

  // Bytes after Kanji are no longer Shift JIS. Under an ECI, Kanji are too, unless they fit its set.
  CHECK(parse("1000 00000001 0000000000001 0100 00000001 11101001") == QrStream::Standard);
  CHECK(charsets() == Runs{{0, CharsetRun::kShiftJis}, {2, CharsetRun::kUndeclared}});
  CHECK(parse("0111 00011010 1000 00000001 0000000000001") == QrStream::Standard);
  CHECK(charsets() == Runs{{0, CharsetRun::kShiftJis}, {2, 26}});
  CHECK(parse("0111 00000011 1000 00000001 0000000000001") == QrStream::Standard);
  CHECK(charsets() == Runs{{0, CharsetRun::kShiftJis}, {2, 3}});
  for (const Segment& packed :
       {Segment{"あいうえおかきくけこ", 26}, Segment{"\xE0\xE1\xE2\xE3\xE4\xE5", 7}}) {
    requireRoundTrip(encodeMatrix({.segments = {packed}, .packsKanji = true}), packed.bytes);
    CHECK(charsets() == Runs{{0, packed.eci}});
  }

  CHECK(parse("0100 00000001 01000001 0000 01010101") == QrStream::OddlyPadded);
  CHECK(parse("0001 0000000011 0001111011 11101100 00010001") == QrStream::OddlyPadded);
  CHECK(text() == "123");
}

TEST_CASE_METHOD(QrDecoding, "Malformed QR segments are refused", "[qr]") {
  for (const char* bits : {
           "0000",                                            // Nothing.
           "0001 0000000011 1111101000",                      // 1000 in three digits.
           "0010 000000010 11111101001",                      // A pair past the alphabet.
           "0100 00000010 01000001",                          // Fewer bytes than announced.
           "0110 0100 00000001 01000001",                     // No such mode.
           "0111 11100000 0100 00000001 01000001",            // An ECI of four bytes.
           "0011 0010 0001 00000000 0100 00000001 01000001",  // The third part of two.
           "0100 00000001 01000001 0101",                     // FNC1 after data.
       }) {
    CAPTURE(bits);
    CHECK(parse(bits) == QrStream::Malformed);
  }
}

TEST_CASE_METHOD(QrDecoding, "A blot on a QR Code is repaired as erasures where errors would be too many",
                 "[qr]") {
  const MatrixSymbol printed = encodeMatrix({.segments = {{"under glare"}}, .size = 5, .level = 2});
  MatrixSymbol symbol = printed;
  fillRectangle(symbol, 10, 10, 16, 14, 0);
  CHECK(decode(symbol) == Failure::ErrorCorrection);
  fillRectangle(symbol, 10, 10, 16, 14, 0.5F);
  REQUIRE(decode(symbol) == Failure::None);
  CHECK(text() == "under glare");
  CHECK(modulesKnownWrongly(printed) == 0);
  CHECK(reading->safetyBits >= kLeastSafetyBitsOfGuesses);
}

TEST_CASE_METHOD(QrDecoding, "The blocks of a QR Code that decode become known though others fail", "[qr]") {
  const MatrixSymbol printed = encodeMatrix({.segments = {{"half"}}, .size = 4, .level = 2});
  MatrixSymbol symbol = printed;
  placeQrModules(symbol.shape, reading->placement);
  for (int codeword = 0; codeword < 40; codeword += 2) {
    const Place place = reading->placement.places[8 * codeword];
    symbol.at(place.x, place.y) = 1 - symbol.at(place.x, place.y);
  }
  CHECK(decode(symbol) == Failure::ErrorCorrection);
  CHECK(reading->blocksDecoded == 1);
  CHECK(unknownModules() == 8 * 50);
  CHECK(modulesKnownWrongly(printed) == 0);
}

TEST_CASE_METHOD(QrDecoding, "Doubtful format information is settled by the codewords", "[qr]") {
  const MatrixSymbol printed = encodeMatrix({.segments = {{"a234567"}}, .size = 1, .level = 4, .mask = 3});
  const int truth = matchQrWord(printed.grid(), QrWord::FormatInformation)[0].value;
  for (int rival = 0; rival < 32; ++rival) {
    // Halfway to the word that differs in every module, nothing is left of either.
    if (rival == truth || rival == 31 - truth) continue;
    MatrixSymbol symbol = printed;
    writeWord(symbol, rival, 0.53F);
    CAPTURE(rival);
    REQUIRE(matchQrWord(symbol.grid(), QrWord::FormatInformation)[0].value == rival);
    REQUIRE(decode(symbol) == Failure::None);
    CHECK(text() == "a234567");
    CHECK(modulesKnownWrongly(printed) == 0);
  }
}

TEST_CASE_METHOD(QrDecoding, "A shape that no QR symbol has is refused", "[qr]") {
  for (const Shape shape :
       {Shape{Format::QrCode, 23, 23}, {Format::RmQrCode, 27, 7}, {Format::Aztec, 43, 7}}) {
    CHECK(decode({shape, std::vector<float>(shape.modules())}) == Failure::GuardPattern);
  }
}
