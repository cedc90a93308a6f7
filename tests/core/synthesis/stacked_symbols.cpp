#include "synthesis/stacked_symbols.hpp"

#include <zint.h>

#include <algorithm>
#include <memory>
#include <stdexcept>

namespace synthesis {
namespace {

/// In the order of `kCompositeKinds`.
constexpr std::array kZintSymbologies{BARCODE_EANX_CC,     BARCODE_UPCA_CC,        BARCODE_EANX_CC,
                                      BARCODE_UPCE_CC,     BARCODE_GS1_128_CC,     BARCODE_DBAR_OMN_CC,
                                      BARCODE_DBAR_LTD_CC, BARCODE_DBAR_OMNSTK_CC, BARCODE_DBAR_STK_CC,
                                      BARCODE_DBAR_EXP_CC, BARCODE_DBAR_EXPSTK_CC};
constexpr int kBarHeight = 26;

}  // namespace

Composite randomComposite(Kind kind, Component component, const std::string& elements, Random& random) {
  const bool isGs1 =
      kind == Kind::Gs1128 || kind == Kind::DataBarExpanded || kind == Kind::DataBarExpandedStacked;
  const std::string data = isGs1 ? "[01]" + randomGtin(random, '0') : randomData(kind, random);
  const std::unique_ptr<zint_symbol, decltype(&ZBarcode_Delete)> zint(ZBarcode_Create(), ZBarcode_Delete);
  zint->symbology = kZintSymbologies.at(std::find(kCompositeKinds.begin(), kCompositeKinds.end(), kind) -
                                        kCompositeKinds.begin());
  zint->option_1 = static_cast<int>(component);
  zint->input_mode = GS1NOCHECK_MODE;
  data.copy(zint->primary, sizeof zint->primary - 1);
  const auto* bytes = reinterpret_cast<const unsigned char*>(elements.data());
  if (ZBarcode_Encode(zint.get(), bytes, static_cast<int>(elements.size())) >= ZINT_ERROR)
    throw std::invalid_argument("zint refused " + elements + ": " + zint->errtxt);

  const Symbol linear = symbolOf(kind, data);
  Composite composite{{{linear.format, zint->width, 0}, {}}, 0, linear.text, gs1TextOf(elements)};
  MatrixSymbol& symbol = composite.symbol;
  bool isComponent = true;
  for (int y = 0; y < zint->rows; ++y) {
    const int height = zint->row_height[y] > 0 ? static_cast<int>(zint->row_height[y]) : kBarHeight;
    for (int i = 0; i < height * zint->width; ++i) {
      const int x = i % zint->width;
      symbol.ink.push_back(zint->encoded_data[y][x / 8] >> x % 8 & 1);
    }
    symbol.shape.height += height;
    isComponent = isComponent && (height == 2 || height == 3);
    if (isComponent) composite.componentHeight = symbol.shape.height;
  }
  return composite;
}

std::string randomElements(Random& random) {
  constexpr std::string_view kCapitals = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const auto value = [&] {
    return random.text(
        random.pick(std::array<std::string_view, 4>{"0123456789", kCapitals, "ABZ019*,-./", "abz019AZ!%_:"}),
        1, 10);
  };
  std::string elements;
  const int method = random.integer(0, 4);
  if (method == 0) {
    elements = random.chance(0.5F) ? "[11]" : "[17]";
    elements += random.digits(2);
    elements += random.pick(std::array{"0100", "0229", "1231"});
  }
  if (method == 1 || (method == 0 && random.chance(0.6F))) elements += "[10]" + value();
  if (method == 2 || method == 3) {
    elements =
        "[90]" +
        (random.chance(0.3F) ? "" : std::to_string(random.integer(1, random.pick(std::array{30, 999}))));
    elements += random.pick(kCapitals);
    elements += value();
  }
  if (elements.empty() || random.chance(0.6F)) {
    elements += random.pick(std::array{"[21]", "[8004]", "[91]"});
    elements += value();
  }
  return elements;
}

MatrixSymbol encodeFilmEdge(int product, int generation, int halfFrame) {
  std::string data;
  const auto append = [&data](int number, int bits) {
    while (bits-- > 0) data += (number >> bits & 1) != 0 ? '1' : '0';
  };
  append(2 * product, 8);
  append(generation, 4);
  if (halfFrame >= 0) append(2 * halfFrame, 8);
  append(static_cast<int>(std::count(data.begin(), data.end(), '1')), 1);
  data = "101010" + data + "0101";
  const auto width = static_cast<int>(data.size());
  MatrixSymbol symbol{{guardbar::Format::DxFilmEdge, width, 2}, {}};
  for (int x = 0; x < width; ++x) symbol.ink.push_back(x < 5 || x >= width - 3 || x % 2 == 0 ? 1 : 0);
  for (const char bit : data) symbol.ink.push_back(bit == '1' ? 1 : 0);
  return symbol;
}

}  // namespace synthesis
