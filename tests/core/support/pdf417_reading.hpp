#pragma once

#include "support/scene_reading.hpp"

inline guardbar::Options pdf417Only() { return {.formats = {guardbar::Format::Pdf417}}; }

inline synthesis::MatrixRequest pdf417Of(const std::string& text, int columns = 0, int level = 0) {
  return {.format = guardbar::Format::Pdf417, .segments = {{text}}, .size = columns, .level = level};
}

/// One pixel a module and two a row, with a quiet zone.
inline synthesis::Photo bitmapOf(const synthesis::MatrixSymbol& symbol) {
  constexpr int kMargin = 4;
  synthesis::Photo photo{symbol.shape.width + 2 * kMargin, 2 * (symbol.shape.height + kMargin), {}};
  photo.pixels.assign(static_cast<std::size_t>(photo.width) * photo.height, 255);
  for (int y = 0; y < 2 * symbol.shape.height; ++y) {
    for (int x = 0; x < symbol.shape.width; ++x)
      photo.pixels[(y + kMargin) * photo.width + x + kMargin] = symbol.grid().at(x, y / 2) > 0 ? 0 : 255;
  }
  return photo;
}
