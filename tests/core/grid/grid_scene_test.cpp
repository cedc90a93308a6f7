#include <algorithm>

#include "guardbar/inspection.hpp"
#include "image/geometry.hpp"
#include "support/scene_reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr const char* kText = "Part 4711, lot 9";
constexpr Options kEverything{.formats = FormatSet::everything()};
constexpr Options kGrids{
    .formats = {Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix}};

MatrixSymbol symbolOf(Format format, const std::string& text = kText, int size = 0, int level = 0) {
  return encodeMatrix({.format = format, .segments = {{text}}, .size = size, .level = level});
}

/// Micro QR holds little.
std::string textFor(Format format) { return format == Format::MicroQrCode ? "LOT 4711" : kText; }

Texts read(const Photo& photo) {
  Decoder decoder(kGrids);
  return payloadsOf(decoder.decode(photo.view()));
}

/// The symbol with six modules of paper on every side, whichever way it is turned.
Photo viewOf(const MatrixSymbol& symbol, const Stance& stance, const Camera& camera = {}, int seed = 1) {
  const int side = static_cast<int>(stance.pixelsPerModule * (1.1F * lengthOf(printedSize(symbol)) + 12));
  Scene scene(side, side);
  scene.draw(symbol, stance, scene.centre());
  Random random(seed);
  return scene.photograph(camera, random);
}

/// Each module becomes a round dot, drawn five cells across. With `keepsFinders` those of a QR Code stay
/// square.
MatrixSymbol dotted(const MatrixSymbol& symbol, bool keepsFinders) {
  const int side = symbol.shape.width;
  MatrixSymbol fine{{symbol.shape.format, 5 * side, 5 * side}, std::vector<float>(25 * symbol.ink.size())};
  for (int y = 0; y < 5 * side; ++y) {
    for (int x = 0; x < 5 * side; ++x) {
      const auto [near, far] = std::minmax({x / 5, y / 5});
      const bool isFinder = keepsFinders && near < 7 && (far < 7 || far >= side - 7);
      const bool isInDot = std::abs(x % 5 - 2) + std::abs(y % 5 - 2) <= 2;
      fine.at(x, y) = isFinder || isInDot ? symbol.grid().at(x / 5, y / 5) : 0;
    }
  }
  return fine;
}

}  // namespace

TEST_CASE("A grid is read at any angle and in a mirror, with corners from its own top left", "[grids]") {
  const Format format = GENERATE(Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix);
  const MatrixSymbol symbol = symbolOf(format, textFor(format));
  constexpr float kModule = 4;
  Decoder decoder(kGrids);
  Random random(1);
  for (const int degrees : {0, 22, 45, 90, 133, 180, 229, 270, 331}) {
    CAPTURE(format, degrees);
    const bool mirrored = degrees % 3 == 1;
    Scene scene(240, 240);
    Quad corners = scene.draw(symbol, {kModule, static_cast<float>(degrees), {0.08F, -0.04F}, 0, 0, mirrored},
                              scene.centre());
    if (mirrored) std::swap(corners[1], corners[3]);
    const Result result = decoder.decode(scene.photograph({.blur = 0.7F, .noise = 3}, random).view());
    REQUIRE(payloadsOf(result) == Texts{textFor(format)});
    CHECK(result.barcodes[0].format == format);
    for (int i = 0; i < 4; ++i) CHECK(lengthOf(result.barcodes[0].corners[i] - corners[i]) < kModule);
  }
}

TEST_CASE("A flawless grid is read at every scale", "[grids]") {
  const Format format = GENERATE(Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix);
  Random random(2);
  for (const float scale : {1.5F, 2.0F, 3.0F, 4.0F, 7.0F, 16.0F}) {
    for (const float degrees : {0.0F, 180.0F, 25.0F}) {
      if (scale > 7 && degrees > 0) continue;
      const std::string text = random.text("ABCDEF0123456789", 4, format == Format::MicroQrCode ? 12 : 30);
      CAPTURE(format, scale, degrees, text);
      CHECK(read(viewOf(symbolOf(format, text), {scale, degrees})) == Texts{text});
    }
  }
}

TEST_CASE("The smallest Data Matrix is read whatever its modules look like", "[grids]") {
  Random random(9);
  for (int i = 0; i < 150; ++i) {
    const std::string text = random.text("0123456789", 1, 6);
    CAPTURE(text);
    CHECK(read(viewOf(symbolOf(Format::DataMatrix, text), {4, 90 * static_cast<float>(i % 4)})) ==
          Texts{text});
  }
}

TEST_CASE("The largest grids are read", "[grids]") {
  Random random(3);
  const std::string digits = random.digits(7089);
  CHECK(read(photoOf(symbolOf(Format::QrCode, digits, 40, 1), {3})) == Texts{digits});
  CHECK(read(photoOf(symbolOf(Format::QrCode, digits, 40, 1), {2.5F, 7, {0.05F, 0}}, {.blur = 0.6F})) ==
        Texts{digits});
  const std::string fewer = digits.substr(0, 3116);
  CHECK(read(photoOf(symbolOf(Format::DataMatrix, fewer, 24), {3, 7}, {.blur = 0.6F})) == Texts{fewer});
}

