#include "image/sampling.hpp"

#include <algorithm>

namespace guardbar {
namespace {

using namespace simd;

/// Points are placed to a part in so many of a pixel. The longest side then has 2^22 parts, as `round`
/// allows.
constexpr int kFractionBits = 6;
constexpr int kParts = 1 << kFractionBits;

}  // namespace

LevelSampler::LevelSampler(const Pyramid& pyramid, float mostPixelWidth) {
  int level = 0;
  while (level + 1 < pyramid.levels() && mostPixelWidth >= static_cast<float>(2 << level)) ++level;
  const GrayView image = pyramid.level(level);
  // In parts, from the image's corner. The last lies just short of the last pixel's centre, so that every
  // point has a pixel after it.
  const auto lastOf = [](int pixels) {
    const int last = std::max((pixels - 1) * kParts - 1, 0) + kParts / 2;
    return splat(static_cast<float>(last));
  };
  scale_ = splat(static_cast<float>(kParts) / static_cast<float>(1 << level));
  first_ = splat(kParts / 2.0F);
  lastX_ = lastOf(image.width);
  lastY_ = lastOf(image.height);
  shifter_ = splat(kShifter);
  bias_ = bitsAs<U32>(shifter_) + kParts / 2;
  fractions_ = I32{} + (kParts - 1);
  stride_ = I32{} + image.stride;
  upper_ = image.data;
  lower_ = image.row(image.height > 1 ? 1 : 0);
  width_ = static_cast<float>(image.width << level);
  height_ = static_cast<float>(image.height << level);
}

F32 LevelSampler::at(F32 x, F32 y) const {
  // In parts, from the first pixel's centre. In this order of operands, a coordinate that is not a number
  // becomes 0.
  const auto partsOf = [this](F32 pixels, F32 last) {
    return bitsAs<I32>(bitsAs<U32>(min(max(first_, pixels * scale_), last) + shifter_) - bias_);
  };
  const I32 across = partsOf(x, lastX_);
  const I32 down = partsOf(y, lastY_);
  const I32 offsets = (down >> kFractionBits) * stride_ + (across >> kFractionBits);
  const auto pairsOn = [offsets](const std::uint8_t* row) {
    const auto pair = [&](int lane) { return loadAs<std::uint16_t>(row + offsets[lane]); };
    const std::uint16_t first = pair(0);
    return widen(bitsAs<U8>(U16{first, pair(1), pair(2), pair(3), first, first, first, first}));
  };
  // For each point, the weights of the pixel before it and of the one after it.
  const auto weightsOf = [this](I32 parts) {
    const I32 after = parts & fractions_;
    return bitsAs<I16>((after << 16) + (fractions_ - after + 1));
  };
  const I16 weights = weightsOf(across);
  const I32 rows = dotPairs(pairsOn(upper_), weights) | dotPairs(pairsOn(lower_), weights) << 16;
  return toFloat(dotPairs(bitsAs<I16>(rows), weightsOf(down))) * (1.0F / (kParts * kParts));
}

void LevelSampler::alongLine(Point origin, Point step, int count, float* gray) const {
  F32 index = kLaneIndex;
  for (int i = 0; i < count; i += 4, index += 4)
    store(gray + i, at(origin.x + index * step.x, origin.y + index * step.y));
}

}  // namespace guardbar
