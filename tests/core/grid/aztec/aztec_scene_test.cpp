#include <algorithm>

#include "grid/aztec/bullseyes.hpp"
#include "grid/aztec/reference_grid.hpp"
#include "guardbar/inspection.hpp"
#include "image/geometry.hpp"
#include "support/scene_reading.hpp"
#include "synthesis/processing.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr const char* kPass = "M1TRAVELLER/ALEX      EQ7X2KD LHRJFKBA 0117 226Y023C0045 100";
/// zint counts the four compact sizes first.
constexpr int kSizesBeforeFull = 4;

Options aztecOnly() { return {.formats = {Format::Aztec}}; }

MatrixSymbol aztecOf(const std::string& text, int size = 0) {
  return encodeMatrix({.format = Format::Aztec, .segments = {{text}}, .size = size});
}

MatrixSymbol compactPass() { return aztecOf(kPass, 4); }
MatrixSymbol fullPass() { return aztecOf(kPass, kSizesBeforeFull + 5); }

std::string bytesOf(int count, int seed) {
  Random random(seed);
  std::string bytes;
  while (count-- > 0) bytes += static_cast<char>(random.integer(0, 255));
  return bytes;
}

Texts read(const Photo& photo) {
  Decoder decoder(aztecOnly());
  return payloadsOf(decoder.decode(photo.view()));
}

/// With text that touches it on every side, so that only its bullseye can give it away.
Photo amongText(const MatrixSymbol& symbol, const Stance& stance, const Camera& camera = {}) {
  const auto side = static_cast<int>(1.6F * stance.pixelsPerModule * static_cast<float>(symbol.shape.width));
  Scene scene(side, side);
  Random random(1);
  scene.write(random, stance.pixelsPerModule, stance.degrees);
  scene.draw(symbol, stance, scene.centre());
  return scene.photograph(camera, random);
}

}  // namespace

TEST_CASE("Aztec is read at any angle and mirrored, with corners from its own top left", "[aztec]") {
  const MatrixSymbol symbol = GENERATE(compactPass(), fullPass());
  Decoder decoder(aztecOnly());
  Random random(1);
  for (int degrees = 0; degrees < 360; degrees += 41) {
    CAPTURE(symbol.shape.width, degrees);
    const bool mirrored = degrees % 2 == 1;
    Scene scene(180, 180);
    Quad corners =
        scene.draw(symbol, {3, static_cast<float>(degrees), {0.1F, 0.04F}, 0, 0, mirrored}, scene.centre());
    if (mirrored) std::swap(corners[1], corners[3]);
    const Result result = decoder.decode(scene.photograph({.blur = 0.6F, .noise = 3}, random).view());
    REQUIRE(payloadsOf(result) == Texts{kPass});
    for (int i = 0; i < 4; ++i) CHECK(lengthOf(result.barcodes[0].corners[i] - corners[i]) < 3);
  }
}

TEST_CASE("Aztec needs no quiet zone, however it is held or printed", "[aztec]") {
  const MatrixSymbol symbol = GENERATE(compactPass(), fullPass());
  CAPTURE(symbol.shape.width);
  const Texts pass{kPass};
  CHECK(read(amongText(symbol, {.degrees = 45})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 20, .tilt = {0.15F, -0.1F}})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 30, .squash = 0.55F})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8, .curl = 1.2F})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8, .inkSpread = 0.25F}, {.blur = 0.8F})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8, .inkSpread = -0.2F}, {.blur = 0.8F})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8}, {.blur = 2, .noise = 2})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8}, {.paper = 30, .ink = 200})) == pass);
  CHECK(read(amongText(symbol, {}, {.paper = 120, .ink = 70, .shading = 0.5F, .noise = 3})) == pass);
  CHECK(read(amongText(symbol, {.degrees = 8}, {.blur = 0.6F, .noise = 2, .smear = {5.75F, 0}})) == pass);
  CHECK(read(amongText(symbol, {2.5F, 8}, {.blur = 0.6F, .paper = 65, .ink = 25, .noise = 4})) == pass);
}

TEST_CASE("Aztec is read at every scale, even when it fills the picture", "[aztec]") {
  const MatrixSymbol symbol = aztecOf("GATE 7", 1);
  for (const int module : {1, 2, 3, 5, 7, 10, 12, 20}) {
    CAPTURE(module);
    Scene scene(module * symbol.shape.width, module * symbol.shape.width);
    scene.draw(symbol, {static_cast<float>(module)}, scene.centre());
    Random random(2);
    CHECK(read(scene.photograph({}, random)) == Texts{"GATE 7"});
  }
}

