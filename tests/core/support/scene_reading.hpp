#pragma once

#include <catch2/catch.hpp>
#include <string>
#include <vector>

#include "guardbar/guardbar.hpp"
#include "synthesis/scene.hpp"

using Texts = std::vector<std::string>;

inline Texts payloadsOf(guardbar::Result result) {
  REQUIRE(result.status == guardbar::Status::Ok);
  Texts texts;
  for (const guardbar::Barcode& code : result.barcodes)
    texts.emplace_back(code.bytes.begin(), code.bytes.end());
  return texts;
}

/// What a stream reports of some frames, at 30 a second.
inline Texts watch(guardbar::Stream& stream, const synthesis::Photo& frame, int frames, double& timeMs) {
  constexpr double kFrameMs = 33;
  Texts texts;
  while (frames-- > 0) {
    for (const std::string& text : payloadsOf(stream.push(frame.view(), timeMs += kFrameMs)))
      texts.push_back(text);
  }
  return texts;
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
