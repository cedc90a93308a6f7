#include "support/scene_reading.hpp"
#include "synthesis/stacked_symbols.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Texts read(const MatrixSymbol& symbol, Stance stance, const Camera& camera = {},
           FormatSet formats = {Format::DxFilmEdge}) {
  Scene scene(240, 240);
  stance.squash = 1.25F;
  scene.draw(symbol, stance, scene.centre());
  Random random(1);
  Decoder decoder({.formats = formats});
  Texts texts;
  for (const Barcode& code : decoder.decode(scene.photograph(camera, random).view()).barcodes)
    texts.emplace_back(code.text.view());
  return texts;
}

}  // namespace

TEST_CASE("A film edge gives its product, its generation and any frame, when it is named", "[film]") {
  CHECK(read(encodeFilmEdge(115, 10, -1), {}) == Texts{"115-10"});
  CHECK(read(encodeFilmEdge(47, 1, 45), {.degrees = 200}) == Texts{"47-1/22A"});
  CHECK(read(encodeFilmEdge(1, 0, 0), {.degrees = 70, .mirrored = true}, {.paper = 40, .ink = 200}) ==
        Texts{"1-0/0"});
  CHECK(read(encodeFilmEdge(127, 15, 126), {.degrees = 305}, {.blur = 1.8F, .noise = 2}) ==
        Texts{"127-15/63"});
  CHECK(read(encodeFilmEdge(115, 10, -1), {}, {}, FormatSet::everything()).empty());
}

TEST_CASE("A film edge with any one bit wrong is not read", "[film]") {
  for (int x = 0; x < 31; ++x) {
    MatrixSymbol symbol = encodeFilmEdge(79, 15, 46);
    symbol.at(x, 1) = 1 - symbol.at(x, 1);
    CAPTURE(x);
    CHECK(read(symbol, {}, {.blur = 1.2F}).empty());
  }
}
