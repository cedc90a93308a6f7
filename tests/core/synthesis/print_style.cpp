#include "synthesis/print_style.hpp"

#include <algorithm>

namespace synthesis {

void setFont(Symbol& symbol, const Font& font) {
  Widths& widths = symbol.rows.front().widths;
  const bool hasGaps = symbol.format != guardbar::Format::Itf;
  const std::size_t elements = !hasGaps ? widths.size() : symbol.format == guardbar::Format::Code39 ? 9 : 7;
  for (std::size_t first = 0; first < widths.size(); first += elements + 1) {
    float* character = &widths[first];
    const auto wide = std::count_if(character, character + elements, [](float width) { return width > 1; });
    const float share = font.isEven ? 2 / static_cast<float>(wide) : 1;
    for (std::size_t i = 0; i < elements; ++i) {
      if (character[i] > 1) character[i] = 1 + share * ((i % 2 == 0 ? font.wideBar : font.wideSpace) - 1);
    }
    if (first + elements < widths.size()) character[elements] = font.gap;
  }
}

Image scaledToNearest(const Symbol& symbol, float pixelsPerModule, float phase) {
  constexpr int kMargin = 24;
  constexpr int kHeight = 48;
  Image image(static_cast<int>(symbol.modules() * pixelsPerModule) + 2 * kMargin, kHeight + kMargin);
  float edge = kMargin + phase;
  bool isBar = true;
  for (const float width : symbol.widths()) {
    const auto left = static_cast<int>(edge);
    edge += width * pixelsPerModule;
    if (isBar) image.fill(left, kMargin / 2, static_cast<int>(edge) - left, kHeight, Image::kInk);
    isBar = !isBar;
  }
  return image;
}

}  // namespace synthesis
