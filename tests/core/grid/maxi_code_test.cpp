#include <memory>

#include "grid/maxi_code/maxi_message.hpp"
#include "image/geometry.hpp"
#include "support/grid_decoding.hpp"
#include "support/scene_reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

const Options kMaxiCode{.formats = {Format::MaxiCode}};

MatrixSymbol maxiCodeOf(const std::string& text, int mode = 4, const std::string& primary = "") {
  return encodeMatrix({.format = Format::MaxiCode, .segments = {{text}}, .level = mode, .primary = primary});
}

/// The text of mode 4's codewords, or "refused".
std::string parsed(std::vector<std::uint8_t> codewords) {
  codewords.insert(codewords.begin(), 4);
  codewords.resize(std::max<std::size_t>(codewords.size(), 12), 33);
  const auto payload = std::make_unique<Payload>();
  return maxi::parseMessage(codewords, *payload) ? std::string(payload->text()) : "refused";
}

}  // namespace

TEST_CASE("MaxiCode gives back every byte, and any mixture of its code sets", "[maxicode]") {
  Decoder decoder(kMaxiCode);
  Random random(1);
  Texts texts{random.digits(138)};
  for (int first = 0; first < 256; first += 32) {
    std::string& text = texts.emplace_back();
    for (int byte = first; byte < first + 32; ++byte) text += static_cast<char>(byte);
  }
  while (texts.size() < 24) texts.push_back(mixedText(random, 36));
  for (const std::string& text : texts) {
    const int mode = text.size() > 100 ? 4 : random.integer(4, 6);
    CHECK(payloadsOf(decoder.decode(photoOf(maxiCodeOf(text, mode), {}).view())) == Texts{text});
  }
}

TEST_CASE("MaxiCode puts a carrier's fields first, or after the header", "[maxicode]") {
  Decoder decoder(kMaxiCode);
  const auto read = [&decoder](const MatrixSymbol& symbol) {
    const Result result = decoder.decode(photoOf(symbol, {}).view());
    REQUIRE(result.barcodes.size() == 1);
    CHECK(result.barcodes[0].symbologyIdentifier.view() == "]U1");
    return payloadsOf(result)[0];
  };
  CHECK(read(maxiCodeOf("[)>\03601\035961Z999\036\004", 2, "012345678840001")) ==
        "[)>\03601\03596012345678\035840\035001\0351Z999\036\004");
  CHECK(read(maxiCodeOf("BOX", 2, "0421276999")) == "0421\035276\035999\035BOX");
  CHECK(read(maxiCodeOf("BOX", 3, "B1050Z056068")) == "B1050Z\035056\035068\035BOX");
}

TEST_CASE("MaxiCode reports its character sets and its place in a sequence", "[maxicode]") {
  const MatrixSymbol symbol =
      encodeMatrix({.format = Format::MaxiCode,
                    .segments = {{"A"}, {"\xE2\x82\xAC", 26}, {"B", 899}, {"C", 20'000}, {"D", 811'799}},
                    .level = 4,
                    .part = 2,
                    .parts = 8});
  Decoder decoder(kMaxiCode);
  const Result result = decoder.decode(photoOf(symbol, {}).view());
  REQUIRE(payloadsOf(result) == Texts{"A\xE2\x82\xAC"
                                      "BCD"});
  const Barcode& code = result.barcodes[0];
  Runs runs;
  for (const CharsetRun& run : code.charsets) runs.emplace_back(run.start, run.eci);
  CHECK(runs == Runs{{1, 26}, {4, 899}, {5, 20'000}, {6, 811'799}});
  REQUIRE(code.sequence);
  CHECK((code.sequence->index == 1 && code.sequence->count == 8));
}

TEST_CASE("MaxiCode codewords that break the rules are refused", "[maxicode]") {
  CHECK(parsed({1, 63, 2, 56, 3, 4, 5}) == "AbCDe");
  CHECK(parsed({}) == "refused");
  CHECK(parsed({31, 63, 63, 63, 63, 63}) == "refused");            // More than nine digits.
  CHECK(parsed({1, 1, 1, 1, 1, 1, 1, 1, 1, 31, 1}) == "refused");  // Cut short.
  CHECK(parsed({1, 27, 60}) == "refused");                         // No ECI has five codewords.
  CHECK(parsed({33, 3 * 8 + 1, 1}) == "refused");                  // The fourth of two.
}

TEST_CASE("MaxiCode is read at any angle, in perspective, creased, mirrored and blurred", "[maxicode]") {
  const std::string text = "Parcel 1Z 999 AA1 01 2345 6784, to Phoenix";
  Decoder decoder({.formats = FormatSet::everything()});
  const std::vector<std::pair<Stance, Camera>> views{
      {{.pixelsPerModule = 3, .degrees = 17}, {.noise = 3}},
      {{.pixelsPerModule = 12, .degrees = 200}, {.noise = 3}},
      {{.pixelsPerModule = 5, .degrees = 95, .tilt = {0.15F, -0.1F}, .squash = 0.8F}, {}},
      {{.pixelsPerModule = 5, .degrees = 310, .fold = {-0.08F, 0.1F}, .crumple = 0.5F}, {.shading = 0.4F}},
      {{.degrees = 130, .mirrored = true}, {.paper = 40, .ink = 200}},
      {{.pixelsPerModule = 5, .degrees = 250}, {.blur = 2.3F, .noise = 2}}};
  for (const auto& [stance, camera] : views) {
    CAPTURE(stance.degrees);
    CHECK(payloadsOf(decoder.decode(photoOf(maxiCodeOf(text), stance, camera).view())) == Texts{text});
  }
}

TEST_CASE("MaxiCode repairs a stain, and shows a larger one to the inspector", "[maxicode]") {
  MatrixSymbol symbol = maxiCodeOf("A stained label");
  Decoder decoder(kMaxiCode);
  paint(symbol, 2, 2, 9, 5, 1);
  const Result result = decoder.decode(photoOf(symbol, {}).view());
  REQUIRE(payloadsOf(result) == Texts{"A stained label"});
  CHECK(lengthOf(result.barcodes[0].corners[2] - result.barcodes[0].corners[0] - Point{120, 115}) < 4);

  paint(symbol, 0, 0, 30, 8, 0);
  paint(symbol, 0, 26, 30, 7, 1);
  Inspection inspection;
  CHECK(payloadsOf(decoder.inspect(photoOf(symbol, {}).view(), inspection)).empty());
  REQUIRE(inspection.grids.size() == 1);
  CHECK(inspection.grids[0].format == Format::MaxiCode);
  CHECK(inspection.grids[0].failure == Failure::ErrorCorrection);
}
