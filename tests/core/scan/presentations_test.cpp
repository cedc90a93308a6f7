// When a code fires, and when it is still in view.
#include "scan/presentations.hpp"

#include <catch2/catch.hpp>
#include <string>
#include <vector>

using namespace guardbar;

namespace {

constexpr double kRepeatAfterMs = 800;

/// 200 pixels long.
Barcode codeAt(const std::string& text, float x, float y = 0, float height = 100) {
  Barcode barcode;
  barcode.text.append(text);
  const float top = y - height / 2;
  barcode.corners = {{{x - 100, top}, {x + 100, top}, {x + 100, top + height}, {x - 100, top + height}}};
  return barcode;
}

struct View {
  /// Returns how many codes fired.
  std::size_t frame(double afterMs, const std::vector<Barcode>& codes,
                    const std::vector<Sighting>& sightings = {}) {
    presentations.beginFrame(nowMs += afterMs);
    REQUIRE(presentations.note(0, codes, sightings));
    REQUIRE(presentations.fire(Aim(Pick::All)));
    return presentations.confirmed().size();
  }

  Presentations presentations{kRepeatAfterMs};
  double nowMs = 0;
};

}  // namespace

TEST_CASE_METHOD(View, "a code fires again only after it has been missed for the interval",
                 "[presentations]") {
  const double awayMs = GENERATE(kRepeatAfterMs - 1, kRepeatAfterMs);
  CHECK(frame(0, {codeAt("A", 0)}) == 1);
  CHECK(frame(33, {codeAt("A", 500)}) == 0);
  frame(33, {});
  CHECK(presentations.visible().empty());
  CHECK(frame(awayMs - 33, {codeAt("A", 0)}) == (awayMs < kRepeatAfterMs ? 0 : 1));
}

TEST_CASE_METHOD(View, "a pause between frames is no absence", "[presentations]") {
  frame(0, {codeAt("A", 0)});
  CHECK(frame(60'000, {codeAt("A", 0)}) == 0);
}

TEST_CASE_METHOD(View, "like bars in its place keep a code in view, and its outline follows",
                 "[presentations]") {
  frame(0, {codeAt("A", 0)});
  for (int step = 1; step <= 5; ++step) frame(500, {}, {{{30.0F * step, 0}, {200, 0}}});
  REQUIRE(presentations.visible().size() == 1);
  CHECK(presentations.visible()[0].corners[0].x == Approx(50));
  CHECK(frame(500, {codeAt("A", 150)}) == 0);
}

TEST_CASE_METHOD(View, "bars of another place, size or direction do not", "[presentations]") {
  const Sighting sighting = GENERATE(Sighting{{120, 0}, {200, 0}}, Sighting{{0, 0}, {500, 0}},
                                     Sighting{{0, 0}, {80, 0}}, Sighting{{0, 0}, {0, 200}});
  frame(0, {codeAt("A", 0)});
  frame(500, {}, {sighting});
  CHECK(frame(500, {codeAt("A", 0)}) == 1);
}

TEST_CASE_METHOD(View, "bars count only for the code that came up last in their place", "[presentations]") {
  frame(0, {codeAt("A", 0)});
  CHECK(frame(33, {codeAt("B", 0)}) == 1);
  frame(500, {}, {{{0, 0}, {200, 0}}});
  REQUIRE(presentations.visible().size() == 1);
  CHECK(presentations.visible()[0].text.view() == "B");
  CHECK(frame(500, {codeAt("A", 0)}) == 1);
}

TEST_CASE_METHOD(View, "an outline follows the nearest bars, and not those of the next row",
                 "[presentations]") {
  frame(0, {codeAt("A", 0)});
  frame(33, {}, {{{0, 70}, {200, 0}}, {{0, 4}, {200, 0}}, {{0, -70}, {200, 0}}});
  REQUIRE(presentations.visible().size() == 1);
  CHECK(presentations.visible()[0].corners[0].y == Approx(-46));
}

TEST_CASE_METHOD(View, "a code in the next row of a stack does not replace its neighbour",
                 "[presentations]") {
  frame(0, {codeAt("A", 0, 0, 20)});
  CHECK(frame(33, {codeAt("B", 0, 25, 20)}, {{{0, 0}, {200, 0}}}) == 1);
  frame(500, {codeAt("B", 0, 25, 20)}, {{{0, 0}, {200, 0}}});
  CHECK(frame(500, {codeAt("A", 0, 0, 20)}) == 0);
}

TEST_CASE_METHOD(View, "a copy fires once, when three frames in a row have read it", "[presentations]") {
  const auto pairAt = [](float x) { return std::vector{codeAt("A", x, 0), codeAt("A", x, 150)}; };
  CHECK(frame(0, pairAt(0)) == 1);
  CHECK(frame(33, pairAt(0)) == 0);
  CHECK(frame(33, {codeAt("A", 0, 150)}) == 0);
  CHECK(frame(33, pairAt(0)) == 0);
  CHECK(frame(33, pairAt(300)) == 0);
  CHECK(presentations.visible().size() == 1);
  CHECK(frame(33, pairAt(600)) == 1);
  for (int step = 0; step < 5; ++step) CHECK(frame(500, pairAt(300.0F * step)) == 0);
  CHECK(presentations.visible().size() == 2);
}

TEST_CASE_METHOD(View,
                 "a GTIN on two faces of a pack fires once, as does a code that is read twice in one place",
                 "[presentations]") {
  const bool isGtin = GENERATE(true, false);
  std::vector codes{codeAt("A", 0), codeAt("A", isGtin ? 300 : 10)};
  for (Barcode& code : codes) code.gtin.append(isGtin ? "04006381333931" : "");
  std::size_t fired = 0;
  for (int step = 0; step < 6; ++step) fired += frame(33, codes);
  CHECK(fired == 1);
}

TEST_CASE_METHOD(View, "one family's sightings do not keep another's code in view", "[presentations]") {
  frame(0, {codeAt("A", 0)});
  frame(33, {});
  const std::vector<Sighting> sightings{{{0, 0}, {200, 0}}};
  REQUIRE(presentations.note(1, {}, sightings));
  CHECK(presentations.visible().empty());
}

TEST_CASE_METHOD(View, "500 codes in view fire once each", "[presentations]") {
  std::vector<Barcode> codes(500);
  for (int i = 0; i < 500; ++i) codes[i] = codeAt(std::to_string(i), 300.0F * i);
  CHECK(frame(0, codes) == 500);
  CHECK(frame(1000, codes) == 0);
  CHECK(presentations.visible().size() == 500);
}
