// The options, add-ons, inspection and the checks on an image.
#include <zint.h>

#include "guardbar/inspection.hpp"
#include "support/reading.hpp"
#include "synthesis/characters.hpp"

using namespace guardbar;
using namespace synthesis;

TEST_CASE("an EAN-13 that starts with 0 is a UPC-A unless that format is off", "[options]") {
  Symbol symbol = symbolOf(Kind::UpcA, "03600029145");
  const Image image = Image::of(symbol);
  checkReads(image, linesOf(symbol));
  symbol.format = Format::Ean13;
  symbol.text = "0036000291452";
  checkReads(image, linesOf(symbol), {.formats = {Format::Ean13}});
  checkReads(Image::of(symbolOf(Kind::Ean13, "400638133393")), {}, {.formats = {Format::UpcA}});
}

TEST_CASE("Code 39's options reach the reading", "[options]") {
  Symbol symbol = encode(BARCODE_EXCODE39, "Bin 7", 1);
  symbol.format = Format::Code39;
  symbol.text = "Bin 7";
  symbol.identifier = "]A7";
  checkReads(Image::of(symbol), linesOf(symbol), {.code39FullAscii = true, .code39CheckCharacter = true});
  checkReads(Image::of(symbolOf(Kind::Code39, "CODE39")), {}, {.code39CheckCharacter = true});
}

TEST_CASE("only the allowed ITF lengths read", "[options]") {
  const Symbol four = symbolOf(Kind::Itf, "2468");
  Options options;
  options.itfLengths.set(4);
  checkReads(Image::of(four), {});
  checkReads(Image::of(four), linesOf(four), options);
  checkReads(Image::of(symbolOf(Kind::Itf, "24681357")), {}, options);
}

TEST_CASE("an add-on is read, ignored or required", "[add-on]") {
  const Kind kind = GENERATE(Kind::Ean13, Kind::UpcA, Kind::UpcE);
  const int length = GENERATE(2, 5);
  Random random(10 * length + static_cast<int>(kind));
  const Symbol plain = randomSymbol(kind, random);
  Symbol symbol = plain;
  const std::string digits = random.digits(length);
  appendAddOn(symbol, digits, static_cast<float>(random.integer(kind == Kind::UpcA ? 9 : 7, 12)));
  const Pose pose{.degrees = random.real(0, 360), .blur = {0.25F}};
  CAPTURE(nameOf(kind), pose.degrees);

  const Image image = Image::of(symbol, pose);
  checkReads(image, linesOf(symbol));
  checkReads(image, linesOf(symbol), {.addOns = AddOns::Require});
  checkReads(image, linesOf(plain), {.addOns = AddOns::Ignore});
  checkReads(Image::of(plain, pose), {}, {.addOns = AddOns::Require});
}

TEST_CASE("a damaged add-on does not hold back the main code, nor read as a shorter one", "[add-on]") {
  const Symbol plain = symbolOf(Kind::Ean13, "978020137962");
  Symbol symbol = plain;
  appendAddOn(symbol, "51995");
  Image image = Image::of(symbol);
  image.fill(image.width() - 3 * (14 + 20), 0, 3 * 12, image.height(), Image::kInk);
  checkReads(image, linesOf(plain));
}

TEST_CASE("requiring add-ons leaves the formats that have none", "[add-on]") {
  const Symbol symbol = symbolOf(Kind::Code128, "Shelf 12");
  checkReads(Image::of(symbol), linesOf(symbol), {.addOns = AddOns::Require});
}

TEST_CASE("inspection gives the same result, with the bars and characters behind it", "[inspect]") {
  const Symbol symbol = symbolOf(Kind::Ean13, "400638133393");
  const auto [sigma, method] =
      GENERATE(table<float, Method>({{0.1F, Method::Edges}, {0.8F, Method::ModelFit}}));
  Decoder decoder;
  Inspection inspection;
  CHECK(linesOf(decoder.inspect(Image::of(symbol, {.degrees = 170, .blur = {sigma}}).view(), inspection)) ==
        linesOf(symbol));
  const auto region = std::find_if(inspection.regions.begin(), inspection.regions.end(),
                                   [](const InspectedRegion& one) { return one.failure == Failure::None; });
  REQUIRE(region != inspection.regions.end());
  CHECK(region->method == method);
  CHECK(region->widths == symbol.widths());
  CHECK(region->edges.size() == region->widths.size() + 1);
  CHECK(region->pixelsPerModule == Approx(3).epsilon(0.05));
  std::string sets;
  for (const InspectedCharacter& character : region->characters) sets += character.set;
  CHECK(sets == "|LGLLGG|RRRRRR|");
}

TEST_CASE("an EAN-13 with a damaged guard is not explained as a DataBar", "[inspect]") {
  const auto [element, width] = GENERATE(table<int, float>({{56, 4}, {56, 6}, {28, 4}}));
  CAPTURE(element, width);
  Symbol symbol = symbolOf(Kind::Ean13, "400638133393");
  symbol.rows[0].widths[element] = symbol.rows[0].widths[element + 2] = width;
  Inspection inspection;
  CHECK(Decoder().inspect(Image::of(symbol, {.pixelsPerModule = 4}).view(), inspection).barcodes.empty());
  REQUIRE(!inspection.regions.empty());
  for (const InspectedRegion& region : inspection.regions) CHECK(region.failure == Failure::GuardPattern);
}

