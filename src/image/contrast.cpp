#include "image/contrast.hpp"

#include <algorithm>

namespace guardbar {

void stretchContrast(std::span<std::uint8_t> pixels) {
  int darkest = 255;
  int lightest = 0;
  for (const int gray : pixels) {
    darkest = std::min(darkest, gray);
    lightest = std::max(lightest, gray);
  }
  for (std::uint8_t& gray : pixels)
    gray = static_cast<std::uint8_t>((gray - darkest) * 255 / std::max(lightest - darkest, 1));
}

}  // namespace guardbar
