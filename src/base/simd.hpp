#pragma once

#include <cstdint>
#include <cstring>

#if defined(__wasm_simd128__)
#include <wasm_simd128.h>
#elif defined(__SSE2__)
#include <emmintrin.h>
#endif

/// 128-bit vectors as GCC and Clang define them, so that one source gives wasm SIMD, SSE2 and NEON.
namespace guardbar::simd {

using F32 = float __attribute__((vector_size(16)));
using I32 = std::int32_t __attribute__((vector_size(16)));
using U32 = std::uint32_t __attribute__((vector_size(16)));
using I16 = std::int16_t __attribute__((vector_size(16)));
using U16 = std::uint16_t __attribute__((vector_size(16)));
using U64 = std::uint64_t __attribute__((vector_size(16)));
using U8 = std::uint8_t __attribute__((vector_size(16)));

constexpr F32 kLaneIndex{0, 1, 2, 3};

template <typename To, typename From>
To bitsAs(From from) {
  return __builtin_bit_cast(To, from);
}

template <typename Vector>
Vector loadAs(const void* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

template <typename Vector>
void store(void* to, Vector vector) {
  std::memcpy(to, &vector, sizeof vector);
}

inline F32 load(const float* from) { return loadAs<F32>(from); }
inline void addTo(float* to, F32 amount) { store(to, load(to) + amount); }
inline F32 splat(float value) { return F32{value, value, value, value}; }
#if defined(__wasm_simd128__)
// Beside a constant, the compiler would choose wasm's other minimum and maximum, which are slow on x86.
inline F32 min(F32 a, F32 b) { return bitsAs<F32>(wasm_f32x4_pmin(bitsAs<v128_t>(a), bitsAs<v128_t>(b))); }
inline F32 max(F32 a, F32 b) { return bitsAs<F32>(wasm_f32x4_pmax(bitsAs<v128_t>(a), bitsAs<v128_t>(b))); }
#else
inline F32 min(F32 a, F32 b) { return b < a ? b : a; }
inline F32 max(F32 a, F32 b) { return a < b ? b : a; }
#endif
inline F32 clamp(F32 value, float low, float high) { return min(max(value, splat(low)), splat(high)); }
inline F32 toFloat(I32 value) { return __builtin_convertvector(value, F32); }

inline float sum(F32 value) {
  value += __builtin_shufflevector(value, value, 2, 3, 0, 1);
  return value[0] + value[1];
}

/// 1.5 * 2^23. In a sum with it no bits are left for a fraction, and the low bits hold the rounded integer.
constexpr float kShifter = 12'582'912.0F;

/// Rounds to the nearest integer, for magnitudes under 2^22. Wasm's own conversion is slow on x86.
inline I32 round(F32 value) { return bitsAs<I32>(value + kShifter) - bitsAs<I32>(splat(kShifter)); }

inline F32 sqrt(F32 value) {
#if defined(__wasm_simd128__)
  return bitsAs<F32>(wasm_f32x4_sqrt(bitsAs<v128_t>(value)));
#elif defined(__SSE2__)
  return _mm_sqrt_ps(value);
#else
  for (int lane = 0; lane < 4; ++lane) value[lane] = __builtin_sqrtf(value[lane]);
  return value;
#endif
}

/// Multiplies lane by lane and adds neighbouring products.
inline I32 dotPairs(I16 a, I16 b) {
#if defined(__wasm_simd128__)
  return bitsAs<I32>(wasm_i32x4_dot_i16x8(bitsAs<v128_t>(a), bitsAs<v128_t>(b)));
#elif defined(__SSE2__)
  return bitsAs<I32>(_mm_madd_epi16(bitsAs<__m128i>(a), bitsAs<__m128i>(b)));
#else
  I32 sums{};
  for (int lane = 0; lane < 8; ++lane) sums[lane / 2] += a[lane] * b[lane];
  return sums;
#endif
}

/// Sixteen lanes, each from 0 to 255, as bytes.
inline U8 narrow(I16 low, I16 high) {
#if defined(__wasm_simd128__)
  return bitsAs<U8>(wasm_u8x16_narrow_i16x8(bitsAs<v128_t>(low), bitsAs<v128_t>(high)));
#elif defined(__SSE2__)
  return bitsAs<U8>(_mm_packus_epi16(bitsAs<__m128i>(low), bitsAs<__m128i>(high)));
#else
  return __builtin_shufflevector(bitsAs<U8>(low), bitsAs<U8>(high), 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22,
                                 24, 26, 28, 30);
#endif
}

/// The first eight bytes.
inline I16 widen(U8 bytes) {
  return __builtin_convertvector(__builtin_shufflevector(bytes, bytes, 0, 1, 2, 3, 4, 5, 6, 7), I16);
}

/// Bit n is the top bit of lane n.
inline unsigned topBits(U8 lanes) {
#if defined(__wasm_simd128__)
  return wasm_i8x16_bitmask(bitsAs<v128_t>(lanes));
#elif defined(__SSE2__)
  return _mm_movemask_epi8(bitsAs<__m128i>(lanes));
#else
  unsigned bits = 0;
  for (int lane = 0; lane < 16; ++lane) bits |= (lanes[lane] >> 7U) << lane;
  return bits;
#endif
}

/// The low bytes of four lanes.
inline std::uint32_t lowBytes(I32 lanes) {
  const U8 bytes = bitsAs<U8>(lanes);
  return bitsAs<U32>(
      __builtin_shufflevector(bytes, bytes, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12, 0, 4, 8, 12))[0];
}

/// Bytes 0, 2, ... 14 of the sixteen at `from`.
inline I16 evenBytes(const std::uint8_t* from) { return loadAs<I16>(from) & 0xFF; }
inline I16 oddBytes(const std::uint8_t* from) { return bitsAs<I16>(loadAs<U16>(from) >> 8); }

inline float dot(const float* a, const float* b, int count) {
  F32 sums{};
  int i = 0;
  for (; i + 4 <= count; i += 4) sums += load(a + i) * load(b + i);
  float total = sum(sums);
#if defined(__clang__)
#pragma clang loop unroll(disable) vectorize(disable)
#endif
  for (; i < count; ++i) total += a[i] * b[i];
  return total;
}

/// The dot products of `a` with four arrays that lie `stride` apart. `count` is a multiple of 4.
inline F32 dotFour(const float* a, const float* b, std::size_t stride, int count) {
  F32 sums[4]{};
  for (int i = 0; i < count; i += 4) {
    const F32 factor = load(a + i);
#pragma GCC unroll 4
    for (int lane = 0; lane < 4; ++lane) sums[lane] += factor * load(b + lane * stride + i);
  }
  const F32 low = __builtin_shufflevector(sums[0], sums[1], 0, 4, 1, 5) +
                  __builtin_shufflevector(sums[0], sums[1], 2, 6, 3, 7);
  const F32 high = __builtin_shufflevector(sums[2], sums[3], 0, 4, 1, 5) +
                   __builtin_shufflevector(sums[2], sums[3], 2, 6, 3, 7);
  return __builtin_shufflevector(low, high, 0, 1, 4, 5) + __builtin_shufflevector(low, high, 2, 3, 6, 7);
}

constexpr int roundUp(int count) { return (count + 3) & ~3; }

}  // namespace guardbar::simd
