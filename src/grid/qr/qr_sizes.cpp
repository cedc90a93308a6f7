#include "grid/qr/qr_sizes.hpp"

namespace guardbar {
namespace {

// clang-format off
/// By level, then by version.
constexpr std::uint8_t kQrChecksPerBlock[4][kQrVersions] = {
    { 7, 10, 15, 20, 26, 18, 20, 24, 30, 18, 20, 24, 26, 30, 22, 24, 28, 30, 28, 28,
     28, 28, 30, 30, 26, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
    {10, 16, 26, 18, 24, 16, 18, 22, 22, 26, 30, 22, 22, 24, 24, 28, 28, 26, 26, 26,
     26, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28, 28},
    {13, 22, 18, 26, 18, 24, 18, 22, 20, 24, 28, 26, 24, 20, 30, 24, 28, 28, 26, 30,
     28, 30, 30, 30, 30, 28, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30},
    {17, 28, 22, 16, 22, 28, 26, 26, 24, 28, 24, 28, 22, 24, 24, 30, 28, 28, 26, 28,
     30, 24, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30, 30}};
constexpr std::uint8_t kQrBlocks[4][kQrVersions] = {
    { 1,  1,  1,  1,  1,  2,  2,  2,  2,  4,  4,  4,  4,  4,  6,  6,  6,  6,  7,  8,
      8,  9,  9, 10, 12, 12, 12, 13, 14, 15, 16, 17, 18, 19, 19, 20, 21, 22, 24, 25},
    { 1,  1,  1,  2,  2,  4,  4,  4,  5,  5,  5,  8,  9,  9, 10, 10, 11, 13, 14, 16,
     17, 17, 18, 20, 21, 23, 25, 26, 28, 29, 31, 33, 35, 37, 38, 40, 43, 45, 47, 49},
    { 1,  1,  2,  2,  4,  4,  6,  6,  8,  8,  8, 10, 12, 16, 12, 17, 16, 18, 21, 20,
     23, 23, 25, 27, 29, 34, 34, 35, 38, 40, 43, 45, 48, 51, 53, 56, 59, 62, 65, 68},
    { 1,  1,  2,  4,  4,  4,  5,  6,  8,  8, 11, 11, 16, 16, 18, 16, 19, 21, 25, 25,
     25, 34, 30, 32, 35, 37, 40, 42, 45, 48, 51, 54, 57, 60, 63, 66, 70, 74, 77, 81}};
/// The misdecode protection codewords of versions 1 to 3. Later ones have none.
constexpr std::uint8_t kQrReserved[4][3] = {{3, 2, 1}, {2, 0, 0}, {1, 0, 0}, {1, 0, 0}};

constexpr std::uint8_t kMicroChecks[3][kMicroQrVersions] = {{2, 5, 6, 8}, {0, 6, 8, 10}, {0, 0, 0, 14}};
constexpr std::uint8_t kMicroReserved[3][kMicroQrVersions] = {{2, 3, 2, 2}, {0, 2, 0, 0}, {0, 0, 0, 0}};

/// At the medium and the high level, with a group for each height.
constexpr std::uint8_t kRmQrChecksPerBlock[2][kRmQrVersions] = {
    { 7,  9, 12, 16, 24,    9, 12, 18, 24, 18,    8, 12, 16, 24, 16, 24,
      9, 14, 22, 16, 20, 20,   18, 26, 18, 24, 24,   22, 16, 22, 20, 20},
    {10, 14, 22, 30, 22,   14, 22, 16, 22, 22,   10, 20, 16, 22, 30, 30,
     14, 28, 20, 28, 26, 28,   18, 24, 24, 22, 26,   20, 30, 28, 26, 26}};
constexpr std::uint8_t kRmQrBlocks[2][kRmQrVersions] = {
    {1, 1, 1, 1, 1,  1, 1, 1, 1, 2,  1, 1, 1, 1, 2, 2,  1, 1, 1, 2, 2, 3,  1, 1, 2, 2, 3,  1, 2, 2, 3, 4},
    {1, 1, 1, 1, 2,  1, 1, 2, 2, 3,  1, 1, 2, 2, 2, 3,  1, 1, 2, 2, 3, 4,  2, 2, 3, 4, 5,  2, 2, 3, 4, 6}};
// clang-format on

struct RmQrWidth {
  std::uint8_t width;
  std::uint8_t firstAlignment;
  std::uint8_t alignmentStep;
};
constexpr RmQrWidth kRmQrWidths[] = {{27, 27, 0},  {43, 21, 22}, {59, 19, 20},
                                     {77, 25, 26}, {99, 23, 26}, {139, 27, 28}};

/// Only the heights of 11 and 13 come in the narrowest width.
Shape rmQrShape(int version) {
  int height = 7;
  for (int left = version;; height += 2) {
    const int widths = height == 11 || height == 13 ? 6 : 5;
    if (left <= widths) return {Format::RmQrCode, kRmQrWidths[5 - widths + left].width, height};
    left -= widths;
  }
}

}  // namespace

Shape qrShape(Format format, int version) {
  if (format == Format::RmQrCode) return rmQrShape(version);
  const int side = format == Format::QrCode ? 17 + 4 * version : 9 + 2 * version;
  return {format, side, side};
}

int qrVersionOf(const Shape& shape) {
  if (shape.format < Format::QrCode || shape.format > Format::RmQrCode) return 0;
  for (int version = 1; version <= qrVersionCount(shape.format); ++version) {
    if (qrShape(shape.format, version) == shape) return version;
  }
  return 0;
}

FixedVector<int, 7> qrAlignmentColumns(const Shape& shape) {
  FixedVector<int, 7> columns;
  if (shape.format == Format::RmQrCode) {
    for (const RmQrWidth& size : kRmQrWidths) {
      if (size.width != shape.width) continue;
      for (int x = size.firstAlignment; x < size.width; x += size.alignmentStep) columns.push(x);
    }
  }
  const int version = (shape.width - 17) / 4;
  if (shape.format != Format::QrCode || version < 2) return columns;
  // An even step back from the last column, rounded up in every version but one. The first gap takes the
  // rest.
  const int gaps = version / 7 + 1;
  const int last = shape.width - 7;
  const int step = version == 32 ? 26 : 2 * ((last - 7) / (2 * gaps) + 1);
  columns.push(6);
  for (int gap = gaps - 1; gap >= 0; --gap) columns.push(last - gap * step);
  return columns;
}

BlockLayout qrBlockLayout(Format format, int version, QrLevel level, int total) {
  BlockLayout layout{{kQrField256, 0}};
  BlockCode& code = layout.code;
  const int row = static_cast<int>(level);
  const int column = version - 1;
  if (format == Format::QrCode) {
    code.checkCount = kQrChecksPerBlock[row][column];
    code.reserved = version <= 3 ? kQrReserved[row][column] : 0;
    layout.blocks = kQrBlocks[row][column];
  } else if (format == Format::MicroQrCode) {
    code.checkCount = kMicroChecks[row][column];
    code.reserved = kMicroReserved[row][column];
  } else {
    code.checkCount = kRmQrChecksPerBlock[row / 2][column];
    // As in the small QR Codes: one where the count is odd, and two of the only count of 8.
    code.reserved = code.checkCount == 8 ? 2 : code.checkCount % 2;
    layout.blocks = kRmQrBlocks[row / 2][column];
  }
  layout.dataCount = total - layout.blocks * code.checkCount;
  layout.firstLongBlock = layout.blocks - layout.dataCount % layout.blocks;
  return layout;
}

}  // namespace guardbar
