#pragma once

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "guardbar/guardbar.hpp"
#include "synthesis/scene.hpp"

using Texts = std::vector<std::string>;

inline guardbar::Options pdf417Only() { return {.formats = {guardbar::Format::Pdf417}}; }

inline synthesis::MatrixRequest pdf417Of(const std::string& text, int columns = 0, int level = 0) {
  return {.format = guardbar::Format::Pdf417, .segments = {{text}}, .size = columns, .level = level};
}

inline Texts payloadsOf(guardbar::Result result) {
  REQUIRE(result.status == guardbar::Status::Ok);
  Texts texts;
  for (const guardbar::Barcode& code : result.barcodes)
    texts.emplace_back(code.bytes.begin(), code.bytes.end());
  return texts;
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

/// The symbol in the middle of a sheet that has room for it.
inline synthesis::Photo photoOf(const synthesis::MatrixSymbol& symbol, const synthesis::Stance& stance,
                                const synthesis::Camera& camera = {}, int seed = 1) {
  const guardbar::Point size = synthesis::printedSize(symbol);
  const float sine = std::abs(std::sin(stance.degrees / 57.3F));
  const float cosine = std::abs(std::cos(stance.degrees / 57.3F));
  const float scale = 1.25F * stance.pixelsPerModule;
  const float height = size.y * stance.squash + 10;
  synthesis::Scene scene(static_cast<int>(scale * (size.x * cosine + height * sine)),
                         static_cast<int>(scale * (size.x * sine + height * cosine)));
  scene.draw(symbol, stance, scene.centre());
  synthesis::Random random(seed);
  return scene.photograph(camera, random);
}

/// Gives a rectangle of modules one shade of ink.
inline void paint(synthesis::MatrixSymbol& symbol, int left, int top, int width, int height, float ink) {
  for (int y = top; y < top + height; ++y) {
    for (int x = left; x < left + width; ++x) symbol.at(x, y) = ink;
  }
}
