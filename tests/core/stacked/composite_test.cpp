#include <set>

#include "support/scene_reading.hpp"
#include "synthesis/stacked_symbols.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

const Options kComposites{.formats = FormatSet::everything(), .composites = true};

Texts bothPartsOf(Result result) {
  Texts texts;
  for (const Barcode& code : result.barcodes)
    texts.push_back(std::string(code.text.view()) + '|' + std::string(code.composite));
  return texts;
}

Texts expected(const Composite& composite) { return {composite.linearText + '|' + composite.componentText}; }

Photo frameOf(const MatrixSymbol& symbol, const Stance& stance = {.pixelsPerModule = 2.5F},
              const Camera& camera = {}) {
  const int side = static_cast<int>(stance.pixelsPerModule *
                                    (std::max(symbol.shape.width, symbol.shape.height) * 1.2F + 30));
  Scene scene(side, side);
  scene.draw(symbol, stance, scene.centre());
  Random random(1);
  return scene.photograph(camera, random);
}

}  // namespace

TEST_CASE("Each component is read over each linear part, and only when asked for", "[composite]") {
  Random random(1);
  Decoder decoder(kComposites);
  Decoder plain({.formats = FormatSet::everything()});
  for (const Kind kind : kCompositeKinds) {
    for (const Component component : {Component::A, Component::B, Component::C}) {
      if (component == Component::C && kind != Kind::Gs1128) continue;
      const Composite composite = randomComposite(kind, component, "[17]271231[10]AB12", random);
      CAPTURE(nameOf(kind), component);
      const Photo photo =
          frameOf(composite.symbol, {.pixelsPerModule = 2.5F, .degrees = random.real(0, 360)});
      CHECK(bothPartsOf(decoder.decode(photo.view())) == expected(composite));
      CHECK(bothPartsOf(plain.decode(photo.view())) == Texts{composite.linearText + '|'});
    }
  }
}

TEST_CASE("A CC-A is read in all 17 sizes", "[composite]") {
  Random random(2);
  Decoder decoder(kComposites);
  std::set<std::pair<Kind, int>> seen;
  for (const auto& [kind, most] :
       {std::pair{Kind::UpcE, 44}, {Kind::DataBarLimited, 44}, {Kind::Ean13, 54}}) {
    for (int length = 1; length <= most; ++length) {
      const Composite composite = randomComposite(kind, Component::A, "[91]" + random.digits(length), random);
      if (!seen.emplace(kind, composite.componentHeight).second) continue;
      CAPTURE(nameOf(kind), length);
      CHECK(bothPartsOf(decoder.decode(frameOf(composite.symbol).view())) == expected(composite));
    }
  }
  CHECK(seen.size() == 17);
}

TEST_CASE("A component gives its elements however they are packed", "[composite]") {
  Random random(3);
  Decoder decoder({.composites = true});
  for (int i = 0; i < 60; ++i) {
    const std::string elements = randomElements(random);
    const Composite composite =
        randomComposite(Kind::Ean13, i % 2 == 0 ? Component::A : Component::B, elements, random);
    CAPTURE(elements);
    CHECK(bothPartsOf(decoder.decode(frameOf(composite.symbol, {.pixelsPerModule = 2}).view())) ==
          expected(composite));
  }
  const Composite large =
      randomComposite(Kind::Gs1128, Component::C,
                      "[91]" + random.digits(90) + "[92]" + random.digits(90) + "[93]abc", random);
  CHECK(bothPartsOf(decoder.decode(frameOf(large.symbol).view())) == expected(large));
}

TEST_CASE("In video the linear part waits briefly for a 2D part that is there", "[composite]") {
  Random random(4);
  Composite composite = randomComposite(Kind::Ean13, Component::B, "[21]SERIAL-0001", random);
  const Photo whole = frameOf(composite.symbol);
  paint(composite.symbol, 13, 0, 28, composite.componentHeight, 0.5F);
  paint(composite.symbol, 57, 0, 28, composite.componentHeight, 0.5F);
  const Photo smudged = frameOf(composite.symbol);
  paint(composite.symbol, 0, 0, composite.symbol.shape.width, composite.componentHeight, 0);
  const Photo bare = frameOf(composite.symbol);

  double timeMs = 0;
  const auto show = [&timeMs](Stream& stream, const Photo& frame, int frames) {
    Texts texts;
    while (frames-- > 0) {
      for (const std::string& text : bothPartsOf(stream.push(frame.view(), timeMs += 33)))
        texts.push_back(text);
    }
    return texts;
  };
  const Texts linearAlone{composite.linearText + '|'};
  Stream stream(kComposites);
  SECTION("and fires once, with it") {
    CHECK(show(stream, smudged, 5).empty());
    CHECK(show(stream, whole, 40) == expected(composite));
  }
  SECTION("but not for long") {
    CHECK(show(stream, smudged, 8).empty());
    CHECK(show(stream, smudged, 16) == linearAlone);
    CHECK(show(stream, smudged, 90).empty());
  }
  SECTION("and not at all for none") { CHECK(show(stream, bare, 2) == linearAlone); }
}
