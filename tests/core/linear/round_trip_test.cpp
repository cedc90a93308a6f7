// Symbols from zint, drawn as a camera would see them, through the public API.
#include <cmath>

#include "support/reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Pose randomPose(Random& random, float minBlur, float maxBlur) {
  return {.pixelsPerModule = random.real(2, 3.5F),
          .degrees = random.real(0, 360),
          .perspective = random.real(-0.06F, 0.06F),
          .inkSpread = random.real(-0.1F, 0.15F),
          .blur = {random.real(minBlur, maxBlur), random.pick(std::array{Spread::Gaussian, Spread::Disc})}};
}

Image noisyImage(const Symbol& symbol, const Pose& pose, Random& random) {
  Image image = Image::of(symbol, pose);
  image.addNoise(3, random);
  return image;
}

Random randomFor(int test, Kind kind) { return Random(100 * test + static_cast<int>(kind)); }

}  // namespace

TEST_CASE("each format reads at any angle, alone and with all formats enabled", "[round trip]") {
  const Kind kind = GENERATE(from_range(kAllKinds));
  Random random = randomFor(1, kind);
  for (int i = 0; i < 6; ++i) {
    const Symbol symbol = randomSymbol(kind, random);
    const Pose pose = randomPose(random, 0, 0.35F);
    CAPTURE(nameOf(kind), pose.degrees, pose.pixelsPerModule, pose.blur.sigma);
    const Image image = noisyImage(symbol, pose, random);
    checkReads(image, linesOf(symbol));
    checkReads(image, linesOf(symbol), {.formats = {symbol.format}});
  }
}

TEST_CASE("each format reads mirrored, and light on dark", "[round trip]") {
  const Kind kind = GENERATE(from_range(kAllKinds));
  CAPTURE(nameOf(kind));
  Random random = randomFor(2, kind);
  const Symbol symbol = randomSymbol(kind, random);
  Pose pose = randomPose(random, 0, 0.3F);
  Image inverted = noisyImage(symbol, pose, random);
  inverted.invert();
  checkReads(inverted, linesOf(symbol));
  pose.mirrored = true;
  checkReads(noisyImage(symbol, pose, random), linesOf(symbol));
}

TEST_CASE("each format reads at one pixel a module", "[round trip]") {
  const Kind kind = GENERATE(from_range(kAllKinds));
  CAPTURE(nameOf(kind));
  Random random = randomFor(3, kind);
  Symbol symbol = randomSymbol(kind, random);
  if (hasTwoWidths(symbol.format)) setWideRatio(symbol, 3);
  // On the pixel grid, as a generator draws it. Off the grid, narrow bars and spaces merge to one gray.
  Image image(static_cast<int>(symbol.modules()) + 40, static_cast<int>(symbol.heightAt(50)) + 30);
  image.draw(symbol, {.pixelsPerModule = 1, .height = 50}, {20 + symbol.modules() / 2, image.centre().y});
  checkReads(image, linesOf(symbol));
}

TEST_CASE("symbols read from 1.3 to 40 pixels a module", "[round trip]") {
  const auto [kind, scale] = GENERATE(table<Kind, float>({{Kind::Ean13, 1.3F},
                                                          {Kind::UpcE, 1.5F},
                                                          {Kind::Code128, 1.5F},
                                                          {Kind::Code39, 1.7F},
                                                          {Kind::Itf14, 5},
                                                          {Kind::Codabar, 6},
                                                          {Kind::Code93, 8},
                                                          {Kind::DataBar, 11},
                                                          {Kind::Code128, 14},
                                                          {Kind::UpcA, 20},
                                                          {Kind::Ean8, 40}}));
  CAPTURE(nameOf(kind), scale);
  Random random = randomFor(4, kind);
  const Symbol symbol = randomSymbol(kind, random);
  const float degrees = scale < 10 ? random.real(0, 360) : random.real(-4, 4);  // Keeps the large ones small.
  checkReads(Image::of(symbol, {.pixelsPerModule = scale, .degrees = degrees, .height = 24}),
             linesOf(symbol));
}

TEST_CASE("retail formats read through a blur of 0.5 to 0.9 modules", "[round trip]") {
  const Kind kind = GENERATE(from_range(kRetailKinds));
  Random random = randomFor(5, kind);
  for (int i = 0; i < 8; ++i) {
    const Symbol symbol = randomSymbol(kind, random);
    const Pose pose = randomPose(random, 0.5F, 0.9F);
    CAPTURE(nameOf(kind), pose.degrees, pose.pixelsPerModule, pose.blur.sigma);
    checkReads(noisyImage(symbol, pose, random), linesOf(symbol));
  }
}

