// Video: one scan for each presentation, evidence over frames, and hints.
#include "support/reading.hpp"
#include "synthesis/characters.hpp"

#if defined(__SANITIZE_ADDRESS__)
#define GUARDBAR_HAS_ASAN
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define GUARDBAR_HAS_ASAN
#endif
#endif

#ifdef GUARDBAR_HAS_ASAN
#include <sanitizer/allocator_interface.h>
#endif

using namespace guardbar;
using namespace synthesis;

namespace {

constexpr double kFrameMs = 33;

Symbol product() { return symbolOf(Kind::Ean13, "400638133393"); }
Symbol otherProduct() { return symbolOf(Kind::UpcA, "03600029145"); }

/// A stream, and a hand that holds things in front of it.
class Camera {
 public:
  explicit Camera(Stream stream = Stream()) : stream(std::move(stream)) {}

  Image frameOf(const Symbol& symbol, const Pose& pose = {.blur = {0.25F}}) {
    Image image(480, 200);
    image.draw(symbol, pose, {centre.x + random_.real(-2, 2), centre.y + random_.real(-2, 2)});
    image.addNoise(noise, random_);
    return image;
  }

  /// Each of these returns what was scanned meanwhile.
  Lines show(const Image& image, int frames, double stepMs = kFrameMs) {
    Lines scans;
    for (int i = 0; i < frames; ++i) {
      for (const auto& line : linesOf(stream.push(image.view(), nowMs_ += stepMs))) scans.push_back(line);
    }
    return scans;
  }
  Lines hold(const Symbol& symbol, int frames, const Pose& pose = {.blur = {0.25F}}) {
    Lines scans;
    for (int i = 0; i < frames; ++i) {
      for (const auto& line : show(frameOf(symbol, pose), 1)) scans.push_back(line);
    }
    return scans;
  }
  Lines showNothing(double ms) { return show(frameOf({}), static_cast<int>(ms / kFrameMs)); }

  Stream stream;
  Point centre{240, 100};
  float noise = 2;

 private:
  Random random_{1};
  double nowMs_ = 0;
};

}  // namespace

TEST_CASE("a sharp code is scanned within two frames", "[stream]") {
  const Kind kind = GENERATE(from_range(kAllKinds));
  CAPTURE(nameOf(kind));
  Random random(static_cast<int>(kind));
  const Symbol symbol = randomSymbol(kind, random);
  Camera camera;
  CHECK(camera.show(Image::of(symbol, {.pixelsPerModule = 2.5F, .degrees = 5, .blur = {0.2F}}), 2) ==
        linesOf(symbol));
}

TEST_CASE("a code held for a minute is scanned once, and stays visible", "[stream]") {
  Camera camera;
  CHECK(camera.hold(product(), 5) == linesOf(product()));
  CHECK(camera.show(camera.frameOf(product()), 200, 300).empty());
  CHECK(linesOf({.barcodes = camera.stream.visible()}) == linesOf(product()));
  CHECK(camera.stream.barsInView());
  CHECK(camera.stream.hint() == Hint::None);

  camera.showNothing(1000);
  CHECK(camera.stream.visible().empty());
  CHECK(!camera.stream.barsInView());
}

TEST_CASE("a code that blurs while it stays in view is not scanned again", "[stream]") {
  Camera camera;
  CHECK(camera.hold(product(), 3) == linesOf(product()));
  CHECK(camera.show(camera.frameOf(product(), {.blur = {2}}), 12, 100).empty());
  CHECK(camera.hold(product(), 3).empty());
}

TEST_CASE("a code is scanned again only after it has been away for the interval", "[stream]") {
  const auto [intervalMs, awayMs, again] =
      GENERATE(table<double, double, bool>({{Stream::kDefaultRepeatAfterMs, 1000, true},
                                            {Stream::kDefaultRepeatAfterMs, 400, false},
                                            {3000, 2000, false},
                                            {200, 400, true}}));
  CAPTURE(intervalMs, awayMs);
  Camera camera{Stream({}, intervalMs)};
  CHECK(camera.hold(product(), 3) == linesOf(product()));
  CHECK(camera.showNothing(awayMs).empty());
  CHECK(camera.hold(product(), 3) == (again ? linesOf(product()) : Lines{}));
}