TEST_CASE("A grid is read when bent, badly lit or badly printed", "[grids]") {
  const Format format = GENERATE(Format::QrCode, Format::DataMatrix);
  CAPTURE(format);
  const std::string text = "https://example.com/01/04012345678901/10/A17";
  const MatrixSymbol symbol = symbolOf(format, text);
  const Texts expected{text};
  CHECK(read(viewOf(symbol, {.degrees = 8, .curl = 1.5F}, {.blur = 0.7F})) == expected);
  CHECK(read(viewOf(symbol, {.degrees = 8, .ripple = 0.8F}, {.blur = 0.7F})) == expected);
  CHECK(read(viewOf(symbol, {.degrees = 8, .tilt = {0.25F, 0.1F}, .squash = 0.7F}, {.blur = 0.7F})) ==
        expected);
  CHECK(read(viewOf(symbol, {.degrees = 5, .inkSpread = 0.2F}, {.blur = 0.7F})) == expected);
  CHECK(read(viewOf(symbol, {.degrees = 5, .inkSpread = -0.15F}, {.blur = 0.7F})) == expected);
  CHECK(read(viewOf(symbol, {}, {.blur = 0.7F, .paper = 30, .ink = 200})) == expected);
  CHECK(read(viewOf(symbol, {}, {.blur = 0.7F, .paper = 120, .ink = 70, .shading = 0.5F, .noise = 3})) ==
        expected);
  CHECK(read(viewOf(dotted(symbol, format == Format::QrCode), {1.2F, 5}, {.blur = 1})) == expected);
}

TEST_CASE("A grid is read through blur", "[grids]") {
  const Format format = GENERATE(Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix);
  const bool isDisc = GENERATE(true, false);
  CAPTURE(format, isDisc);
  const Photo photo = viewOf(symbolOf(format, textFor(format)), {5, 12, {0.03F, 0}},
                             {.blur = 0.6F * 5, .isDisc = isDisc, .noise = 2});
  Decoder decoder(kGrids);
  Inspection inspection;
  REQUIRE(payloadsOf(decoder.inspect(photo.view(), inspection)) == Texts{textFor(format)});
  CHECK(inspection.grids.at(0).method == Method::ModelFit);
  CHECK(inspection.grids.at(0).blur == Approx(0.6).margin(0.12));
}

TEST_CASE("A QR Code is read with parts lost", "[grids]") {
  MatrixSymbol symbol = symbolOf(Format::QrCode, kText, 4, 4);
  const int side = symbol.shape.width;
  SECTION("under a logo") { paint(symbol, 12, 12, 10, 10, 0.7F); }
  SECTION("the top left finder") { paint(symbol, 0, 0, 7, 7, 0); }
  SECTION("the top right finder") { paint(symbol, side - 7, 0, 7, 7, 1); }
  SECTION("the bottom right corner") { paint(symbol, side - 11, side - 11, 11, 11, 0); }
  CHECK(read(viewOf(symbol, {4, 12}, {.blur = 0.8F, .noise = 3})) == Texts{kText});
}

TEST_CASE("A grid is read among text, and a QR Code with no quiet zone", "[grids]") {
  Random random(4);
  Scene scene(640, 400);
  scene.write(random, 3, 4);
  scene.draw(symbolOf(Format::QrCode, "no margin"), {4, 30}, {150, 200});
  scene.draw(symbolOf(Format::DataMatrix), {4, 70}, {450, 200}, 1.5F);
  CHECK_THAT(read(scene.photograph({.blur = 0.7F, .noise = 3}, random)),
             Catch::UnorderedEquals(Texts{"no margin", kText}));
}

TEST_CASE("A page of 60 grids is read whole, and a stream reports each once", "[grids]") {
  Scene scene(900, 540);
  Texts texts;
  for (int row = 0; row < 6; ++row) {
    for (int column = 0; column < 10; ++column) {
      texts.push_back("Box " + std::to_string(1000 + texts.size()));
      scene.draw(symbolOf(row % 2 == 0 ? Format::QrCode : Format::DataMatrix, texts.back()), {3, 2},
                 Point{static_cast<float>(column) + 0.5F, static_cast<float>(row) + 0.5F} * 90);
    }
  }
  Random random(5);
  const Photo page = scene.photograph({.blur = 0.6F, .noise = 2}, random);
  CHECK_THAT(read(page), Catch::UnorderedEquals(texts));
  Stream stream(kGrids);
  double timeMs = 0;
  CHECK_THAT(watch(stream, page, 30, timeMs), Catch::UnorderedEquals(texts));
}

TEST_CASE("Grids are read only when they are asked for", "[grids]") {
  const Photo photo = viewOf(symbolOf(Format::QrCode), {});
  CHECK(Decoder().decode(photo.view()).barcodes.empty());
  CHECK(
      Decoder({.formats = {Format::DataMatrix, Format::MicroQrCode}}).decode(photo.view()).barcodes.empty());
  CHECK(payloadsOf(Decoder(kEverything).decode(photo.view())) == Texts{kText});
}

