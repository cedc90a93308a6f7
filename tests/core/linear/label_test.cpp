// Labels as they are met on parcels and boxes: every code reads, and never a wrong one.
#include "synthesis/label.hpp"

#include "support/reading.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

/// Rows of Code 128 labels with captions, each with a number of its own.
Label sheetOf(int columns, int rows) {
  Random random(1);
  Label label;
  label.shot = {.pixelsPerModule = 2};
  for (int i = 0; i < columns * rows; ++i) {
    const auto [row, column] = std::div(i, columns);
    label.symbols.push_back(symbolOf(Kind::Code128, std::to_string(100'000 + 37 * i)));
    label.sheet.print(label.symbols.back(), 84.0F * column, 22.0F * row, 12);
    label.sheet.caption(84.0F * column, 22.0F * row + 13, 30, 5, random);
  }
  return label;
}

}  // namespace

TEST_CASE("every kind of label gives all its codes, and no wrong one", "[label]") {
  for (const LabelKind& kind : labelKinds()) {
    for (int seed = 0; seed < 3; ++seed) {
      CAPTURE(kind.name, seed);
      const Label label = labelOf(kind.name, seed);
      const Score score = scoreStill(label);
      CHECK(score.wrong.empty());
      if (kind.isReadable) CHECK(score.reads == static_cast<int>(label.symbols.size()));
    }
  }
}

TEST_CASE("a stream fires each code of a label once, within a few frames", "[label]") {
  const char* kind = GENERATE("stack", "fine stack", "low stack", "side by side", "copies", "dithered");
  CAPTURE(kind);
  const Label label = labelOf(kind, 5);
  const Score score = scoreClip(label, 5);
  CHECK(score.wrong.empty());
  CHECK(score.reads == static_cast<int>(label.symbols.size()));
}

TEST_CASE("an ITF is not read up to a blank, although it would read if its bars ended there", "[label]") {
  // After six digits come the bars of a stop pattern.
  const Symbol whole = symbolOf(Kind::Itf, "24681310005511");
  const Symbol piece = symbolOf(Kind::Itf, "246813");
  const float light = GENERATE(Sheet::kPaper, Sheet::kGlare);
  const float blank = GENERATE(7, 12, 30);
  CAPTURE(light, blank);
  REQUIRE(std::equal(piece.widths().begin(), piece.widths().end(), whole.widths().begin()));
  Random random(1);
  Sheet sheet;
  sheet.print(whole, 0, 0, 30);
  sheet.paint(piece.modules(), 0, blank, 30, light);
  checkReads(sheet.photograph({.blur = 0.3F}, random), {});
  sheet.paint(piece.modules(), 0, 100, 30, Sheet::kPaper);
  checkReads(sheet.photograph({.blur = 0.3F}, random), linesOf(piece));
}

TEST_CASE("a Code 128 that begins as a row of a Codablock F does reads when it stands free", "[label]") {
  // Start A, code C, 12, 34, the check character 19 and the stop.
  Symbol symbol = symbolOf(Kind::Code128, "1234");
  symbol.rows[0].widths = {2, 1, 1, 4, 1, 2, 1, 1, 3, 1, 4, 1, 1, 1, 2, 2, 3, 2, 1,
                           3, 1, 1, 2, 3, 2, 2, 1, 1, 3, 2, 2, 3, 3, 1, 1, 1, 2};
  Random random(1);
  Sheet sheet;
  sheet.print(symbol, 0, 0, 20);
  sheet.caption(0, 21, 60, 6, random);
  checkReads(sheet.photograph({.blur = 0.3F}, random), linesOf(symbol));
  sheet.paint(0, 20, symbol.modules(), 1);
  checkReads(sheet.photograph({.blur = 0.3F}, random), {});
}

TEST_CASE("labels that once gave a wrong read do not", "[label]") {
  // A Codablock F in perspective, whose separators are not parallel to its rim, and a scratch as thin as the
  // ragged tips of the bars beside it.
  const auto [kind, seed] = GENERATE(table<const char*, int>(
      {{"stacked symbol", 5'000'158}, {"stacked symbol", 5'000'974}, {"scratched", 5'000'998}}));
  CAPTURE(kind, seed);
  const Label label = labelOf(kind, seed);
  const Score score = scoreStill(label);
  CHECK(score.wrong.empty());
  CHECK(score.reads == static_cast<int>(label.symbols.size()));
}

TEST_CASE("a code that comes up beside one that is held fires within a few frames", "[label]") {
  const Symbol held = symbolOf(Kind::Code128, "HELD-0001");
  const Symbol added = symbolOf(Kind::Code128, "ADDED-002");
  const float top = GENERATE(34, 70);
  Random random(1);
  Sheet sheet;
  sheet.paint(0, 0, added.modules(), 90, Sheet::kPaper);
  sheet.print(held, 0, 0, 30);
  const Shot shot{.blur = 0.6F, .noise = 2};
  const Image alone = sheet.photograph(shot, random);
  sheet.print(added, 0, top, 14, 1, 0.4F);
  const Image both = sheet.photograph(shot, random);
  Stream stream;
  Lines scans;
  for (int index = 0; index < 15; ++index) {
    for (const auto& line : linesOf(stream.push((index < 6 ? alone : both).view(), index * 33.0)))
      scans.push_back(line);
  }
  CHECK(scans == Lines{linesOf(held)[0], linesOf(added)[0]});
}

TEST_CASE("a sheet of 500 labels reads whole", "[label]") {
  const Score score = scoreStill(sheetOf(10, 50));
  CHECK(score.wrong.empty());
  CHECK(score.reads == 500);
}

TEST_CASE("a stream fires 500 codes in view within a second, and none again", "[label]") {
  const Label label = sheetOf(10, 50);
  Random random(1);
  const Image sheet = label.sheet.photograph(label.shot, random);
  Stream stream({}, 300);
  Lines scans;
  for (int index = 0; index < 24; ++index) {
    // The sheet trembles by a few pixels.
    constexpr int kTremor = 6;
    GrayView frame = sheet.view();
    frame.data += random.integer(0, kTremor) * frame.stride + random.integer(0, kTremor);
    frame.width -= kTremor;
    frame.height -= kTremor;
    for (const auto& line : linesOf(stream.push(frame, index * 33.0))) scans.push_back(line);
    if (index == 10) CHECK(scans.size() == 500);
  }
  std::sort(scans.begin(), scans.end());
  CHECK(scans == linesOf(label.symbols));
}