TEST_CASE("Aztec is read by its outline when blur has taken the bullseye", "[aztec]") {
  Scene scene(240, 240);
  scene.draw(GENERATE(compactPass(), fullPass()), {.degrees = 10}, scene.centre());
  Random random(7);
  CHECK(read(scene.photograph({.blur = 2.6F, .isDisc = true, .noise = 2}, random)) == Texts{kPass});
}

TEST_CASE("An Aztec rune is read, and the core of a larger symbol is not", "[aztec]") {
  const MatrixSymbol rune = encodeMatrix({.format = Format::Aztec, .segments = {{"42"}}, .isRune = true});
  Scene flush(110, 110);
  flush.draw(rune, {10}, flush.centre());
  Random random(8);
  CHECK(read(flush.photograph({}, random)) == Texts{"042"});
  CHECK(read(photoOf(rune, {5, 15}, {.blur = 1})) == Texts{"042"});

  MatrixSymbol core = aztecOf("GATE 7", 1);
  for (const int edge : {0, 13}) {
    paint(core, edge, 0, 2, 15, 0);
    paint(core, 0, edge, 15, 2, 0);
  }
  CHECK(read(photoOf(core, {5, 15}, {.blur = 1})).empty());
}

TEST_CASE("A rune has too few checks to be read unless it explains the picture", "[aztec]") {
  MatrixSymbol rune = encodeMatrix({.format = Format::Aztec, .segments = {{"42"}}, .isRune = true});
  const auto readBlurred = [&rune] {
    Scene scene(110, 110);
    scene.draw(rune, {5, 15}, scene.centre());
    Random random(1);
    return read(scene.photograph({.blur = 3}, random));
  };
  CHECK(readBlurred() == Texts{"042"});
  // Its ring of data stays whole, round a bullseye that has under half the contrast.
  for (int y = 1; y < 10; ++y) {
    for (int x = 1; x < 10; ++x) rune.at(x, y) = 0.28F + 0.44F * rune.at(x, y);
  }
  CHECK(readBlurred().empty());
}

