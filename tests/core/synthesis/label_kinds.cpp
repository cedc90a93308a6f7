// The kinds of label. Draws are made one statement at a time, or in braces, where their order is fixed.
#include <zint.h>

#include <algorithm>

#include "synthesis/label.hpp"
#include "synthesis/samples.hpp"

namespace synthesis {
namespace {

constexpr std::array kUnchecked{Kind::Code39, Kind::Itf, Kind::Codabar};
constexpr std::array kCommon{Kind::Code128, Kind::Code128, Kind::Code39, Kind::Itf,
                             Kind::Codabar, Kind::Ean13,   Kind::Code93, Kind::Ean8};
constexpr std::string_view kLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

Shot anyShot(Random& random, float mostBlur = 0.5F) {
  return {.pixelsPerModule = random.real(1.8F, 3),
          .degrees = random.real(-20, 20) + (random.chance(0.3F) ? 90.0F * random.integer(1, 3) : 0),
          .shear = random.real(-0.1F, 0.1F),
          .perspective = random.real(-0.06F, 0.06F),
          .blur = random.real(0.1F, mostBlur),
          .noise = random.real(0, 4)};
}

/// Symbols of one layout. Serial numbers differ only in their last digits.
std::vector<Symbol> seriesOf(Kind kind, int count, Random& random) {
  const int length = kind == Kind::Ean13 ? 12 : kind == Kind::Ean8 ? 7 : 2 * random.integer(4, 6);
  const bool isSerial = random.chance(0.4F);
  const bool hasLetters = kind == Kind::Code39 || kind == Kind::Code93;
  const float ratio = random.real(2.2F, 3);
  std::vector<Symbol> symbols;
  std::string data;
  for (int i = 0; i < count; ++i) {
    if (i == 0 || !isSerial) data = "4" + random.text(kLetters.substr(0, hasLetters ? 36 : 10), length - 1);
    data.replace(length - 2, 2, std::to_string(17 + 3 * i));
    symbols.push_back(symbolOf(kind, kind == Kind::Codabar ? "A" + data + "B" : data));
    if (hasTwoWidths(symbols.back().format)) setWideRatio(symbols.back(), ratio);
  }
  return symbols;
}

void printColumn(Label& label, float height, float gap, float caption, Random& random) {
  float top = 0;
  for (const Symbol& symbol : label.symbols) {
    label.sheet.print(symbol, 0, top, height);
    if (caption > 0) label.sheet.caption(0, top + height + 1, symbol.modules() / 2, caption, random);
    top += height + caption + gap;
  }
}

/// Prints one symbol at the origin, and returns its length.
float printOne(Label& label, Kind kind, float height, Random& random) {
  label.symbols = {randomSymbol(kind, random)};
  label.sheet.print(label.symbols[0], 0, 0, height);
  return label.symbols[0].modules();
}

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

/// A scratch, a glare or a strap from one end to the other.
void scratched(Label& label, Random& random) {
  label.shot = anyShot(random);
  const float length = printOne(label, random.pick(kCommon), 45, random);
  const float light = random.pick(std::array{Sheet::kPaper, Sheet::kGlare, 0.2F});
  const float top = random.real(12, 24);
  label.sheet.paint(-8, top, length + 16, random.real(1, light == Sheet::kPaper ? 5 : 12), light);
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

/// Glare, or a fold of blank paper, across the bars. It begins after a bar, where it can look like an end.
void streak(Label& label, Random& random) {
  label.shot = anyShot(random, 0.7F);
  const Kind kind = random.chance(0.6F) ? Kind::Itf : random.pick(kCommon);
  label.symbols = {kind == Kind::Itf ? symbolOf(kind, random.digits(2 * random.integer(6, 22)))
                                     : randomSymbol(kind, random)};
  if (kind == Kind::Itf) setWideRatio(label.symbols[0], random.real(2.2F, 3));
  const Widths& widths = label.symbols[0].widths();
  label.sheet.print(label.symbols[0], 0, 0, 30);
  const int elements = static_cast<int>(widths.size());
  const int before = kind == Kind::Itf ? 7 + 10 * random.integer(1, elements / 10 - 2)
                                       : 1 + 2 * random.integer(4, elements / 2 - 8);
  const float left = totalOf({widths.begin(), widths.begin() + before});
  // Some bars stay in view beyond it: without them, nothing shows that the symbol is cut.
  const float width = std::min(random.real(5, 30), label.symbols[0].modules() - left - 12);
  label.sheet.paint(left, -3, width, 36, random.chance(0.5F) ? Sheet::kPaper : Sheet::kGlare);
}

/// Dead dots of a thermal printer leave a white line, and a dirty head or a pen a black one.
void lineAlongBars(Label& label, Random& random) {
  label.shot = anyShot(random, 0.7F);
  label.shot.degrees /= 4;
  const float length =
      printOne(label, random.chance(0.8F) ? random.pick(kUnchecked) : random.pick(kCommon), 22, random);
  const auto [left, width] = std::array{random.real(0, length - 2), random.real(0.5F, 2)};
  label.sheet.paint(left, 0, width, 22, random.chance(0.7F) ? Sheet::kPaper : Sheet::kInk);
}

/// Dead dots take most of one wide bar, and blur hides what is left of it.
void fadedBar(Label& label, Random& random) {
  label.shot = anyShot(random, 0.65F);
  label.shot.degrees /= 4;
  printOne(label, random.chance(0.6F) ? Kind::Codabar : random.pick(kUnchecked), 22, random);
  const Widths& widths = label.symbols[0].widths();
  int bar = 0;
  while (bar == 0 || widths[bar] == 1) bar = 2 * random.integer(4, static_cast<int>(widths.size()) / 2 - 4);
  const float lost = random.real(0.8F, widths[bar] - 0.2F);
  const float left = totalOf({widths.begin(), widths.begin() + bar}) + random.real(0, widths[bar] - lost);
  label.sheet.paint(left, 0, lost, 22, Sheet::kPaper);
}

/// A new label, stuck askew over part of an old one of the same layout.
void relabelled(Label& label, Random& random) {
  label.shot = anyShot(random);
  label.symbols = seriesOf(random.pick(kCommon), 2, random);
  label.sheet.print(label.symbols[0], 0, 0, 30);
  const auto [left, top] = std::array{random.real(-6, 6), random.real(4, 24)};
  label.sheet.paint(left - 12, top, label.symbols[1].modules() + 24, 34, Sheet::kPaper);
  label.sheet.print(label.symbols[1], left, top + random.real(0, 3), 30);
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