TEST_CASE("Random modules behind real fixed patterns give no text", "[grids]") {
  const Format format = GENERATE(Format::QrCode, Format::MicroQrCode, Format::DataMatrix);
  Random random(6);
  for (const float blur : {0.7F, 2.4F}) {
    MatrixSymbol symbol = symbolOf(format, "1234");
    const int first = format == Format::DataMatrix ? 1 : 9;
    for (int y = 1; y < symbol.shape.height - 1; ++y) {
      for (int x = 1; x < symbol.shape.width - 1; ++x) {
        const auto [near, far] = std::minmax(x, y);
        if (format == Format::QrCode ? near >= first : far >= first)
          symbol.at(x, y) = random.chance(0.5F) ? 1 : 0;
      }
    }
    CHECK(read(viewOf(symbol, {4, 10}, {.blur = blur, .noise = 2})).empty());
  }
}

TEST_CASE("The inspector shows a grid's modules and repairs", "[grids]") {
  const MatrixSymbol sound = symbolOf(Format::QrCode, kText, 2, 2);
  MatrixSymbol symbol = sound;
  symbol.at(12, 12) = 1 - symbol.at(12, 12);
  Decoder decoder(kGrids);
  Inspection inspection;
  REQUIRE(payloadsOf(decoder.inspect(viewOf(symbol, {4, 20}, {.blur = 0.8F}).view(), inspection)) ==
          Texts{kText});
  REQUIRE(inspection.grids.size() == 1);
  const InspectedGrid grid = inspection.grids[0];
  CHECK((grid.format == Format::QrCode && grid.failure == Failure::None && grid.barcode == 0));
  CHECK(grid.pixelsPerModule == Approx(4).margin(0.1));
  CHECK(std::count_if(grid.codewords.begin(), grid.codewords.end(), [](const InspectedCodeword& codeword) {
          return codeword.state == CodewordState::Corrected;
        }) == 1);
  REQUIRE(grid.modules.pixels.size() == symbol.ink.size());
  int differences = 0;
  for (std::size_t i = 0; i < symbol.ink.size(); ++i) {
    differences += (grid.modules.pixels[i] < 128) != (symbol.ink[i] > 0);
    differences += (grid.repairs.pixels.at(i) != 0) != (symbol.ink[i] != sound.ink[i]);
  }
  CHECK(differences == 0);

  paint(symbol, 9, 9, 16, 16, 0);
  CHECK(decoder.inspect(viewOf(symbol, {4, 20}).view(), inspection).barcodes.empty());
  REQUIRE(inspection.grids.size() == 1);
  CHECK((inspection.grids[0].failure == Failure::ErrorCorrection && inspection.grids[0].barcode == -1));
}

TEST_CASE("A stream follows a blurred QR Code, reports it once, and sees it swapped", "[grids]") {
  Stream stream(kGrids);
  Random random(7);
  double timeMs = 0;
  const auto film = [&](const std::string& text) {
    Texts texts;
    for (int frame = 0; frame < 8; ++frame) {
      Scene scene(280, 220);
      scene.draw(symbolOf(Format::QrCode, text, 2), {4.5F, 10}, {120 + 4 * static_cast<float>(frame), 110});
      const Texts seen = watch(stream, scene.photograph({.blur = 3.3F, .noise = 3}, random), 1, timeMs);
      texts.insert(texts.end(), seen.begin(), seen.end());
    }
    return texts;
  };
  CHECK(film("Ticket 1") == Texts{"Ticket 1"});
  REQUIRE(stream.visible().size() == 1);
  CHECK(lengthOf(centreOf(stream.visible()[0].corners) - Point{148, 110}) < 2);
  CHECK(film("Ticket 2") == Texts{"Ticket 2"});
}

TEST_CASE("A stream says what hinders a QR Code", "[grids]") {
  const auto hintFor = [](const MatrixSymbol& symbol, const Stance& stance, Point centre,
                          const Camera& camera) {
    Scene scene(320, 240);
    scene.draw(symbol, stance, centre);
    Random random(8);
    Stream stream(kGrids);
    double timeMs = 0;
    CHECK(watch(stream, scene.photograph(camera, random), 20, timeMs).empty());
    return stream.hint();
  };
  MatrixSymbol symbol = symbolOf(Format::QrCode, kText, 2, 1);
  CHECK(hintFor(symbol, {4}, {320, 120}, {}) == Hint::PartlyOutOfView);
  CHECK(hintFor(symbol, {4}, {160, 120}, {.blur = 4.6F, .noise = 3}) == Hint::MoveBack);
  paint(symbol, 9, 9, 14, 12, 0);
  CHECK(hintFor(symbol, {4}, {160, 120}, {.paper = 250}) == Hint::Glare);
  CHECK(hintFor(symbol, {4}, {160, 120}, {.paper = 50, .ink = 10}) == Hint::MoreLight);
  CHECK(hintFor(symbol, {2}, {160, 120}, {}) == Hint::MoveCloser);
}
