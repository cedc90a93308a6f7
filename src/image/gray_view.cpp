#include "guardbar/gray_view.hpp"

#include "base/simd.hpp"

namespace guardbar {
namespace {

/// BT.601 luma in 8-bit fixed point, then `255 - (255 - luma) * alpha / 255`, rounded.
std::uint32_t grayOfFour(simd::U32 rgba) {
  using namespace simd;
  const I16 redBlue = bitsAs<I16>(rgba & 0x00FF00FF);
  const I16 greenAlpha = bitsAs<I16>(rgba >> 8 & 0x00FF00FF);
  const I32 luma = (dotPairs(redBlue, I16{77, 29, 77, 29, 77, 29, 77, 29}) +
                    dotPairs(greenAlpha, I16{150, 0, 150, 0, 150, 0, 150, 0}) + 128) >>
                   8;
  const I32 ink = dotPairs(bitsAs<I16>(255 - luma), bitsAs<I16>(rgba >> 24)) + 128;
  return lowBytes(255 - ((ink + (ink >> 8)) >> 8));
}

}  // namespace

void rgbaToGray(const std::uint8_t* rgba, std::uint8_t* gray, std::size_t pixels) {
  std::size_t done = 0;
  for (; done + 4 <= pixels; done += 4) {
    simd::store(gray + done, grayOfFour(simd::loadAs<simd::U32>(rgba + 4 * done)));
  }
  for (; done < pixels; ++done) {
    gray[done] =
        static_cast<std::uint8_t>(grayOfFour(simd::U32{simd::loadAs<std::uint32_t>(rgba + 4 * done)}));
  }
}

}  // namespace guardbar
