#include <algorithm>

#include "guardbar/inspection.hpp"
#include "image/geometry.hpp"
#include "support/pdf417_reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr const char* kPass = "M1TRAVELLER/ALEX      EQ7X2KD LHRJFKBA 0117 226Y023C0045 100";

MatrixSymbol boardingPass(int level = 3) { return encodeMatrix(pdf417Of(kPass, 4, level)); }

Texts read(const Photo& photo) {
  Decoder decoder(pdf417Only());
  return payloadsOf(decoder.decode(photo.view()));
}

/// Puts another codeword of the same row in a cell's place, which no matching can tell from a sound one.
void misprint(MatrixSymbol& symbol, int row, int column, int fromColumn) {
  for (int x = 0; x < 17; ++x)
    symbol.at(17 * (column + 2) + x, row) = symbol.at(17 * (fromColumn + 2) + x, row);
}

}  // namespace

TEST_CASE("PDF417 is read at any angle, with corners from its own top left", "[pdf417]") {
  Decoder decoder(pdf417Only());
  Random random(1);
  for (int degrees = 0; degrees < 360; degrees += 23) {
    CAPTURE(degrees);
    const bool mirrored = degrees % 2 == 1;
    Scene scene(380, 380);
    Quad corners = scene.draw(
        boardingPass(), {2.2F, static_cast<float>(degrees), {0.1F, 0.04F}, 0, 0, mirrored}, scene.centre());
    if (mirrored) std::swap(corners[1], corners[3]);
    const Result result = decoder.decode(scene.photograph({.blur = 0.6F, .noise = 3}, random).view());
    REQUIRE(payloadsOf(result) == Texts{kPass});
    for (int i = 0; i < 4; ++i) CHECK(lengthOf(result.barcodes[0].corners[i] - corners[i]) < 5);
  }
}

TEST_CASE("PDF417 is read when bent, blurred or badly printed", "[pdf417]") {
  const MatrixSymbol symbol = boardingPass();
  const Texts pass{kPass};
  CHECK(read(photoOf(symbol, {.pixelsPerModule = 3, .degrees = 8, .curl = 1.6F}, {.blur = 0.7F})) == pass);
  CHECK(read(photoOf(symbol, {.pixelsPerModule = 3, .degrees = 8, .ripple = 1}, {.blur = 0.7F})) == pass);
  CHECK(read(photoOf(symbol, {.degrees = 5}, {.blur = 3, .isDisc = true, .noise = 3})) == pass);
  CHECK(read(photoOf(symbol, {.degrees = 5}, {.blur = 3, .noise = 3})) == pass);
  CHECK(read(photoOf(symbol, {.degrees = 5, .inkSpread = 0.3F}, {.blur = 1})) == pass);
  CHECK(read(photoOf(symbol, {.degrees = 5, .inkSpread = -0.3F}, {.blur = 1})) == pass);
  CHECK(read(photoOf(symbol, {.degrees = 5, .squash = 0.4F}, {.blur = 1})) == pass);
  CHECK(read(photoOf(symbol, {.pixelsPerModule = 2, .squash = 3})) == pass);
  CHECK(read(photoOf(symbol, {}, {.paper = 30, .ink = 200})) == pass);
  CHECK(read(photoOf(symbol, {}, {.paper = 120, .ink = 70, .shading = 0.5F, .noise = 3})) == pass);
}

TEST_CASE("A large PDF417 is read on crumpled paper", "[pdf417]") {
  Random random(8);
  const std::string text = random.text("ABCDEFGHIJKLMNOP<>/=0123", 500);
  const Stance stance{.pixelsPerModule = 2.5F, .degrees = 6, .squash = 0.75F, .crumple = 1.2F};
  CHECK(read(photoOf(encodeMatrix(pdf417Of(text, 10, 4)), stance, {.blur = 0.7F, .noise = 3})) ==
        Texts{text});
}

TEST_CASE("A small, dense PDF417 is found on a page of text", "[pdf417]") {
  Random random(2);
  const std::string text = random.text("ABCDEFGHIJKLMNOP<>/=0123", 600);
  Scene scene(2000, 1500);
  scene.write(random, 3, 4);
  scene.draw(encodeMatrix(pdf417Of(text, 18, 5)), {1.5F, 33, {0.05F, 0}, 0.6F}, {1300, 900}, 3);
  scene.draw(boardingPass(), {2, 100}, {400, 400}, 3);
  Texts texts = read(scene.photograph({.blur = 0.5F, .shading = 0.4F, .noise = 4}, random));
  CHECK_THAT(texts, Catch::UnorderedEquals(Texts{text, kPass}));
}