TEST_CASE("A large Aztec symbol is read small, curled or folded", "[aztec]") {
  const std::string ticket = bytesOf(450, 3);
  const MatrixSymbol symbol = aztecOf(ticket);
  const Photo small = amongText(symbol, {1.5F, 33, {0.05F, 0}, 0.5F}, {.blur = 0.5F, .noise = 3});
  CHECK(read(processed(small, {.sharpening = 0.8F, .coarseness = 5})) == Texts{ticket});
  CHECK(
      read(amongText(symbol, {.pixelsPerModule = 2.5F, .degrees = 12, .ripple = 0.6F, .fold = {0.1F, -0.1F}},
                     {.blur = 0.7F, .noise = 3})) == Texts{ticket});

  const std::string longest = bytesOf(1'500, 4);
  CHECK(read(photoOf(aztecOf(longest, kSizesBeforeFull + 32), {2, 5}, {.blur = 0.5F})) == Texts{longest});
}

TEST_CASE("The crossings of the reference grid are found across a fold", "[aztec]") {
  const MatrixSymbol symbol = aztecOf(bytesOf(450, 3), kSizesBeforeFull + 20);
  constexpr float kModule = 3;
  constexpr Point kFold{0.05F, -0.07F};
  Scene scene(360, 360);
  scene.draw(symbol, {.pixelsPerModule = kModule, .fold = kFold}, scene.centre());
  Random random(5);
  const Photo photo = scene.photograph({.blur = 1.2F, .noise = 3}, random);
  Pyramid pyramid;
  REQUIRE(pyramid.build(photo.view()));

  const auto side = static_cast<float>(symbol.shape.width);
  const Point middle{side / 2, side / 2};
  Pose pose{
      nullptr, symbol.shape, {scene.centre() - middle * kModule, {kModule, 0}, {0, kModule}, {}}, false, {}};
  Work work(1'000);
  anchorReferenceGrid(pyramid, pose, work);
  CHECK(pose.anchors.size() == 7 * 7 - 1);
  for (const Anchor& anchor : pose.anchors) {
    const Point seen = (anchor.inImage - scene.centre()) * (1 / kModule);
    const Point printed = seen + kFold * std::max(seen.x - kPlaceOfCrease * side, 0.0F);
    CHECK(lengthOf(middle + printed - anchor.inSymbol) < 0.4F);
  }
}

TEST_CASE("Lattices and stripes hold no bullseye", "[aztec]") {
  Photo photo{160, 160, {}};
  const int kind = GENERATE(0, 1, 2);
  for (int i = 0; i < photo.width * photo.height; ++i) {
    const int x = i % photo.width / 3;
    const int y = i / photo.width / 3;
    const std::array inks{(x + y) % 2, x % 2 * (y % 2), (i % photo.width + i / photo.width) / 3 % 2};
    photo.pixels.push_back(inks[kind] == 1 ? 40 : 210);
  }
  Pyramid pyramid;
  InkMap map;
  Work work(1e6F);
  Survey survey;
  REQUIRE((pyramid.build(photo.view()) && survey.begin(pyramid)));
  map.measure(survey, 0, {}, work);
  List<Eye> eyes;
  RowCursor rows{map.height()};
  BullseyeFinder().find(map, rows, pyramid, 0, FormatSet::everything(), eyes, work);
  CHECK(rows.isFinished());
  CHECK(eyes.empty());
}

TEST_CASE("The inspector shows an Aztec symbol's repairs, and why one failed", "[aztec]") {
  MatrixSymbol symbol = fullPass();
  paint(symbol, 4, 4, 5, 5, 1);
  Decoder decoder(aztecOnly());
  Inspection inspection;
  REQUIRE(payloadsOf(decoder.inspect(photoOf(symbol, {4, 20}, {.blur = 1}).view(), inspection)) ==
          Texts{kPass});
  REQUIRE(inspection.grids.size() == 1);
  const InspectedGrid grid = inspection.grids[0];
  CHECK((grid.format == Format::Aztec && grid.failure == Failure::None && grid.barcode == 0));
  CHECK(grid.pixelsPerModule == Approx(4).margin(0.05));
  CHECK((grid.modules.width == symbol.shape.width && grid.modules.height == symbol.shape.height));
  CHECK(std::any_of(grid.codewords.begin(), grid.codewords.end(),
                    [](const InspectedCodeword& word) { return word.state == CodewordState::Corrected; }));

  // Its layers are another symbol's, upside down.
  const MatrixSymbol other = aztecOf(bytesOf(60, 6), kSizesBeforeFull + 5);
  const int side = symbol.shape.width;
  for (int y = 0; y < side; ++y) {
    for (int x = 0; x < side; ++x) {
      if (std::max(std::abs(x - side / 2), std::abs(y - side / 2)) > 7)
        symbol.at(x, y) = other.grid().at(x, side - 1 - y);
    }
  }
  CHECK(decoder.inspect(photoOf(symbol, {4, 20}, {.blur = 1}).view(), inspection).barcodes.empty());
  REQUIRE(inspection.grids.size() == 1);
  CHECK((inspection.grids[0].failure == Failure::ErrorCorrection && inspection.grids[0].barcode == -1));
}

TEST_CASE("A stream reports each Aztec ticket once, sharp or blurred", "[aztec]") {
  const Camera camera{.blur = GENERATE(0.6F, 2.4F), .isDisc = true, .noise = 2};
  std::string next = kPass;
  next.back() = '1';
  Stream stream(aztecOnly());
  double timeMs = 0;
  CHECK(watch(stream, photoOf(fullPass(), {4, 7}, camera), 8, timeMs) == Texts{kPass});
  CHECK(watch(stream, photoOf(aztecOf(next, kSizesBeforeFull + 5), {4, 7}, camera), 8, timeMs) ==
        Texts{next});
}

TEST_CASE("A stream reads the largest Aztec symbol, once", "[aztec]") {
  Random random(9);
  const std::string digits = random.digits(3'832);
  const MatrixSymbol symbol = aztecOf(digits, kSizesBeforeFull + 32);
  const auto [stance, blur] =
      GENERATE(std::pair{Stance{4}, 0.0F}, std::pair{Stance{3.5F, 6, {0.04F, 0.03F}}, 0.7F});
  Scene scene(1'280, 720);
  scene.draw(symbol, stance, scene.centre());
  Stream stream({.formats = FormatSet::everything()});
  double timeMs = 0;
  const Photo frame = scene.photograph({.blur = blur, .noise = 3}, random);
  CHECK(watch(stream, frame, 3, timeMs) == Texts{digits});
  CHECK(watch(stream, frame, 3, timeMs).empty());
}