TEST_CASE("two products in turn, in the same place, are each scanned once", "[stream]") {
  const Pose pose{.blur = {GENERATE(0.25F, 0.8F)}};
  CAPTURE(pose.blur.sigma);
  Camera camera;
  CHECK(camera.hold(product(), 8, pose) == linesOf(product()));
  CHECK(camera.hold(otherProduct(), 8, pose) == linesOf(otherProduct()));
}

TEST_CASE("a product that reads only now and then does not keep the one before it in view", "[stream]") {
  Camera camera;
  CHECK(camera.hold(product(), 3) == linesOf(product()));
  CHECK(camera.hold(otherProduct(), 2) == linesOf(otherProduct()));
  for (int round = 0; round < 4; ++round) {
    CHECK(camera.show(camera.frameOf(otherProduct(), {.blur = {2}}), 2, 100).empty());
    CHECK(linesOf({.barcodes = camera.stream.visible()}) == linesOf(otherProduct()));
    CHECK(camera.hold(otherProduct(), 1).empty());
  }
  CHECK(camera.hold(product(), 3) == linesOf(product()));
}

TEST_CASE("two products side by side are each scanned once", "[stream]") {
  Image image(480, 360);
  image.draw(product(), {}, {240, 90});
  image.draw(otherProduct(), {.degrees = 8}, {240, 260});
  Lines scans = Camera().show(image, 10);
  std::sort(scans.begin(), scans.end());
  CHECK(scans == linesOf({product(), otherProduct()}));
}

TEST_CASE("a code that crosses the frame is scanned once", "[stream]") {
  Camera camera;
  Lines scans;
  for (int x = 60; x < 420; x += 15) {
    camera.centre.x = static_cast<float>(x);
    for (const auto& line : camera.hold(product(), 1)) scans.push_back(line);
  }
  CHECK(scans == linesOf(product()));
}

TEST_CASE("an add-on that becomes readable later fires no second scan", "[stream]") {
  Symbol symbol = product();
  appendAddOn(symbol, "51995");
  const bool required = GENERATE(false, true);
  Camera camera{Stream({.addOns = required ? AddOns::Require : AddOns::Read})};
  const Image whole = camera.frameOf(symbol, {.pixelsPerModule = 2.5F});
  Image covered = whole;
  covered.fill(305, 0, 175, 200, Image::kPaper);
  CHECK(camera.show(covered, 8) == (required ? Lines{} : linesOf(product())));
  CHECK(camera.show(whole, 8) == (required ? linesOf(symbol) : Lines{}));
}

TEST_CASE("in video the edge of the frame is not a quiet zone", "[stream]") {
  const Symbol symbol = symbolOf(Kind::Itf, "24681357");
  Image image(static_cast<int>(3 * symbol.modules()) + 63, 150);
  image.draw(symbol, {}, {60 + 1.5F * symbol.modules(), 75});
  CHECK(Camera().show(image, 10).empty());
}

TEST_CASE("the start of an ITF that has read does not fire when its end is covered", "[stream]") {
  const Symbol whole = symbolOf(Kind::Itf, "2682038537540997");
  const Symbol start = symbolOf(Kind::Itf, "2682038537");
  const Pose pose{.pixelsPerModule = 2.5F};
  Camera camera;
  CHECK(camera.hold(whole, 3, pose) == linesOf(whole));
  camera.centre.x -= pose.pixelsPerModule * (whole.modules() - start.modules()) / 2;
  CHECK(camera.hold(start, 5, pose).empty());
  CHECK(Camera().hold(start, 5, pose) == linesOf(start));
}

TEST_CASE("a misprint is not made valid by a poorer look at it", "[stream]") {
  const Symbol valid = symbolOf(Kind::Ean13, "400638121210");
  Symbol misprinted = valid;
  Random random(5);
  misprint(misprinted, random);
  // Bars part of the way to the misprint, which alone read as the valid symbol.
  Symbol doubtful = valid;
  Widths& widths = doubtful.rows[0].widths;
  for (std::size_t i = 0; i < widths.size(); ++i) widths[i] += (misprinted.widths()[i] - widths[i]) * 0.18F;

  CHECK(Camera().hold(doubtful, 1, {.blur = {0.9F}}) == linesOf(valid));
  Camera camera;
  CHECK(camera.hold(misprinted, 2).empty());
  CHECK(camera.hold(doubtful, 1, {.blur = {0.9F}}).empty());
  CHECK(camera.hold(valid, 2) == linesOf(valid));
}

