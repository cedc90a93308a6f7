// Symbols as fonts and picture editors make them, which is not quite as the standards draw them.
#include "synthesis/print_style.hpp"

#include "support/reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

void checkReadsIn(const Font& font, Kind kind, float blur) {
  CAPTURE(nameOf(kind), font.wideBar, font.wideSpace, font.gap, blur);
  Random random(static_cast<int>(kind));
  Symbol symbol = randomSymbol(kind, random);
  setFont(symbol, font);
  Image image = Image::of(symbol, {.degrees = 3, .height = 24, .blur = {blur}});
  image.addNoise(2, random);
  checkReads(image, linesOf(symbol));
}

}  // namespace

TEST_CASE("a font whose wide spaces are wider than its wide bars reads", "[print style]") {
  const Kind kind = GENERATE(Kind::Code39, Kind::Codabar, Kind::Itf);
  for (const float blur : {0.0F, 0.6F}) checkReadsIn({.wideBar = 2, .wideSpace = 3}, kind, blur);
}

TEST_CASE("wide gaps between characters read", "[print style]") {
  const Kind kind = GENERATE(Kind::Code39, Kind::Codabar);
  for (const float gap : {3.0F, 6.0F}) checkReadsIn({.gap = gap}, kind, 0.2F);
}

TEST_CASE("traditional Codabar reads, sharp and blurred", "[print style]") {
  for (const float blur : {0.0F, 0.7F})
    checkReadsIn({.wideBar = 3, .wideSpace = 3, .isEven = true}, Kind::Codabar, blur);
}

TEST_CASE("a file that was resized without smoothing reads under two pixels a module", "[print style]") {
  const Kind kind =
      GENERATE(Kind::Code39, Kind::Codabar, Kind::Itf, Kind::Ean13, Kind::Code93, Kind::DataBar);
  Random random(static_cast<int>(kind));
  for (const float scale : {1.3F, 1.4F, 1.5F, 1.65F, 1.8F}) {
    CAPTURE(nameOf(kind), scale);
    Symbol symbol = randomSymbol(kind, random);
    if (hasTwoWidths(symbol.format)) setWideRatio(symbol, random.pick(std::array{2.0F, 2.5F, 3.0F}));
    checkReads(scaledToNearest(symbol, scale, random.real(0, 1)), linesOf(symbol));
  }
}

TEST_CASE("a short resized symbol whose pixels fit another text too is not guessed at", "[print style]") {
  const Symbol symbol = symbolOf(Kind::UpcE, "0017680");
  // A lattice that is a little wider fits the same edges, and makes them 18876804.
  const Lines found = read(scaledToNearest(symbol, 1.14813F, 0.27914F));
  CHECK((found.empty() || found == linesOf(symbol)));
}
