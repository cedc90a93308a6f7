// The least that any decoder must do: look at every pixel once.

#include <wasm_simd128.h>

#include <cstdint>

namespace {
constexpr int kWidth = 1280;
constexpr int kHeight = 720;
alignas(16) std::uint8_t pixels[kWidth * (kHeight + 1)];

v128_t distance(v128_t a, v128_t b) {
  return wasm_v128_or(wasm_u8x16_sub_sat(a, b), wasm_u8x16_sub_sat(b, a));
}
}  // namespace

[[clang::export_name("frame")]] std::uint8_t* frame() { return pixels; }

/// Sums the gradient's size over the frame. The sums wrap: only the work matters.
[[clang::export_name("gradientPass")]] int gradientPass() {
  v128_t sum = wasm_i16x8_splat(0);
  for (int i = 0; i < kWidth * kHeight; i += 16) {
    const v128_t here = wasm_v128_load(pixels + i);
    const v128_t across = distance(here, wasm_v128_load(pixels + i + 1));
    const v128_t down = distance(here, wasm_v128_load(pixels + i + kWidth));
    sum = wasm_i16x8_add(sum, wasm_u8x16_avgr(across, down));
  }
  return wasm_i32x4_extract_lane(sum, 0) ^ wasm_i32x4_extract_lane(sum, 1) ^ wasm_i32x4_extract_lane(sum, 2) ^
         wasm_i32x4_extract_lane(sum, 3);
}
