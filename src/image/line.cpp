#include "image/line.hpp"

#include <algorithm>
#include <array>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// Places are counted in these parts of a pixel, so that a gray level times a weight fits in 16 bits.
constexpr int kPartBits = 7;
constexpr int kParts = 1 << kPartBits;

/// Rounds places, and keeps them short of the last pixel, which has no neighbour after it.
I32 placesWithin(F32 parts, F32 most) {
  const F32 shifter = splat(1 << 23);  // It leaves no bits for a fraction.
  // In this order of operands, a place that is not a number becomes 0.
  return bitsAs<I32>(min(most, max(F32{}, parts)) + shifter) - bitsAs<I32>(shifter);
}

F32 lastPlaceOf(int pixels) { return splat(static_cast<float>(std::max((pixels - 1) * kParts - 1, 0))); }

}  // namespace

void sampleLine(const Pyramid& pyramid, const Line& line, Shift shift, float* gray) {
  int level = 0;
  float scale = 1;
  for (const float step = lengthOf(line.step); step * scale >= 1.5F && level + 1 < pyramid.levels(); ++level)
    scale /= 2;
  const GrayView image = pyramid.level(level);
  const Point origin = (line.origin * scale - Point{0.5F, 0.5F}) * kParts;
  const Point step = line.step * (scale * kParts);
  const F32 lastX = lastPlaceOf(image.width);
  const F32 lastY = lastPlaceOf(image.height);
  const std::uint8_t* below = image.data + (image.height > 1 ? image.stride : 0);

  // Two short loops keep more loads under way than one long one would.
  constexpr int kBatch = 64;
  std::array<int, kBatch> offsets;
  std::array<I16, kBatch / 4> rightWeights;
  std::array<I16, kBatch / 4> rowWeights;
  F32 index = kLaneIndex;
  for (int first = 0; first < line.count; first += kBatch, gray += kBatch) {
    const int fours = roundUp(std::min(line.count - first, kBatch)) / 4;
    for (int i = 0; i < fours; ++i, index += 4) {
      const F32 along = index + shift.at(index);
      const I32 x = placesWithin(origin.x + along * step.x, lastX);
      const I32 y = placesWithin(origin.y + along * step.y, lastY);
      store(&offsets[4 * i], (y >> kPartBits) * image.stride + (x >> kPartBits));
      const I32 right = x & (kParts - 1);
      const I32 down = y & (kParts - 1);
      rightWeights[i] = bitsAs<I16>(right | right << 16);
      rowWeights[i] = bitsAs<I16>((kParts - down) | down << 16);
    }
    for (int i = 0; i < fours; ++i) {
      const auto upper = [&](int lane) { return loadAs<std::uint16_t>(image.data + offsets[4 * i + lane]); };
      const auto lower = [&](int lane) { return loadAs<std::uint16_t>(below + offsets[4 * i + lane]); };
      // Each lane holds two neighbours in a row.
      const U16 pairs{upper(0), lower(0), upper(1), lower(1), upper(2), lower(2), upper(3), lower(3)};
      const auto left = bitsAs<I16>(pairs & 0xFF);
      const I16 inRows = left * kParts + (bitsAs<I16>(pairs >> 8) - left) * rightWeights[i];
      store(gray + 4 * i, toFloat(dotPairs(inRows, rowWeights[i])) * (1.0F / (kParts * kParts)));
    }
  }
}

ClippedLine clip(const Line& line, GrayView image) {
  const auto end = static_cast<float>(line.count - 1);
  float first = 0;
  float last = end;
  const auto keepInside = [&](float origin, float step, int size) {
    if (std::abs(step) < 1e-6F) step = 1e-6F;
    const float enter = -origin / step;
    const float leave = (static_cast<float>(size) - origin) / step;
    first = std::max(first, std::min(enter, leave));
    last = std::min(last, std::max(enter, leave));
  };
  keepInside(line.origin.x, line.step.x, image.width);
  keepInside(line.origin.y, line.step.y, image.height);
  if (first > last) return {{line.origin, line.step, 0}};
  first = std::ceil(first);
  return {{line.at(first), line.step, static_cast<int>(std::floor(last) - first) + 1}, first > 0, last < end};
}

}  // namespace guardbar