TEST_CASE("PDF417 is read with parts lost", "[pdf417]") {
  MatrixSymbol symbol = boardingPass(4);
  const int width = symbol.shape.width;
  const int rows = symbol.shape.height;
  SECTION("the start pattern, the left indicators and a column") { paint(symbol, 0, 0, 51, rows, 0); }
  SECTION("the stop pattern and the right indicators") { paint(symbol, width - 35, 0, 35, rows, 1); }
  SECTION("the top rows") { paint(symbol, 0, 0, width, 6, 0); }
  SECTION("the bottom rows") { paint(symbol, 0, rows - 6, width, 6, 0); }
  SECTION("a blot in the middle") { paint(symbol, 45, 4, 45, 6, 1); }
  CHECK(read(photoOf(symbol, {3, 12}, {.blur = 0.8F, .noise = 3})) == Texts{kPass});
}

TEST_CASE("PDF417 that is damaged past repair gives no text", "[pdf417]") {
  SECTION("level 0 repairs nothing") {
    MatrixSymbol symbol = boardingPass(kLevelZero);
    CHECK(read(photoOf(symbol, {2})) == Texts{kPass});
    SECTION("an error") { misprint(symbol, 2, 1, 2); }
    SECTION("an erasure") { paint(symbol, 51, 2, 17, 1, 0); }
    CHECK(read(photoOf(symbol, {2})).empty());
  }
  SECTION("no mixture of errors and erasures gives another text") {
    Decoder decoder(pdf417Only());
    Random random(3);
    int reads = 0;
    for (int trial = 0; trial < 150; ++trial) {
      MatrixSymbol symbol = boardingPass(1 + trial % 2);
      const int rows = symbol.shape.height;
      for (int i = random.integer(0, 4); i > 0; --i)
        misprint(symbol, random.integer(0, rows - 1), i % 4, (i + 1) % 4);
      for (int i = random.integer(0, 4); i > 0; --i)
        paint(symbol, 34 + 17 * (i % 4), random.integer(0, rows - 1), 17, 1, 0);
      for (const std::string& text : payloadsOf(decoder.decode(bitmapOf(symbol).view()))) {
        CHECK(text == kPass);
        ++reads;
      }
    }
    CHECK((reads > 20 && reads < 120));
  }
}

TEST_CASE("No row of a PDF417 is read as a linear code", "[pdf417]") {
  Decoder decoder({.formats = FormatSet::linear()});
  Random random(4);
  for (int trial = 0; trial < 12; ++trial) {
    MatrixRequest request = pdf417Of(random.digits(12), 1 + trial % 4, 1);
    request.isCompactPdf417 = trial % 3 == 0;
    const Photo photo = photoOf(encodeMatrix(request), {.pixelsPerModule = 2.5F, .squash = 4},
                                {.blur = random.real(0.3F, 2)});
    CHECK(decoder.decode(photo.view()).barcodes.empty());
  }
}

TEST_CASE("The inspector shows a PDF417's modules and repairs", "[pdf417]") {
  const MatrixSymbol sound = boardingPass();
  MatrixSymbol symbol = sound;
  misprint(symbol, 2, 1, 2);
  Decoder decoder(pdf417Only());
  Inspection inspection;
  REQUIRE(payloadsOf(decoder.inspect(photoOf(symbol, {4, 20}, {.blur = 1}).view(), inspection)) ==
          Texts{kPass});
  REQUIRE(inspection.grids.size() == 1);
  const InspectedGrid grid = inspection.grids[0];
  CHECK((grid.format == Format::Pdf417 && grid.failure == Failure::None && grid.barcode == 0));
  CHECK(grid.pixelsPerModule == Approx(4).margin(0.05));
  CHECK(grid.codewords.at(2 * 4 + 1).state == CodewordState::Corrected);
  REQUIRE((grid.modules.width == symbol.shape.width && grid.modules.height == symbol.shape.height));
  int differences = 0;
  for (std::size_t i = 0; i < symbol.ink.size(); ++i) {
    differences += (grid.modules.pixels[i] < 128) != (symbol.ink[i] > 0);
    differences += (grid.repairs.pixels.at(i) != 0) != (symbol.ink[i] != sound.ink[i]);
  }
  CHECK(differences == 0);

  paint(symbol, 34, 0, 68, 8, 0);
  CHECK(decoder.inspect(photoOf(symbol, {4, 20}).view(), inspection).barcodes.empty());
  REQUIRE(inspection.grids.size() == 1);
  CHECK((inspection.grids[0].failure == Failure::ErrorCorrection && inspection.grids[0].barcode == -1));
}

