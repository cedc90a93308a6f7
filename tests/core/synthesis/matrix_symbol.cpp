#include "synthesis/matrix_symbol.hpp"

#include <zint.h>

#include <array>
#include <memory>
#include <stdexcept>

namespace synthesis {
namespace {

using guardbar::Format;

int zintSymbologyOf(Format format) {
  if (format == Format::MaxiCode) return BARCODE_MAXICODE;
  if (format == Format::MicroPdf417) return BARCODE_MICROPDF417;
  constexpr std::array kSymbologies{BARCODE_QRCODE,     BARCODE_MICROQR, BARCODE_RMQR,
                                    BARCODE_DATAMATRIX, BARCODE_AZTEC,   BARCODE_PDF417};
  return kSymbologies.at(static_cast<int>(format) - static_cast<int>(Format::QrCode));
}

/// A full symbol has a third ring of ink, where a compact one has the modules around its mode message.
bool isCompactAztec(const MatrixSymbol& symbol) {
  const int centre = symbol.shape.width / 2;
  return symbol.grid().at(centre - 5, centre - 5) == 1;
}

}  // namespace

std::optional<MatrixSymbol> tryEncodeMatrix(const MatrixRequest& request) {
  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> zint(ZBarcode_Create(), ZBarcode_Delete);
  zint->symbology = request.isRune ? BARCODE_AZRUNE : zintSymbologyOf(request.format);
  if (request.isCompactPdf417) zint->symbology = BARCODE_PDF417COMP;
  if (request.level != 0) zint->option_1 = request.level == kLevelZero ? 0 : request.level;
  zint->option_2 = request.size;
  zint->option_3 = request.mask << 8 | (request.packsKanji ? ZINT_FULL_MULTIBYTE : 0);
  if (request.rows > 0) zint->option_3 = request.rows;
  zint->input_mode = request.isGs1 ? GS1_MODE | GS1NOCHECK_MODE : DATA_MODE;
  if (request.programsReader) zint->output_options |= READER_INIT;
  zint->structapp.index = request.part;
  zint->structapp.count = request.parts;
  request.primary.copy(zint->primary, sizeof zint->primary - 1);
  request.partsId.copy(zint->structapp.id, sizeof zint->structapp.id);

  std::vector<Segment> copies = request.segments;
  std::vector<zint_seg> segments;
  segments.reserve(copies.size());
  for (Segment& segment : copies) {
    segments.push_back({reinterpret_cast<unsigned char*>(segment.bytes.data()),
                        static_cast<int>(segment.bytes.size()), segment.eci});
  }
  if (ZBarcode_Encode_Segs(zint.get(), segments.data(), static_cast<int>(segments.size())) >= ZINT_ERROR)
    return {};

  MatrixSymbol symbol{{request.format, zint->width, zint->rows}, {}};
  for (int y = 0; y < zint->rows; ++y) {
    for (int x = 0; x < zint->width; ++x) symbol.ink.push_back(zint->encoded_data[y][x / 8] >> x % 8 & 1);
  }
  symbol.shape.isCompact = request.format == Format::Aztec && isCompactAztec(symbol);
  return symbol;
}

MatrixSymbol encodeMatrix(const MatrixRequest& request) {
  std::optional<MatrixSymbol> symbol = tryEncodeMatrix(request);
  if (!symbol) throw std::invalid_argument("zint refused \"" + request.segments.front().bytes + '"');
  return *symbol;
}

MatrixSymbol encodeLongestPrefix(MatrixRequest& request, int slack) {
  std::string& bytes = request.segments.back().bytes;
  const std::string whole = bytes;
  int fits = 1;
  for (int tooLong = static_cast<int>(whole.size()) + 1; tooLong - fits > slack + 1;) {
    const int length = (fits + tooLong) / 2;
    bytes = whole.substr(0, length);
    (tryEncodeMatrix(request) ? fits : tooLong) = length;
  }
  bytes = whole.substr(0, fits);
  return encodeMatrix(request);
}

}  // namespace synthesis
