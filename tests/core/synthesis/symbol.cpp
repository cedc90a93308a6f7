#include "synthesis/symbol.hpp"

#include <zint.h>

#include <algorithm>
#include <array>
#include <memory>
#include <numeric>
#include <stdexcept>

namespace synthesis {
namespace {

Row rowOf(const zint_symbol& symbol, int index) {
  Row row;
  bool dark = false;
  for (int x = 0; x < symbol.width; ++x) {
    const bool module = (symbol.encoded_data[index][x / 8] >> x % 8 & 1) != 0;
    if (module != dark) row.widths.push_back(0);
    dark = module;
    ++(row.widths.empty() ? row.left : row.widths.back());
  }
  if (!dark && !row.widths.empty()) row.widths.pop_back();
  return row;
}

}  // namespace

float totalOf(const Widths& widths) { return std::accumulate(widths.begin(), widths.end(), 0.0F); }

float Symbol::modules() const {
  float widest = 0;
  for (const Row& row : rows) widest = std::max(widest, row.left + totalOf(row.widths));
  return widest;
}

float Symbol::heightAt(float ofPose) const {
  float height = 0;
  for (const Row& row : rows) height += row.heightAt(ofPose);
  return height;
}

Symbol encode(int zintSymbology, const std::string& data, int option2) {
  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> zint(ZBarcode_Create(), ZBarcode_Delete);
  zint->symbology = zintSymbology;
  zint->option_2 = option2;
  zint->input_mode = DATA_MODE | GS1NOCHECK_MODE;
  const auto* bytes = reinterpret_cast<const unsigned char*>(data.data());
  if (ZBarcode_Encode(zint.get(), bytes, static_cast<int>(data.size())) >= ZINT_ERROR) {
    throw std::invalid_argument("zint refused \"" + data + "\": " + zint->errtxt);
  }

  Symbol symbol;
  symbol.text = reinterpret_cast<const char*>(zint->text);
  for (int index = 0; index < zint->rows; ++index) {
    Row& row = symbol.rows.emplace_back(rowOf(*zint, index));
    if (zint->rows == 1) break;
    row.height = 0.5F;
    if (zintSymbology == BARCODE_DBAR_STK) row.fixedHeight = std::array{5.0F, 1.0F, 7.0F}[index];
    // Between the rows of the other stacked forms lie three thin ones.
    const bool isStacked = zintSymbology == BARCODE_DBAR_OMNSTK || zintSymbology == BARCODE_DBAR_EXPSTK;
    if (isStacked && index % 4 != 0) row.fixedHeight = 1;
  }
  return symbol;
}

void setWideRatio(Symbol& symbol, float ratio) {
  for (float& width : symbol.rows.front().widths) width = width > 1 ? ratio : 1;
}

void appendAddOn(Symbol& symbol, const std::string& digits, float gap) {
  const Widths addOn = encode(BARCODE_EANX, digits).widths();
  Widths& widths = symbol.rows.front().widths;
  widths.push_back(gap);
  widths.insert(widths.end(), addOn.begin(), addOn.end());
  symbol.addOn = digits;
}

}  // namespace synthesis
