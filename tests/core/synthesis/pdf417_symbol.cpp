#include "synthesis/pdf417_symbol.hpp"

#include <zint.h>

#include <memory>
#include <stdexcept>

namespace synthesis {

ModuleRows encodePdf417(const Pdf417Request& request) {
  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> zint(ZBarcode_Create(), ZBarcode_Delete);
  zint->symbology = request.isCompact ? BARCODE_PDF417COMP : BARCODE_PDF417;
  zint->input_mode = DATA_MODE;
  zint->option_1 = request.level;
  zint->option_2 = request.columns;
  zint->option_3 = request.rows;
  zint->eci = request.eci;
  zint->output_options = request.initialisesReader ? READER_INIT : 0;
  zint->structapp.index = request.segment;
  zint->structapp.count = request.segments;
  request.fileId.copy(zint->structapp.id, sizeof zint->structapp.id);
  const auto* bytes = reinterpret_cast<const unsigned char*>(request.data.data());
  if (ZBarcode_Encode(zint.get(), bytes, static_cast<int>(request.data.size())) >= ZINT_ERROR)
    throw std::invalid_argument(std::string("zint refused a PDF417: ") + zint->errtxt);

  ModuleRows rows(zint->rows);
  for (int y = 0; y < zint->rows; ++y) {
    for (int x = 0; x < zint->width; ++x)
      rows[y] += (zint->encoded_data[y][x / 8] >> x % 8 & 1) != 0 ? '#' : ' ';
  }
  return rows;
}

}  // namespace synthesis
