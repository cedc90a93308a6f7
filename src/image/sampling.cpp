#include "image/sampling.hpp"

#include <algorithm>
#include <array>

namespace guardbar {
namespace {

using namespace simd;

/// Points are placed to a part in so many of a pixel. A gray level times a weight then fits in 16 bits, and
/// the longest side has under 2^23 parts.
constexpr int kPartBits = 7;
constexpr int kParts = 1 << kPartBits;

/// It lies just short of the last pixel's centre, so that every point has a pixel after it.
F32 lastPartOf(int pixels) { return splat(static_cast<float>(std::max((pixels - 1) * kParts - 1, 0))); }

}  // namespace

LevelSampler::LevelSampler(const Pyramid& pyramid, float mostPixelWidth) {
  int level = 0;
  while (level + 1 < pyramid.levels() && mostPixelWidth >= static_cast<float>(2 << level)) ++level;
  const GrayView image = pyramid.level(level);
  scale_ = splat(static_cast<float>(kParts) / static_cast<float>(1 << level));
  halfPixel_ = splat(kParts / 2.0F);
  lastX_ = lastPartOf(image.width);
  lastY_ = lastPartOf(image.height);
  shifter_ = splat(1 << 23);  // In a sum with it no bits are left for a fraction.
  perWeight_ = splat(1.0F / (kParts * kParts));
  fractions_ = I32{} + (kParts - 1);
  stride_ = I32{} + image.stride;
  upper_ = image.data;
  lower_ = image.row(image.height > 1 ? 1 : 0);
  width_ = static_cast<float>(image.width << level);
  height_ = static_cast<float>(image.height << level);
}

[[gnu::always_inline]] inline LevelSampler::Taps LevelSampler::tapsAt(F32 x, F32 y) const {
  // In this order of operands, a coordinate that is not a number becomes 0.
  const auto roundWithin = [this](F32 parts, F32 last) {
    return bitsAs<I32>(min(last, max(F32{}, parts)) + shifter_) - bitsAs<I32>(shifter_);
  };
  const I32 across = roundWithin(x, lastX_);
  const I32 down = roundWithin(y, lastY_);
  const I32 right = across & fractions_;
  const I32 lower = down & fractions_;
  return {(down >> kPartBits) * stride_ + (across >> kPartBits), bitsAs<I16>(right | right << 16),
          bitsAs<I16>((fractions_ - lower + 1) | lower << 16)};
}

[[gnu::always_inline]] inline F32 LevelSampler::blend(const Taps& taps) const {
  const auto upper = [&](int lane) { return loadAs<std::uint16_t>(upper_ + taps.offsets[lane]); };
  const auto lower = [&](int lane) { return loadAs<std::uint16_t>(lower_ + taps.offsets[lane]); };
  // Each lane holds two neighbours in a row.
  const U16 pairs{upper(0), lower(0), upper(1), lower(1), upper(2), lower(2), upper(3), lower(3)};
  const auto left = bitsAs<I16>(pairs & 0xFF);
  const I16 inRows = left * kParts + (bitsAs<I16>(pairs >> 8) - left) * taps.rightWeights;
  return toFloat(dotPairs(inRows, taps.rowWeights)) * perWeight_;
}

F32 LevelSampler::at(F32 x, F32 y) const {
  return blend(tapsAt(x * scale_ - halfPixel_, y * scale_ - halfPixel_));
}

void LevelSampler::alongLine(const Line& line, Shift shift, float* gray) const {
  // A copy, whose members stay in registers although `gray` is written.
  const LevelSampler sampler = *this;
  const F32 originX = line.origin.x * scale_ - halfPixel_;
  const F32 originY = line.origin.y * scale_ - halfPixel_;
  const F32 stepX = line.step.x * scale_;
  const F32 stepY = line.step.y * scale_;

  // Two short loops keep more loads under way than one long one would.
  constexpr int kBatch = 64;
  std::array<Taps, kBatch / 4> taps;
  F32 index = kLaneIndex;
  for (int left = line.count; left > 0; left -= kBatch, gray += kBatch) {
    const int fours = roundUp(std::min(left, kBatch)) / 4;
    for (int i = 0; i < fours; ++i, index += 4) {
      const F32 along = index + shift.at(index);
      taps[i] = sampler.tapsAt(originX + along * stepX, originY + along * stepY);
    }
    for (int i = 0; i < fours; ++i) store(gray + 4 * i, sampler.blend(taps[i]));
  }
}

}  // namespace guardbar
