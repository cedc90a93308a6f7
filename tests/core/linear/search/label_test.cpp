// Labels as they are met on parcels and boxes: every code reads, and never a wrong one.
#include "synthesis/label.hpp"

#include <zint.h>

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

/// A line parts its rows, and spares the start and stop patterns.
Label codablockOf(const std::string& text, float rowHeight, const Shot& shot) {
  Symbol symbol = encode(BARCODE_CODABLOCKF, text);
  for (Row& row : symbol.rows) row.height = rowHeight;
  Label label{.shot = shot};
  label.sheet.print(symbol, 0, 0, 1);
  for (std::size_t row = 0; row <= symbol.rows.size(); ++row) {
    const bool isRim = row == 0 || row == symbol.rows.size();
    label.sheet.paint(isRim ? 0 : 11, row * rowHeight - 0.5F, symbol.modules() - (isRim ? 0 : 24), 1);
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

TEST_CASE("a Codablock F in perspective, whose separators are not parallel to its rim, gives no row",
          "[label]") {
  const Label label =
      GENERATE(codablockOf("I9HMTZ56F7L0V9H9M0ZIRFTUX5YVIAW3VJ3", 19,
                           {1.8484081F, 3.7675686F, 0.0686124F, -0.0509724F, 0.1849716F, 2.7181809F}),
               codablockOf("DBD4GNRWOKFN7GB1P1GRM87ALGGCP", 11,
                           {2.4099636F, 0.5643673F, -0.0729094F, -0.0308613F, 0.2283764F, 2.7300727F}));
  CHECK(scoreStill(label).wrong.empty());
}

TEST_CASE("a scratch as thin as the ragged tips of the bars beside it makes no copy", "[label]") {
  Label label{.shot = {1.9445459F, 14.1166267F, -0.0384644F, 0.0427323F, 0.179139F, 3.8893185F},
              .symbols = {symbolOf(Kind::Codabar, "C:016696B")}};
  setWideRatio(label.symbols[0], 2.03122F);
  label.sheet.print(label.symbols[0], 0, 0, 45);
  label.sheet.paint(-8, 22.79351F, label.symbols[0].modules() + 16, 2.748957F, Sheet::kPaper);
  const Score score = scoreStill(label);
  CHECK(score.wrong.empty());
  CHECK(score.reads == 1);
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
