#pragma once

#include <catch2/catch.hpp>
#include <memory>

#include "grid/symbol/grid_reading.hpp"
#include "synthesis/matrix_symbol.hpp"
#include "synthesis/random.hpp"

/// Runs of a character set, each as its start and its ECI.
using Runs = std::vector<std::pair<int, int>>;

/// One format's decoder, run on grids with no picture.
struct GridDecoding {
  guardbar::DrawFixedPatterns draw;
  guardbar::DecodeGrid decodeGrid;
  std::unique_ptr<guardbar::GridReading> reading = std::make_unique<guardbar::GridReading>();
  std::vector<guardbar::Known> known{};

  guardbar::Failure decode(const synthesis::MatrixSymbol& symbol) {
    known.assign(symbol.ink.size(), guardbar::Known::Ink);
    draw(symbol.shape, known);
    guardbar::Work work(1e6F);
    decodeGrid(symbol.grid(), known, *reading, work);
    return reading->failure;
  }

  [[nodiscard]] std::string text() const { return {payload().bytes.begin(), payload().bytes.end()}; }
  [[nodiscard]] const guardbar::Payload& payload() const { return reading->payload; }
  [[nodiscard]] std::string_view identifier() const { return payload().symbologyIdentifier.view(); }

  [[nodiscard]] Runs charsets() const {
    Runs runs;
    for (const guardbar::CharsetRun& run : payload().charsets) runs.emplace_back(run.start, run.eci);
    return runs;
  }

  /// As "index/count id".
  [[nodiscard]] std::string sequence() const {
    const auto& part = payload().sequence;
    if (!part) return "none";
    return std::to_string(part->index) + '/' + std::to_string(part->count) + ' ' +
           std::string(part->id.view());
  }

  [[nodiscard]] int unknownModules() const {
    return static_cast<int>(std::count(known.begin(), known.end(), guardbar::Known::No));
  }

  [[nodiscard]] int modulesKnownWrongly(const synthesis::MatrixSymbol& printed) const {
    const guardbar::Known* module = known.data();
    int wrong = 0;
    for (const float ink : printed.ink)
      wrong += *module++ == (ink == 1 ? guardbar::Known::Paper : guardbar::Known::Ink);
    return wrong;
  }

  /// A flawless symbol gives its text, and every module becomes known, as it was printed.
  void requireRoundTrip(const synthesis::MatrixSymbol& symbol, const std::string& expected) {
    CAPTURE(symbol.shape.width, symbol.shape.height, expected);
    REQUIRE(decode(symbol) == guardbar::Failure::None);
    REQUIRE(text() == expected);
    REQUIRE(unknownModules() == 0);
    REQUIRE(modulesKnownWrongly(symbol) == 0);
    int repaired = 0;
    for (const auto& codeword : reading->codewords)
      repaired += codeword.state != guardbar::CodewordState::Sound;
    REQUIRE(repaired == 0);
  }
};

inline std::string randomBytes(synthesis::Random& random, int length, int lowest = 0, int highest = 255) {
  std::string bytes;
  for (int i = 0; i < length; ++i) bytes += static_cast<char>(random.integer(lowest, highest));
  return bytes;
}

/// Runs of digits, capitals, small letters, punctuation, controls and high bytes, which make an encoder
/// change modes.
inline std::string mixedText(synthesis::Random& random, int length) {
  constexpr std::array<std::string_view, 6> kAlphabets{
      "0123456789",  "ABCDEFGHIJKLMNOPQRSTUVWXYZ ",        "abcdefghijklmnopqrstuvwxyz ",
      "ABC123*>\r ", "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~", ".,: \r\n"};
  std::string text;
  while (static_cast<int>(text.size()) < length) {
    const int kind = random.integer(0, 8);
    const int run = random.integer(1, random.chance(0.5F) ? 3 : 20);
    if (kind < 6) {
      text += random.text(kAlphabets[kind], run);
    } else {
      text += randomBytes(random, run, kind == 6 ? 128 : 0, kind == 7 ? 127 : 255);
    }
  }
  return text.substr(0, length);
}

inline void fillRectangle(synthesis::MatrixSymbol& symbol, int left, int top, int width, int height,
                          float ink) {
  for (int i = 0; i < width * height; ++i) symbol.at(left + i % width, top + i / width) = ink;
}

/// Bytes from a string of 0 and 1, in which spaces are ignored.
struct Bits {
  std::vector<std::uint8_t> bytes;
  int count = 0;

  explicit Bits(std::string_view digits) {
    for (const char digit : digits) {
      if (digit == ' ') continue;
      if (count % 8 == 0) bytes.push_back(0);
      bytes.back() |= (digit - '0') << (7 - count++ % 8);
    }
  }
};
