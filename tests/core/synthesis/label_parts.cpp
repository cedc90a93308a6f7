#include "synthesis/label_parts.hpp"

namespace synthesis {

Shot anyShot(Random& random, float mostBlur) {
  return {.pixelsPerModule = random.real(1.8F, 3),
          .degrees = random.real(-20, 20) + (random.chance(0.3F) ? 90.0F * random.integer(1, 3) : 0),
          .shear = random.real(-0.1F, 0.1F),
          .perspective = random.real(-0.06F, 0.06F),
          .blur = random.real(0.1F, mostBlur),
          .noise = random.real(0, 4)};
}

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

float printOne(Label& label, Kind kind, float height, Random& random) {
  label.symbols = {randomSymbol(kind, random)};
  label.sheet.print(label.symbols[0], 0, 0, height);
  return label.symbols[0].modules();
}

}  // namespace synthesis