TEST_CASE("A stream adds up the frames of a PDF417", "[pdf417]") {
  Stream stream(pdf417Only());
  double timeMs = 0;
  const auto frameOf = [](MatrixSymbol symbol, int firstHidden, int hidden) {
    paint(symbol, 34, firstHidden, 68, hidden, 0);
    return photoOf(symbol, {3, 4}, {.blur = 0.8F, .noise = 2});
  };
  const MatrixSymbol symbol = boardingPass(2);

  SECTION("of which none is enough") {
    CHECK(watch(stream, frameOf(symbol, 0, 5), 3, timeMs).empty());
    CHECK(stream.barsInView());
    CHECK(watch(stream, frameOf(symbol, 5, 4), 1, timeMs) == Texts{kPass});
    // It stays in view while it does not read, and so is not reported again.
    CHECK(watch(stream, frameOf(symbol, 0, 5), 30, timeMs).empty());
    CHECK(watch(stream, frameOf(symbol, 0, 0), 1, timeMs).empty());
  }
  SECTION("but does not finish one ticket with the next") {
    std::string next = kPass;
    next.back() = '1';
    const MatrixSymbol other = encodeMatrix(pdf417Of(next, 4, 2));
    CHECK(watch(stream, frameOf(symbol, 0, 4), 10, timeMs).empty());
    CHECK(watch(stream, frameOf(other, 4, 3), 3, timeMs).empty());
    CHECK(watch(stream, frameOf(other, 0, 0), 1, timeMs) == Texts{next});
  }
}

TEST_CASE("A stream reads the largest PDF417 over a few frames, once", "[pdf417]") {
  Random random(5);
  const int level = GENERATE(2, 8);
  const std::string text = random.text("ABCDEFGHIJ", level == 8 ? 800 : 1800);
  const Photo frame = photoOf(encodeMatrix(pdf417Of(text, 16, level)), {2.5F, 3}, {.blur = 0.8F, .noise = 2});
  Stream stream(pdf417Only());
  double timeMs = 0;
  CHECK(watch(stream, frame, 10, timeMs) == Texts{text});
  CHECK(watch(stream, frame, 28, timeMs).empty());
}

TEST_CASE("A stream of all formats reads the longest PDF417 in a 720p frame", "[pdf417]") {
  Random random(7);
  const std::string digits = random.digits(2'710);
  Scene scene(1'280, 720);
  scene.draw(encodeMatrix(pdf417Of(digits, 16, kLevelZero)), {3.2F}, scene.centre());
  Stream stream({.formats = FormatSet::everything()});
  double timeMs = 0;
  CHECK(watch(stream, scene.photograph({.noise = 3}, random), 15, timeMs) == Texts{digits});
}

TEST_CASE("A stream says what hinders a PDF417", "[pdf417]") {
  const auto hintFor = [](const MatrixSymbol& symbol, const Stance& stance, Point centre,
                          const Camera& camera) {
    Scene scene(640, 360);
    scene.draw(symbol, stance, centre);
    Random random(6);
    Stream stream(pdf417Only());
    double timeMs = 0;
    CHECK(watch(stream, scene.photograph(camera, random), 20, timeMs).empty());
    return stream.hint();
  };
  MatrixSymbol symbol = boardingPass(1);
  CHECK(hintFor(symbol, {3}, {630, 180}, {}) == Hint::PartlyOutOfView);
  paint(symbol, 34, 2, 50, 4, 0);
  CHECK(hintFor(symbol, {3}, {320, 180}, {.paper = 250}) == Hint::Glare);
  CHECK(hintFor(symbol, {3}, {320, 180}, {.paper = 50, .ink = 10}) == Hint::MoreLight);
  CHECK(hintFor(symbol, {1.6F}, {320, 180}, {}) == Hint::MoveCloser);
  CHECK(hintFor(symbol, {4}, {320, 180}, {.blur = 3}) == Hint::MoveBack);
}
