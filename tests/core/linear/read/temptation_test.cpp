// Scenes in which the simulator once found a wrong read. Each is written out, so that it stays the same when
// the simulator learns new kinds, and each test first shows that its scene still tempts the reader.
#include <catch2/catch.hpp>

#include "synthesis/clip.hpp"
#include "synthesis/samples.hpp"

using namespace synthesis;
using guardbar::Failure;
using guardbar::Format;

namespace {

Symbol twoWidths(Kind kind, const std::string& data, float ratio) {
  Symbol symbol = symbolOf(kind, data);
  setWideRatio(symbol, ratio);
  return symbol;
}

/// The exposure's `to` and `coveredFrom` then count from the symbol's last bar.
Symbol reversed(Symbol symbol) {
  std::reverse(symbol.rows[0].widths.begin(), symbol.rows[0].widths.end());
  return symbol;
}

Trial sceneOf(const Symbol& symbol, const Exposure& exposure, std::uint64_t seed = 0) {
  Trial trial{.seed = seed, .symbol = symbol, .mayRead = true, .exposure = exposure};
  Random random(seed);
  trial.gray = renderProfile(symbol.widths(), exposure, random);
  trial.cutAtEnd = exposure.to < symbol.modules();
  return trial;
}

/// The bars must fit `text`, and pass the checks of `format`, so that only the verdict can stop them.
void checkResists(Trial trial, Format format, std::string_view text) {
  const Attempt withEveryFormat = attempt(trial);
  INFO(describe(trial, withEveryFormat));
  CHECK(withEveryFormat.outcome != Outcome::Wrong);

  trial.options.formats = {format};
  const Attempt tempted = attempt(trial);
  INFO(describe(trial, tempted));
  REQUIRE(tempted.reading.interpretation.content.text.view() == text);
  REQUIRE(tempted.reading.interpretation.failure == Failure::None);
  CHECK(tempted.outcome == Outcome::Nothing);
}

/// The same symbol must read when all of it is in view.
void checkGivesNothing(Trial trial, Viewing (*view)(const Trial&)) {
  const Viewing cut = view(trial);
  INFO(describe(trial, cut));
  CHECK(cut.outcome == Outcome::Nothing);
  trial.exposure.to = trial.exposure.coveredFrom = trial.symbol.modules() + 20;
  CHECK(view(trial).outcome == Outcome::Read);
}

}  // namespace

// clang-format off
TEST_CASE("a blurred ITF that the frame cuts is no shorter one", "[temptation]") {
  checkResists(sceneOf(reversed(twoWidths(Kind::Itf14, "3584368279014", 2.89F)),
                       {.from = -16.9F, .to = 88, .inkLight = 0.26F, .perspective = 0.11F,
                        .blur = {1.2F, Spread::Motion}, .pixelsPerModule = 4.1F, .paperGray = 119, .noise = 0.5F}),
               Format::Itf, "82790144");
}

TEST_CASE("a blurred ITF under a finger is no shorter one", "[temptation]") {
  checkResists(sceneOf(twoWidths(Kind::Itf14, "4921741624300", 2.38F),
                       {.from = -18, .to = 90.9F, .coveredFrom = 75.4F, .coverLight = 0.22F, .inkLight = 0.07F,
                        .inkSpread = -0.08F, .perspective = 0.1F, .blur = {1.13F}, .pixelsPerModule = 5.3F,
                        .paperGray = 121, .gamma = 2, .noise = 1, .sharpening = 0.4F}),
               Format::Itf, "492174");
}

TEST_CASE("the left half of a blurred EAN-13 is no UPC-E", "[temptation]") {
  checkResists(sceneOf(symbolOf(Kind::Ean13, "620098876076"),
                       {.from = -13.3F, .to = 72.9F, .inkLight = 0.11F, .inkSpread = 0.04F, .perspective = -0.06F,
                        .bend = 0.17F, .blur = {1.12F}, .pixelsPerModule = 1.6F, .paperGray = 148, .noise = 2.4F,
                        .sharpening = 0.5F}),
               Format::UpcE, "12009886");
}

TEST_CASE("a faint bar after the left half of an EAN-13 is no blank", "[temptation]") {
  // Its spaces around the middle are all narrow, so none of them shows the level of the paper.
  checkResists(sceneOf(symbolOf(Kind::Ean13, "613171661830"),
                       {.from = -18, .to = 113, .inkLight = 0.1F, .inkSpread = -0.1F,
                        .blur = {0.48F, Spread::Motion}, .pixelsPerModule = 5.8F, .paperGray = 232, .noise = 0.8F}),
               Format::UpcE, "11317166");
}

TEST_CASE("a blurred Codabar is not read as the text that it also fits", "[temptation]") {
  checkResists(sceneOf(twoWidths(Kind::Codabar, "B.32422C", 2.8F),
                       {.from = -19.8F, .to = 113.5F, .inkLight = 0.2F, .inkSpread = -0.03F, .perspective = 0.08F,
                        .lightSlope = -0.2F, .blur = {1.17F, Spread::Disc}, .pixelsPerModule = 3.7F,
                        .paperGray = 181, .gamma = 2, .noise = 0.7F}),
               Format::Codabar, "B.37977B");
}

