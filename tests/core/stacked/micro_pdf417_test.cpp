#include <set>

#include "support/grid_decoding.hpp"
#include "support/scene_reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

const Options kMicroPdf417{.formats = {Format::MicroPdf417}};

MatrixRequest microOf(const std::string& text, int columns) {
  return {.format = Format::MicroPdf417, .segments = {{text}}, .size = columns};
}

}  // namespace

TEST_CASE("MicroPDF417 is read in all 34 sizes", "[micropdf417]") {
  Decoder decoder(kMicroPdf417);
  Random random(1);
  std::set<std::pair<int, int>> seen;
  for (int columns = 1; columns <= 4; ++columns) {
    for (int length = 1; length <= 250; ++length) {
      const std::string text = random.text("ABCDEFGHIJKLMNOPQRSTUVWXYZ", length);
      const std::optional<MatrixSymbol> symbol = tryEncodeMatrix(microOf(text, columns));
      if (!symbol || !seen.emplace(symbol->shape.width, symbol->shape.height).second) continue;
      CAPTURE(symbol->shape.width, symbol->shape.height);
      CHECK(payloadsOf(decoder.decode(photoOf(*symbol, {.pixelsPerModule = 3}).view())) == Texts{text});
    }
  }
  CHECK(seen.size() == 34);
}

TEST_CASE("MicroPDF417 gives text, digits and bytes, character sets and its place in a macro",
          "[micropdf417]") {
  Decoder decoder(kMicroPdf417);
  Random random(2);
  for (int i = 0; i < 12; ++i) {
    const std::string text = mixedText(random, 30);
    CHECK(payloadsOf(decoder.decode(
              photoOf(encodeMatrix(microOf(text, 3)), {.pixelsPerModule = 2}).view())) == Texts{text});
  }
  MatrixRequest request = microOf("", 2);
  request.segments = {{"\xE2\x82\xAC", 26}};
  request.part = 2;
  request.parts = 3;
  const Result result = decoder.decode(photoOf(encodeMatrix(request), {}).view());
  REQUIRE(payloadsOf(result) == Texts{"\xE2\x82\xAC"});
  CHECK(result.barcodes[0].charsets[0].eci == 26);
  REQUIRE(result.barcodes[0].sequence);
  CHECK((result.barcodes[0].sequence->index == 1 && result.barcodes[0].sequence->count == 3));
}

TEST_CASE("MicroPDF417 is read at any angle, in perspective, curled, mirrored and blurred", "[micropdf417]") {
  const std::string text = "Lot 4711, use by 2027-03";
  Decoder decoder({.formats = FormatSet::everything()});
  const std::vector<std::pair<Stance, Camera>> views{
      {{.pixelsPerModule = 2, .degrees = 17}, {.noise = 3}},
      {{.degrees = 95, .tilt = {0.1F, -0.08F}}, {}},
      {{.degrees = 185, .curl = 0.3F}, {.shading = 0.4F}},
      {{.degrees = 130, .mirrored = true}, {.paper = 40, .ink = 200}},
      {{.degrees = 250}, {.blur = 1.9F, .noise = 2}}};
  for (const auto& [stance, camera] : views) {
    for (const int columns : {1, 4}) {
      CAPTURE(stance.degrees, columns);
      CHECK(payloadsOf(decoder.decode(
                photoOf(encodeMatrix(microOf(text, columns)), stance, camera).view())) == Texts{text});
    }
  }
}

TEST_CASE("MicroPDF417 repairs a stain, and shows a larger one to the inspector", "[micropdf417]") {
  MatrixSymbol symbol = encodeMatrix(microOf("A stained label, with some more text", 2));
  Decoder decoder(kMicroPdf417);
  paint(symbol, 14, 2, 9, 3, 1);
  CHECK(payloadsOf(decoder.decode(photoOf(symbol, {}).view())) ==
        Texts{"A stained label, with some more text"});
  paint(symbol, 20, 2, 15, 12, 1);
  Inspection inspection;
  CHECK(payloadsOf(decoder.inspect(photoOf(symbol, {}).view(), inspection)).empty());
  REQUIRE(inspection.grids.size() == 1);
  CHECK(inspection.grids[0].format == Format::MicroPdf417);
  CHECK(inspection.grids[0].failure == Failure::ErrorCorrection);
}
