#include "grid/qr/qr_patterns.hpp"

#include "grid/qr/qr_sizes.hpp"

namespace guardbar {
namespace {

constexpr int kTimingLine = 6;

void drawFinder(const Stencil& stencil, int x, int y) { stencil.rings(x, y, 4, 0b01011); }
void drawAlignment(const Stencil& stencil, int x, int y) { stencil.rings(x, y, 2, 0b101); }

void drawSquareSymbol(const Shape& shape, const Stencil& stencil) {
  const int side = shape.width;
  stencil.timingRow(kTimingLine);
  stencil.timingColumn(kTimingLine);
  const auto centres = qrAlignmentColumns(shape);
  for (const int y : centres) {
    for (const int x : centres) {
      const bool isAtFinder = (x == kTimingLine || y == kTimingLine) && (x == y || x + y == side - 1);
      if (!isAtFinder) drawAlignment(stencil, x, y);
    }
  }
  drawFinder(stencil, side - 4, 3);
  drawFinder(stencil, 3, side - 4);
  stencil.set(8, side - 8, true);
}

void drawRectangularSymbol(const Shape& shape, const Stencil& stencil) {
  const int right = shape.width - 1;
  const int bottom = shape.height - 1;
  stencil.timingRow(bottom);
  stencil.timingColumn(right);
  for (const int x : qrAlignmentColumns(shape)) {
    stencil.timingColumn(x);
    stencil.rings(x, 1, 1, 0b10);
    stencil.rings(x, bottom - 1, 1, 0b10);
  }
  // The corners without a finder have the corner of one.
  stencil.rings(right, 0, 1, 0b11);
  stencil.set(right - 1, 1, false);
  stencil.rings(0, bottom, 1, 0b11);
  stencil.set(1, bottom - 1, false);
  drawAlignment(stencil, right - 2, bottom - 2);
}

/// The modules in which all format information of this size agrees.
void drawSettledFormat(const Shape& shape, const Stencil& stencil, int version) {
  std::uint64_t always = ~std::uint64_t{0};
  std::uint64_t ever = 0;
  for (int value = 0; value < (shape.format == Format::RmQrCode ? 64 : 32); ++value) {
    if (qrVersionInFormatInformation(shape.format, value) != version) continue;
    const std::uint64_t ink = qrWordInk(shape.format, QrWord::FormatInformation, value);
    always &= ink;
    ever |= ink;
  }
  int bit = 0;
  for (const Place place : qrWordPlaces(shape, QrWord::FormatInformation)) {
    if (((always ^ ever) >> bit & 1) == 0) stencil.set(place.x, place.y, (ever >> bit & 1) != 0);
    ++bit;
  }
}

bool isInverted(int pattern, int x, int y) {
  switch (pattern) {
    case 0:
      return (x + y) % 2 == 0;
    case 1:
      return y % 2 == 0;
    case 2:
      return x % 3 == 0;
    case 3:
      return (x + y) % 3 == 0;
    case 4:
      return (x / 3 + y / 2) % 2 == 0;
    case 5:
      return x * y % 6 == 0;
    case 6:
      return (x * y + x * y % 3) % 2 == 0;
    default:
      return (x + y + x * y % 3) % 2 == 0;
  }
}

}  // namespace

void drawQrPatterns(const Shape& shape, KnownModules known) {
  const Stencil stencil(shape, known);
  stencil.clear();
  const int version = qrVersionOf(shape);
  if (version == 0) return;
  if (shape.format == Format::QrCode) {
    drawSquareSymbol(shape, stencil);
    drawQrWord(shape, QrWord::VersionInformation, version, known);
  } else {
    stencil.timingRow(0);
    stencil.timingColumn(0);
    if (shape.format == Format::RmQrCode) drawRectangularSymbol(shape, stencil);
    drawSettledFormat(shape, stencil, version);
  }
  drawFinder(stencil, 3, 3);
}

void drawQrWord(const Shape& shape, QrWord word, int value, KnownModules known) {
  const Stencil stencil(shape, known);
  std::uint64_t ink = qrWordInk(shape.format, word, value);
  for (const Place place : qrWordPlaces(shape, word)) {
    stencil.set(place.x, place.y, (ink & 1) != 0);
    ink >>= 1;
  }
}

/// The modules are filled in columns two wide, from the right, up and down in turn.
void placeQrModules(const Shape& shape, Placement& placement) {
  placement.shape = shape;
  placement.places.clear();
  drawQrPatterns(shape, placement.scratch);
  drawQrWord(shape, QrWord::FormatInformation, 0, placement.scratch);
  bool isUpward = true;
  for (int right = shape.width - (shape.format == Format::RmQrCode ? 2 : 1); right > 0; right -= 2) {
    if (shape.format == Format::QrCode && right == kTimingLine) --right;
    for (int step = 0; step < 2 * shape.height; ++step) {
      const int x = right - step % 2;
      const int y = isUpward ? shape.height - 1 - step / 2 : step / 2;
      if (placement.scratch[y * shape.width + x] == Known::No) placement.places.push(placeAt(x, y));
    }
    isUpward = !isUpward;
  }
}

Mask qrMask(int pattern) {
  Mask mask;
  for (int i = 0; i < Mask::kWidth * Mask::kHeight; ++i) {
    const int x = i % Mask::kWidth;
    const int y = i / Mask::kWidth;
    mask.rows[y] |= static_cast<int>(isInverted(pattern, x, y)) << x;
  }
  return mask;
}

}  // namespace guardbar
