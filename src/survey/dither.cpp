#include "survey/dither.hpp"

#include <algorithm>
#include <cstdlib>

namespace guardbar {
namespace {

/// Pixels are tested on a lattice with about this many to a side.
constexpr int kTestsASide = 40;
/// A dot differs from all four neighbours by this many gray levels. Print, bars and sensor noise have almost
/// none, and paper that is dithered to a light gray has one in ten.
constexpr int kDot = 128;
constexpr int kPixelsPerDot = 60;
/// The binomial kernel 1 4 6 4 1, whose deviation is one pixel, reaches this far.
constexpr int kReach = 2;

constexpr int weigh(int a, int b, int c, int d, int e) { return a + e + 4 * (b + d) + 6 * c; }

}  // namespace

bool isDithered(GrayView image) {
  int tested = 0;
  int dots = 0;
  // Odd steps, and a start that moves with the row, keep the lattice out of step with an ordered dither.
  for (int y = 1, row = 0; y + 1 < image.height; y += image.height / kTestsASide | 1, ++row) {
    for (int x = 1 + row % 8; x + 1 < image.width; x += image.width / kTestsASide | 1, ++tested) {
      const std::uint8_t* pixel = image.row(y) + x;
      const auto differs = [pixel](int step) { return std::abs(pixel[step] - *pixel) > kDot; };
      if (differs(-1) && differs(1) && differs(-image.stride) && differs(image.stride)) ++dots;
    }
  }
  return dots * kPixelsPerDot > tested;
}

bool Smoothed::build(GrayView image) {
  const int width = image.width;
  if (!pixels_.reserve(static_cast<std::size_t>(width) * image.height) || !sums_.reserve(width + 2 * kReach))
    return false;
  std::uint16_t* sums = sums_.data() + kReach;
  std::uint8_t* out = pixels_.data();
  for (int y = 0; y < image.height; ++y, out += width) {
    const auto row = [&](int offset) { return image.row(std::clamp(y + offset, 0, image.height - 1)); };
    const std::uint8_t* rows[] = {row(-2), row(-1), row(0), row(1), row(2)};
    for (int x = 0; x < width; ++x)
      sums[x] = weigh(rows[0][x], rows[1][x], rows[2][x], rows[3][x], rows[4][x]);
    sums[-2] = sums[-1] = sums[0];
    sums[width + 1] = sums[width] = sums[width - 1];
    for (int x = 0; x < width; ++x)
      out[x] = (weigh(sums[x - 2], sums[x - 1], sums[x], sums[x + 1], sums[x + 2]) + 128) >> 8;
  }
  return pyramid_.build({pixels_.data(), width, image.height, width});
}

}  // namespace guardbar