TEST_CASE("a blurred Code 128 with its start under a finger is no shorter one", "[temptation]") {
  checkResists(sceneOf(reversed(symbolOf(Kind::Code128, "8z3Z3X4277")),
                       {.from = -15, .to = 139.1F, .coveredFrom = 115.2F, .coverLight = 0.33F, .inkLight = 0.25F,
                        .inkSpread = 0.12F, .perspective = 0.03F, .lightSlope = 0.18F,
                        .blur = {1.04F, Spread::Disc}, .pixelsPerModule = 3.6F, .paperGray = 113, .gamma = 2.1F,
                        .noise = 0.3F}),
               Format::Code128, "56994277");
}

TEST_CASE("a few blurred bars of another format are no Codabar", "[temptation]") {
  Symbol bars{.rows = {{.widths = {1,2,1,2,3,2,1,2,3,2,1,2,3,2,1,2,1,2,3}}}};
  checkResists(sceneOf(bars, {.from = -19.7F, .to = 49.5F, .inkLight = 0.11F, .inkSpread = 0.23F,
                              .perspective = -0.08F, .lightSlope = -0.13F, .blur = {1.19F}, .pixelsPerModule = 1.8F,
                              .paperGray = 181, .gamma = 2.3F, .noise = 0.5F}),
               Format::Codabar, "B77B");
}

TEST_CASE("a blurred DataBar with a wrong check is not read as a number that checks", "[temptation]") {
  Symbol bars{.rows = {{.widths = {1,2,2,3,2,4,1,1,1,2,3,8,1,1,2,1,2,3,1,4,1,1,2,2,3,3,1,2,1,1,1,1,7,3,3,1,3,1,3,
                                   2,2,2,2,1,1}}}};
  checkResists(sceneOf(bars, {.from = -19.3F, .to = 120.3F, .inkLight = 0.19F, .inkSpread = -0.12F,
                              .perspective = -0.09F, .lightSlope = 0.08F, .blur = {1.59F}, .pixelsPerModule = 3.5F,
                              .paperGray = 152, .noise = 1.4F, .sharpening = 0.2F}, 7),
               Format::DataBar, "04469845495604");
}

TEST_CASE("a finger as gray as blurred bars is no blank", "[temptation]") {
  checkGivesNothing(sceneOf(twoWidths(Kind::Itf, "3327013064", 2.32F),
                            {.from = -22.2F, .to = 96.3F, .coveredFrom = 73.6F, .coverLight = 0.52F,
                             .inkSpread = 0.08F, .perspective = 0.08F, .blur = {0.73F}, .pixelsPerModule = 4.3F,
                             .paperGray = 192, .noise = 0.6F}, 10587),
                    viewStill);
}

TEST_CASE("a blurred UPC-A that the frame cuts gives nothing, however long it is held", "[temptation]") {
  checkGivesNothing(sceneOf(symbolOf(Kind::UpcA, "69263420083"),
                            {.from = -21.1F, .to = 85, .inkSpread = -0.08F, .perspective = 0.01F, .blur = {1.1F},
                             .pixelsPerModule = 1.8F, .paperGray = 115, .noise = 1.5F}, 4142),
                    viewClip);
}

TEST_CASE("a cut ITF gives nothing when a scan grazes the tips of its bars", "[temptation]") {
  checkGivesNothing(sceneOf(twoWidths(Kind::Itf, "64456184", 2.79F),
                            {.from = -19.1F, .to = 57, .inkSpread = 0.17F, .perspective = 0.01F,
                             .blur = {0.06F, Spread::Disc}, .pixelsPerModule = 2.5F, .paperGray = 140,
                             .noise = 0.3F}, 13122),
                    viewClip);
}

TEST_CASE("the end of an ITF is no DataBar Limited", "[temptation]") {
  checkResists(sceneOf(twoWidths(Kind::Itf14, "2178008155345", 2.87F),
                       {.from = -17.7F, .to = 147, .inkLight = 0.28F, .inkSpread = -0.12F, .perspective = 0.11F,
                        .paperGray = 132, .noise = 2}),
               Format::DataBar, "13699921741907");
}

TEST_CASE("one misread row does not mend a misprinted DataBar Stacked in a stream", "[temptation]") {
  // The upper row is of another number. In the seventh frame a row reads as a third, with which the check holds.
  Symbol symbol = symbolOf(Kind::DataBarStackedLow, "0523225928474");
  symbol.rows[0].widths = {1,1,1,3,3,3,1,3,1,2,5,6,1,1,1,2,2,5,1,1,2,1,1};
  const Trial trial = sceneOf(symbol, {.from = -13.9882174F, .to = 69.236618F, .inkSpread = -0.12569204F,
                                       .perspective = 0.0042424F, .blur = {0.18407325F, Spread::Disc},
                                       .pixelsPerModule = 2.3294849F, .paperGray = 203.0271F, .noise = 0.81776166F},
                              962'000'206);
  CHECK(viewClip(trial).outcome == Outcome::Nothing);
}
// clang-format on

TEST_CASE("a DataBar is not read backwards as light on dark", "[temptation]") {
  // Its spaces, from the other end, are a symbol too.
  const Symbol symbol = symbolOf(Kind::DataBar, "8899671838179");
  const Exposure exposure{.from = -24, .to = 116, .blur = {0.19F}, .pixelsPerModule = 4.2F, .noise = 1.3F};
  for (const Symbol& facing : {symbol, reversed(symbol)}) {
    const Trial trial = sceneOf(facing, exposure);
    const Attempt result = attempt(trial);
    INFO(describe(trial, result));
    CHECK(result.outcome == Outcome::Read);
    CHECK(!result.reading.candidate.inverted);
  }
}