TEST_CASE("a clip reads where none of its frames does", "[stream]") {
  // In each frame another digit is halfway to the one most like it: 1 to 7, or 2 to 8.
  const Symbol symbol = symbolOf(Kind::Ean13, "400638121212");
  const Widths rivals = symbolOf(Kind::Ean13, "400638187878").widths();
  constexpr int kRightHalf = 32;
  Camera camera;
  Lines scans;
  for (int digit = 0; digit < 5; ++digit) {
    Symbol unclear = symbol;
    for (int i = kRightHalf + 4 * digit; i < kRightHalf + 4 * digit + 4; ++i) {
      unclear.rows[0].widths[i] = (symbol.widths()[i] + rivals[i]) / 2;
    }
    const Image frame = camera.frameOf(unclear, {.blur = {0.9F}});
    checkReads(frame, {});
    for (const auto& line : camera.show(frame, 1)) scans.push_back(line);
  }
  CHECK(scans == linesOf(symbol));
}

TEST_CASE("a blurred code under the aim holds back a neighbour that reads", "[stream]") {
  Image image(640, 360);
  image.draw(product(), {.height = 25}, {320, 55});
  image.draw(symbolOf(Kind::Code128, "SMUDGED"), {.height = 30, .blur = {GENERATE(1.6F, 2.2F)}}, {320, 190});
  Camera camera{Stream({}, StreamOptions{.pick = Pick::Aim})};
  CHECK(camera.show(image, 60).empty());
  REQUIRE(camera.stream.aim() != nullptr);
  CHECK(camera.stream.aim()->holdsBack);
}

TEST_CASE("bars that do not read give a hint, which holds steady and then goes", "[stream]") {
  Camera camera;
  Image image(1, 1);
  Hint expected = Hint::None;
  SECTION("too small") {
    image = camera.frameOf(product(), {.pixelsPerModule = 0.5F, .height = 60, .blur = {0.5F}});
    expected = Hint::MoveCloser;
  }
  SECTION("large and out of focus") {
    image = camera.frameOf(product(), {.pixelsPerModule = 4, .blur = {2}});
    expected = Hint::MoveBack;
  }
  SECTION("cut by the frame") {
    camera.centre.x = 420;
    image = camera.frameOf(product());
    expected = Hint::PartlyOutOfView;
  }
  SECTION("under glare") {
    image = camera.frameOf(product());
    image.fill(200, 30, 50, 140, 255);
    expected = Hint::Glare;
  }
  SECTION("in the dark") {
    image = camera.frameOf(symbolOf(Kind::Code128, "Aisle 7"), {.blur = {1.6F}});
    image.scaleBrightness(0.2F);
    expected = Hint::MoreLight;
  }
  CHECK(camera.show(image, 1).empty());
  CHECK(camera.stream.hint() == Hint::None);
  CHECK(camera.show(image, 14, 80).empty());
  CHECK(camera.stream.barsInView());
  for (int i = 0; i < 4; ++i) {
    camera.show(image, 1);
    CHECK(camera.stream.hint() == expected);
  }
  camera.showNothing(2000);
  CHECK(camera.stream.hint() == Hint::None);
}

#ifdef GUARDBAR_HAS_ASAN
TEST_CASE("after the first frame, a stream allocates nothing", "[stream]") {
  static int allocations = 0;
  __sanitizer_install_malloc_and_free_hooks(
      [](const volatile void* /*block*/, std::size_t /*size*/) { ++allocations; },
      [](const volatile void* /*block*/) {});
  Camera camera;
  const std::vector frames{camera.frameOf(product()), camera.frameOf(otherProduct(), {.blur = {0.8F}}),
                           camera.frameOf(symbolOf(Kind::Code128, "Shelf 12"), {.blur = {0.5F}}),
                           camera.frameOf(product(), {.blur = {2}}), camera.frameOf({})};
  camera.showNothing(2 * kFrameMs);
  REQUIRE(allocations > 0);

  const int before = allocations;
  std::size_t scans = 0;
  double nowMs = 100;
  for (const Image& frame : frames) {
    for (int i = 0; i < 6; ++i) scans += camera.stream.push(frame.view(), nowMs += kFrameMs).barcodes.size();
  }
  const int after = allocations;
  CHECK(after == before);
  CHECK(scans == 3);
}
#endif
