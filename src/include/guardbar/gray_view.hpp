#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

namespace guardbar {

/// Gray pixels that someone else owns: 0 is black, 255 white, rows from the top.
struct GrayView {
  const std::uint8_t* data = nullptr;
  int width = 0;
  int height = 0;
  int stride = 0;  ///< Bytes from one row to the next, at least `width`.

  [[nodiscard]] const std::uint8_t* row(int y) const {
    return data + static_cast<std::ptrdiff_t>(y) * stride;
  }
};

/// In pixels. The top left pixel covers (0, 0) to (1, 1).
struct Point {
  float x = 0;
  float y = 0;
};

using Quad = std::array<Point, 4>;

/// Writes one gray byte for each RGBA pixel, with transparency put on white. `gray` may be `rgba` itself.
void rgbaToGray(const std::uint8_t* rgba, std::uint8_t* gray, std::size_t pixels);

}  // namespace guardbar
