// What must not read, through the public API. The simulator tries far more cases, on profiles.
#include "support/reading.hpp"
#include "synthesis/characters.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Pose randomPose(Random& random, float maxBlur) {
  return {.pixelsPerModule = random.real(2, 3),
          .degrees = random.real(-8, 8) + 180 * random.integer(0, 1),
          .height = 28,
          .blur = {random.real(0, maxBlur)}};
}

}  // namespace

TEST_CASE("no format is read as another", "[wrong read]") {
  const Kind kind = GENERATE(from_range(kAllKinds));
  Random random(100 + static_cast<int>(kind));
  for (const float maxBlur : {0.3F, 1.0F}) {
    const Symbol symbol = randomSymbol(kind, random);
    CAPTURE(nameOf(kind), symbol.text);
    checkReads(Image::of(symbol, randomPose(random, maxBlur)), {}, {.formats = allFormatsBut(symbol.format)});
  }
}

TEST_CASE("a symbol with a wrong check character is not repaired", "[wrong read]") {
  const Kind kind =
      GENERATE(Kind::Ean13, Kind::UpcA, Kind::Ean8, Kind::UpcE, Kind::Code128, Kind::Code93, Kind::DataBar);
  Random random(200 + static_cast<int>(kind));
  for (const float maxBlur : {0.3F, 1.2F}) {
    Symbol symbol = randomSymbol(kind, random);
    misprint(symbol, random);
    CAPTURE(nameOf(kind), symbol.text);
    checkReads(Image::of(symbol, randomPose(random, maxBlur)), {});
  }
}

TEST_CASE("a cut ITF is not read as a shorter one", "[wrong read]") {
  // Its pairs hold the start pattern and the stop pattern, in several places and in both directions.
  const Symbol symbol = symbolOf(Kind::Itf, "7700471184007711");
  const Widths& widths = symbol.widths();
  const int pairs = GENERATE(3, 4, 5, 6, 7);
  const bool atStart = GENERATE(false, true);
  CAPTURE(pairs, atStart);
  // What is left has the elements of a whole symbol with fewer pairs.
  const int elements = 4 + 10 * pairs + 3;
  const float kept = totalOf(atStart ? Widths(widths.end() - elements, widths.end())
                                     : Widths(widths.begin(), widths.begin() + elements));
  const int keptPixels = static_cast<int>(2 * kept) + 40;
  const Pose pose{.pixelsPerModule = 2, .degrees = atStart ? 180.0F : 0, .height = 24, .blur = {0.25F}};
  const Point centre{40 + symbol.modules(), 40};

  SECTION("by the edge of the image") {
    Image image(keptPixels + 1, 80);
    image.draw(symbol, pose, centre);
    checkReads(image, {});
  }
  SECTION("by a finger") {
    Image image(400, 80);
    image.draw(symbol, pose, centre);
    image.fill(keptPixels + 1, 0, 400, 80, 130);
    checkReads(image, {});
  }
}

TEST_CASE("a low ITF at a slant reads whole, although most lines leave it early", "[wrong read]") {
  const Symbol symbol = symbolOf(Kind::Itf, "7700471184007711");
  const float degrees = GENERATE(4, 13, 50, 187);
  CAPTURE(degrees);
  checkReads(Image::of(symbol, {.degrees = degrees, .height = 10}), linesOf(symbol));
}

TEST_CASE("half an EAN-13 at the edge of the image is not a UPC-E", "[wrong read]") {
  Random random(3);
  // Its left half, with the middle guard and one more bar, is a UPC-E of number system 1 that checks.
  Symbol symbol;
  Symbol half;
  do {
    half = symbol = randomSymbol(Kind::Ean13, random);
    half.rows[0].widths.resize(33);
  } while (interpretAll(half).empty() || interpretAll(half)[0].failure != Failure::None);

  Image image(60 + 3 * 52, 120);
  image.draw(symbol, {.blur = {0.2F}}, {60 + 3 * 47.5F, 60});
  checkReads(image, {});
  checkReads(Image::of(symbol), {}, {.formats = {Format::UpcE}});
}

TEST_CASE("blank paper, noise and stripes read as nothing", "[wrong read]") {
  Random random(4);
  Image image(320, 240);
  checkReads(image, {});
  image.addNoise(60, random);
  checkReads(image, {});
  checkReads(Image::of({.rows = {{.widths = Widths(101, 1)}}}), {});
}
