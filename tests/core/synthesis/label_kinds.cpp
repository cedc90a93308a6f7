// The list of the kinds of label, and those that are as they were printed.
#include <zint.h>

#include <algorithm>
#include <cmath>

#include "synthesis/label_damage.hpp"
#include "synthesis/label_parts.hpp"
#include "synthesis/print_style.hpp"

namespace synthesis {
namespace {

void stack(Label& label, Random& random) {
  label.shot = anyShot(random);
  const Kind kind = random.pick(kCommon);
  label.symbols = seriesOf(kind, random.integer(2, 6), random);
  const auto [height, gap] = std::array{random.real(10, 28), random.real(3, 10)};
  printColumn(label, height, gap, random.chance(0.7F) ? random.real(4, 8) : 0, random);
}

/// As on a phone's box, in a small picture.
void fineStack(Label& label, Random& random) {
  label.shot = {.pixelsPerModule = random.real(1.2F, 1.5F), .degrees = random.real(-4, 4), .noise = 1.5F};
  label.symbols = seriesOf(Kind::Code128, random.integer(3, 5), random);
  const auto [height, gap, caption] = std::array{random.real(9, 18), random.real(3, 6), random.real(5, 7)};
  printColumn(label, height, gap, caption, random);
}

/// Seen askew, so that a line square to the bars crosses several rows.
void lowStack(Label& label, Random& random) {
  label.shot = anyShot(random, 0.6F);
  label.shot.shear = random.real(-0.25F, 0.25F);
  const Kind kind = random.chance(0.8F) ? random.pick(kUnchecked) : random.pick(kCommon);
  label.symbols = seriesOf(kind, random.integer(2, 5), random);
  const auto [height, gap] = std::array{random.real(6, 12), random.real(1.5F, 4)};
  printColumn(label, height, gap, 0, random);
}

/// Rows of unlike formats and lengths, flush left or centred.
void printRagged(Label& label, float gap, Random& random) {
  label.shot = anyShot(random);
  const bool isCentred = random.chance(0.5F);
  float top = 0;
  for (int rows = random.integer(2, 4); rows > 0; --rows) {
    label.symbols.push_back(randomSymbol(random.pick(kCommon), random));
    const float height = random.real(12, 26);
    label.sheet.print(label.symbols.back(), isCentred ? -label.symbols.back().modules() / 2 : 0, top, height);
    top += height + gap;
  }
}

void raggedStack(Label& label, Random& random) { printRagged(label, random.real(1, 6), random); }
void touchingRows(Label& label, Random& random) { printRagged(label, 0, random); }

/// The ruled fields of a parcel's label, with lines of print close above and below each code.
void parcel(Label& label, Random& random) {
  label.shot = anyShot(random);
  float width = 0;
  for (int rows = 0; rows < 2; ++rows) {
    label.symbols.push_back(randomSymbol(random.pick(kCommon), random));
    width = std::max(width, label.symbols.back().modules() + 22);
  }
  float top = 0;
  for (const Symbol& symbol : label.symbols) {
    const auto [height, left] =
        std::array{random.real(14, 30), random.real(11, width - symbol.modules() - 11)};
    label.sheet.paint(0, top, width, 1);
    label.sheet.caption(2, top + 2, width - 4, 8, random);
    label.sheet.print(symbol, left, top + 11, height);
    label.sheet.caption(left, top + 12 + height, symbol.modules(), 6, random);
    top += height + 20;
  }
  for (const float left : {-1.0F, width}) label.sheet.paint(left, 0, 1, top);
}

/// An ITF-14 between bearer bars, or in a box of them.
void carton(Label& label, Random& random) {
  label.shot = anyShot(random);
  label.symbols = {symbolOf(Kind::Itf, random.digits(14))};
  setWideRatio(label.symbols[0], random.real(2.25F, 3));
  const float length = label.symbols[0].modules();
  const auto [height, bearer] = std::array{random.real(14, 32), random.real(2, 5)};
  label.sheet.print(label.symbols[0], 0, 0, height);
  for (const float top : {-bearer, height})
    label.sheet.paint(-10 - bearer, top, length + 20 + 2 * bearer, bearer);
  if (random.chance(0.5F)) return;
  for (const float left : {-10 - bearer, length + 10}) label.sheet.paint(left, 0, bearer, height);
}

/// Unequal ratios, wide gaps between characters, or traditional Codabar.
void oddFont(Label& label, Random& random) {
  const int style = random.integer(0, 2);
  label.shot = anyShot(random, style == 1 ? 0.3F : 0.5F);
  const Kind kind = style == 2 || random.chance(0.5F) ? Kind::Codabar : Kind::Code39;
  label.symbols = {randomSymbol(kind, random)};
  const std::array fonts{Font{.wideBar = 2, .wideSpace = 3}, Font{.gap = random.real(2, 6)},
                         Font{.wideBar = 3, .wideSpace = 3, .isEven = true}};
  setFont(label.symbols[0], fonts[style]);
  label.sheet.print(label.symbols[0], 0, 0, 24);
}

/// A file that was resized without smoothing: each edge moves to the nearest pixel.
void resized(Label& label, Random& random) {
  label.shot = {.pixelsPerModule = 1};
  label.symbols = {randomSymbol(random.pick(kUnchecked), random)};
  setWideRatio(label.symbols[0], 3);
  Symbol drawn = label.symbols[0];
  const float scale = random.real(1.2F, 2);
  float edge = random.real(0, 1);
  for (float& width : drawn.rows[0].widths) {
    const float from = std::round(edge);
    edge += width * scale;
    width = std::round(edge) - from;
  }
  label.shot.margin = 24;
  label.sheet.print(drawn, 0, 0, 40);
}

void sideBySide(Label& label, Random& random) {
  label.shot = anyShot(random);
  label.shot.degrees /= 4;
  const Kind kind = random.pick(kCommon);
  label.symbols = seriesOf(kind, random.integer(2, 3), random);
  if (random.chance(0.3F)) label.symbols[1] = randomSymbol(random.pick(kCommon), random);
  const auto [height, gap] = std::array{random.real(15, 40), random.real(10, 16)};
  float left = 0;
  for (const Symbol& symbol : label.symbols) {
    label.sheet.print(symbol, left, 0, height);
    left += symbol.modules() + gap;
  }
}

void copies(Label& label, Random& random) {
  label.shot = anyShot(random);
  const Symbol symbol = randomSymbol(random.pick(kCommon), random);
  label.symbols.assign(random.integer(2, 4), symbol);
  const float height = random.real(14, 30);
  const float caption = random.chance(0.7F) ? random.real(5, 8) : 0;
  printColumn(label, height, caption > 0 ? random.real(4, 14) : height * random.real(0.5F, 1), caption,
              random);
}

/// A bold code, and a faint or a small one.
void unequalPair(Label& label, Random& random) {
  label.shot = anyShot(random, 0.3F);
  label.shot.pixelsPerModule = random.real(1.6F, 2);
  label.shot.noise /= 2;
  label.symbols = {randomSymbol(Kind::Ean13, random), randomSymbol(random.pick(kCommon), random)};
  const bool isFaint = random.chance(0.5F);
  const float scale = isFaint ? 1.5F : 4;
  label.sheet.print(label.symbols[0], 0, 0, 60 * scale, scale);
  const auto [gap, height] = std::array{random.real(6, 40), random.real(12, 25)};
  label.sheet.print(label.symbols[1], 0, 60 * scale + gap, height, 1,
                    isFaint ? random.real(0.6F, 0.75F) : Sheet::kInk);
}

void cropped(Label& label, Random& random) {
  label.shot = {.pixelsPerModule = static_cast<float>(random.integer(2, 4)),
                .margin = static_cast<float>(random.integer(0, 3))};
  label.symbols = {symbolOf(Kind::Itf, random.digits(2 * random.integer(3, 22)))};
  label.sheet.print(label.symbols[0], 0, 0, 30);
}

void boxed(Label& label, Random& random) {
  label.shot = anyShot(random, 0.3F);
  label.shot.pixelsPerModule += 0.5F;
  const Kind kind =
      random.pick(std::array{Kind::Code128, Kind::Code39, Kind::Codabar, Kind::Ean13, Kind::Code93});
  const float length = printOne(label, kind, 30, random);
  const auto [margin, line] = std::array{random.real(2, 6), random.real(0.7F, 2)};
  for (const float left : {-margin - line, length + margin})
    label.sheet.paint(left, -margin, line, 30 + 2 * margin);
  for (const float top : {-margin - line, 30 + margin})
    label.sheet.paint(-margin - line, top, length + 2 * (margin + line), line);
}

void dithered(Label& label, Random& random) {
  label.shot = {
      .pixelsPerModule = random.real(3, 6), .degrees = random.real(-5, 5), .blur = 0.15F, .dithered = true};
  printOne(label, random.pick(kCommon), 25, random);
}

/// Prints every row of a symbol that is not read here, and returns its size.
guardbar::Point printRows(Label& label, int zintSymbology, float rowHeight, Random& random) {
  Symbol symbol =
      encode(zintSymbology, random.text(kLetters.substr(0, random.chance(0.5F) ? 10 : 36), 10, 40));
  for (Row& row : symbol.rows) row.height = rowHeight;
  label.sheet.print(symbol, 0, 0, 1);
  return {symbol.modules(), rowHeight * static_cast<float>(symbol.rows.size())};
}

void stackedSymbol(Label& label, Random& random) {
  label.shot = anyShot(random, 0.7F);
  const int symbology =
      random.pick(std::array{BARCODE_CODABLOCKF, BARCODE_CODABLOCKF, BARCODE_CODE16K, BARCODE_CODE49});
  const int rowHeight = random.integer(8, 20);
  const guardbar::Point size = printRows(label, symbology, static_cast<float>(rowHeight), random);
  // A line parts the rows. In a Codablock F it spares the start and stop patterns.
  for (int top = 0; top <= static_cast<int>(size.y); top += rowHeight) {
    const bool spares = symbology == BARCODE_CODABLOCKF && top > 0 && top < static_cast<int>(size.y);
    label.sheet.paint(spares ? 11 : 0, static_cast<float>(top) - 0.5F, size.x - (spares ? 24 : 0), 1);
  }
}

void twoDimensional(Label& label, Random& random) {
  label.shot = anyShot(random, 1);
  label.shot.pixelsPerModule *= random.real(1, 2);
  const int symbology =
      random.pick(std::array{BARCODE_PDF417, BARCODE_PDF417, BARCODE_PDF417COMP, BARCODE_MICROPDF417,
                             BARCODE_QRCODE, BARCODE_DATAMATRIX, BARCODE_AZTEC});
  const bool isSquare =
      symbology == BARCODE_QRCODE || symbology == BARCODE_DATAMATRIX || symbology == BARCODE_AZTEC;
  printRows(label, symbology, isSquare ? 1 : random.real(2, 8), random);
}

}  // namespace

std::span<const LabelKind> labelKinds() {
  static constexpr auto kKinds = std::to_array<LabelKind>({
      {"stack", stack, true},
      {"fine stack", fineStack, true},
      {"low stack", lowStack, true},
      {"ragged stack", raggedStack, true},
      {"parcel", parcel, true},
      {"carton", carton, true},
      {"odd font", oddFont, true},
      {"resized", resized, true},
      {"torn", torn, true},
      {"touching rows", touchingRows, false},
      {"show-through", showThrough, false},
      {"side by side", sideBySide, true},
      {"copies", copies, true},
      {"unequal pair", unequalPair, true},
      {"scratched", scratched, true},
      {"cropped", cropped, true},
      {"boxed", boxed, true},
      {"dithered", dithered, true},
      {"streak", streak, false},
      {"line along bars", lineAlongBars, false},
      {"faded bar", fadedBar, false},
      {"relabelled", relabelled, false},
      {"stacked symbol", stackedSymbol, false},
      {"2D symbol", twoDimensional, false},
  });
  return kKinds;
}

}  // namespace synthesis
