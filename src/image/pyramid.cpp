#include "image/pyramid.hpp"

#include <algorithm>

#include "base/simd.hpp"

#if defined(__SSSE3__)
#include <tmmintrin.h>
#endif

namespace guardbar {
namespace {

/// In pixels. The lowest symbol has seven modules, so no level is narrower.
constexpr int kLeastBreadth = 8;

/// The sums of neighbouring bytes among the sixteen at `from`.
simd::I16 sumsOfPairs(const std::uint8_t* from) {
  using namespace simd;
#if defined(__wasm_simd128__)
  return bitsAs<I16>(wasm_u16x8_extadd_pairwise_u8x16(loadAs<v128_t>(from)));
#elif defined(__SSSE3__)
  return bitsAs<I16>(_mm_maddubs_epi16(loadAs<__m128i>(from), _mm_set1_epi8(1)));
#else
  return evenBytes(from) + oddBytes(from);
#endif
}

simd::I16 meansOfFour(const std::uint8_t* upper, const std::uint8_t* lower) {
  return (sumsOfPairs(upper) + sumsOfPairs(lower) + 2) >> 2;
}

}  // namespace

void halve(GrayView image, std::uint8_t* half) {
  const int width = image.width / 2;
  for (int y = 0; y + 1 < image.height; y += 2, half += width) {
    const std::uint8_t* upper = image.row(y);
    const std::uint8_t* lower = image.row(y + 1);
    int x = 0;
    for (; x + 16 <= width; x += 16, upper += 32, lower += 32) {
      simd::store(half + x, simd::narrow(meansOfFour(upper, lower), meansOfFour(upper + 16, lower + 16)));
    }
    for (; x < width; ++x, upper += 2, lower += 2) {
      half[x] = static_cast<std::uint8_t>((upper[0] + upper[1] + lower[0] + lower[1] + 2) >> 2);
    }
  }
}

bool Pyramid::build(GrayView image) {
  levels_.clear();
  if (!pixels_.reserve(static_cast<std::size_t>(image.width) * image.height / 3 + 1)) return false;
  levels_.push(image);
  std::uint8_t* free = pixels_.data();
  while (!levels_.full() && std::min(image.width, image.height) >= 2 * kLeastBreadth) {
    halve(image, free);
    image = {free, image.width / 2, image.height / 2, image.width / 2};
    levels_.push(image);
    free += static_cast<std::size_t>(image.width) * image.height;
  }
  return true;
}

}  // namespace guardbar