TEST_CASE("an EAN-13 with two damaged digits is not explained as a short ITF", "[inspect]") {
  Symbol symbol = symbolOf(Kind::Ean13, "400638133393");
  const Widths damage{0.5F, 5.5F, 0.5F, 0.5F, 5.5F, 0.5F, 0.5F, 0.5F};
  std::copy(damage.begin(), damage.end(), symbol.rows[0].widths.begin() + 36);
  const float pixelsPerModule = GENERATE(2.5F, 3, 4);
  CAPTURE(pixelsPerModule);
  Inspection inspection;
  CHECK(
      Decoder()
          .inspect(Image::of(symbol, {.pixelsPerModule = pixelsPerModule, .blur = {0.2F}}).view(), inspection)
          .barcodes.empty());
  REQUIRE(!inspection.regions.empty());
  CHECK(inspection.regions[0].failure == Failure::UnreadableCharacter);
}

TEST_CASE("inspection names a wrong check digit", "[inspect]") {
  Random random(1);
  Symbol symbol = randomSymbol(Kind::Ean13, random);
  misprint(symbol, random);
  const Interpretation truth = interpretAll(symbol).at(0);
  Decoder decoder;
  Inspection inspection;
  CHECK(linesOf(decoder.inspect(Image::of(symbol).view(), inspection)).empty());
  REQUIRE(!inspection.regions.empty());
  CHECK(inspection.regions[0].failure == Failure::CheckDigit);
  CHECK(inspection.regions[0].expectedCheck == truth.expectedCheck);
  CHECK(inspection.regions[0].foundCheck == truth.foundCheck);
}

TEST_CASE("a bad image is refused before it is touched, and the next one reads", "[limits]") {
  static constexpr std::uint8_t kPixel = 0;
  const auto [view, status] = GENERATE(table<GrayView, Status>({
      {{nullptr, 8, 8, 8}, Status::InvalidImage},
      {{&kPixel, 0, 8, 8}, Status::InvalidImage},
      {{&kPixel, 8, -1, 8}, Status::InvalidImage},
      {{&kPixel, 8, 8, 7}, Status::InvalidImage},
      {{&kPixel, kMaxImageSide + 1, 1, kMaxImageSide + 1}, Status::ImageTooLarge},
      {{&kPixel, 1, kMaxImageSide + 1, 1}, Status::ImageTooLarge},
      {{&kPixel, 16'385, 16'384, 16'385}, Status::ImageTooLarge},
      {{&kPixel, kMaxImageSide, kMaxImageSide, kMaxImageSide}, Status::ImageTooLarge},
  }));
  CAPTURE(view.width, view.height, view.stride);
  Decoder decoder;
  CHECK(decoder.decode(view).status == status);
  CHECK(Stream().push(view, 0).status == status);
  const Symbol symbol = symbolOf(Kind::Ean8, "9638507");
  CHECK(linesOf(decoder.decode(Image::of(symbol).view())) == linesOf(symbol));
}

TEST_CASE("images of a few pixels, rows or columns are valid and empty", "[limits]") {
  Random random(2);
  Decoder decoder;
  Stream stream;
  for (const auto& [width, height] :
       {std::pair{1, 1}, {2, 3}, {7, 9}, {17, 16}, {2000, 1}, {1, 2000}, {kMaxImageSide, 2}}) {
    Image image(width, height);
    image.addNoise(80, random);
    CAPTURE(width, height);
    CHECK(linesOf(decoder.decode(image.view())).empty());
    CHECK(linesOf(stream.push(image.view(), 0)).empty());
  }
}

TEST_CASE("a view of part of an image reads that part alone", "[limits]") {
  const Symbol left = symbolOf(Kind::Ean8, "9638507");
  const Symbol right = symbolOf(Kind::UpcE, "0425261");
  Image image(601, 150);
  image.draw(left, {}, {150, 75});
  image.draw(right, {}, {450, 75});
  const GrayView whole = image.view();
  CHECK(linesOf(Decoder().decode({whole.row(3) + 301, 300, 147, whole.stride})) == linesOf(right));
}

TEST_CASE("a decoder's result does not depend on the images before it", "[limits]") {
  Random random(3);
  Decoder decoder;
  for (const float scale : {5.0F, 2.0F, 3.5F}) {
    Image image = Image::of(randomSymbol(Kind::Ean13, random),
                            {.pixelsPerModule = scale, .degrees = 15, .blur = {0.7F}});
    image.addNoise(3, random);
    Decoder fresh;
    const Result expected = fresh.decode(image.view());
    const Result result = decoder.decode(image.view());
    REQUIRE(linesOf(result) == linesOf(expected));
    REQUIRE(result.barcodes.size() == 1);
    CHECK(result.barcodes[0].corners[2].x == expected.barcodes[0].corners[2].x);
  }
}