TEST_CASE("formats of variable length read through a blur of 0.5 to 0.75 modules", "[round trip]") {
  const Kind kind = GENERATE(from_range(kOtherKinds));
  Random random = randomFor(6, kind);
  for (int i = 0; i < 4; ++i) {
    const Symbol symbol = randomSymbol(kind, random);
    const Pose pose = randomPose(random, 0.5F, 0.75F);
    CAPTURE(nameOf(kind), pose.degrees, pose.pixelsPerModule, pose.blur.sigma);
    checkReads(noisyImage(symbol, pose, random), linesOf(symbol));
  }
}

TEST_CASE("two-width formats read at ratios of 2 and of 3", "[round trip]") {
  const Kind kind = GENERATE(Kind::Code39, Kind::Itf, Kind::Codabar);
  const float ratio = GENERATE(2, 3);
  CAPTURE(nameOf(kind), ratio);
  Random random = randomFor(7, kind);
  Symbol symbol = randomSymbol(kind, random);
  setWideRatio(symbol, ratio);
  checkReads(Image::of(symbol), linesOf(symbol));
}

TEST_CASE("the low DataBar Stacked reads at two pixels a module", "[round trip]") {
  const auto [data, degrees] = GENERATE(table<const char*, float>(
      {{"3026269980190", -6}, {"0438362667527", 25}, {"2718171640395", -14}, {"0320743400862", -12}}));
  CAPTURE(data, degrees);
  const Symbol symbol = symbolOf(Kind::DataBarStackedLow, data);
  checkReads(Image::of(symbol, {.pixelsPerModule = 2, .degrees = degrees, .blur = {0.2F}}), linesOf(symbol));
}

TEST_CASE("an ITF-14 reads between bearer bars", "[round trip]") {
  Random random(8);
  const Symbol symbol = randomSymbol(Kind::Itf14, random);
  checkReads(Image::of(symbol, {.pixelsPerModule = 2.5F, .degrees = 20, .bearerBars = true}),
             linesOf(symbol));
}

TEST_CASE("several symbols in one image all read", "[round trip]") {
  Random random(9);
  Image image(1100, 760);
  std::vector<Symbol> symbols;
  for (const Kind kind : {Kind::Ean13, Kind::Ean13, Kind::UpcE, Kind::Code128, Kind::Itf14, Kind::DataBar}) {
    const auto place = std::div(static_cast<int>(symbols.size()), 2);
    symbols.push_back(randomSymbol(kind, random));
    image.draw(symbols.back(), {.pixelsPerModule = 2.2F, .degrees = random.real(-15, 15)},
               {280.0F + 540 * place.rem, 140.0F + 240 * place.quot});
  }
  image.addNoise(3, random);
  checkReads(image, linesOf(symbols));
}

TEST_CASE("a symbol reads above or below a damaged middle", "[round trip]") {
  const Kind kind = GENERATE(Kind::Ean13, Kind::Code128);
  const std::uint8_t gray = GENERATE(255, 70);
  CAPTURE(nameOf(kind), int{gray});
  Random random = randomFor(10, kind);
  const Symbol symbol = randomSymbol(kind, random);
  Image image = Image::of(symbol, {.height = 60, .blur = {0.3F}});
  image.fill(image.width() / 2 - 50, image.height() / 2 - 40, 70, 80, gray);
  checkReads(image, linesOf(symbol));
}

TEST_CASE("a clean still cropped flush to its bars reads", "[round trip]") {
  const Kind kind = GENERATE(Kind::Ean13, Kind::Code128);
  CAPTURE(nameOf(kind));
  Random random = randomFor(11, kind);
  const Symbol symbol = randomSymbol(kind, random);
  Image image(static_cast<int>(3 * symbol.modules()), 90);
  image.draw(symbol, {}, image.centre());
  checkReads(image, linesOf(symbol));
}

TEST_CASE("the corners go clockwise from the top of the first bar", "[round trip]") {
  const float degrees = GENERATE(0, 35, 90, 180, 250);
  CAPTURE(degrees);
  Image image(440, 440);
  const Quad drawn =
      image.draw(symbolOf(Kind::Ean13, "400638133393"), {.degrees = degrees, .height = 50}, {210, 230});
  Decoder decoder;
  const Result result = decoder.decode(image.view());
  REQUIRE(result.barcodes.size() == 1);
  for (int i = 0; i < 4; ++i) {
    const Point corner = result.barcodes[0].corners[i];
    CHECK(std::hypot(corner.x - drawn[i].x, corner.y - drawn[i].y) < 9);  // Three modules.
  }
}
