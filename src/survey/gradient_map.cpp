#include "survey/gradient_map.hpp"

#include <algorithm>
#include <bit>

#include "survey/structure_tensor.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// A cell's gradient energy from sensor noise alone. Higher ignores more noise, and fainter codes with it.
constexpr float kNoiseEnergy = 16 * 6.0F;
/// Brings the score of black and white bars to about 255.
constexpr float kScoreGain = 3.2F;

/// The coherence of the gradient, from 0 to 1, above which a place is only stripes.
constexpr float kCoherenceOfStripes = 0.8F;
/// That of one difference of 150 gray levels.
constexpr float kCrispEnergy = 22'500;

/// Rows of cells kept for smoothing, and the values that each holds: cosine, sine and magnitude.
constexpr int kRingRows = 3;
constexpr int kChannels = 3;

}  // namespace

bool GradientMap::build(GrayView image) {
  width_ = (image.width + kCellSize - 1) / kCellSize;
  height_ = (image.height + kCellSize - 1) / kCellSize;
  stride_ = roundUp(width_) + 4;
  const auto cells = static_cast<std::size_t>(stride_) * (height_ + 2) + kCellsAtOnce;
  const int ringSize = (kRingRows + 1) * kChannels * stride_;
  if (!rows_.reserve(ringSize) || !cosines_.reserve(cells) || !sines_.reserve(cells) ||
      !scores_.reserve(cells) || !crispness_.reserve(cells)) {
    return false;
  }
  std::fill_n(rows_.data(), ringSize, 0.0F);
  std::fill_n(scores_.data(), cells, 0);

  for (int y = 0; y <= height_; ++y) {
    float* row = &rows_[y % kRingRows * kChannels * stride_];
    if (y == height_) {
      std::fill_n(row, kChannels * stride_, 0.0F);
    } else {
      measureRow(image, y, row + 1);
    }
    if (y > 0) smoothRow(y - 1);
  }
  return true;
}

/// Notes which cells of a row are crisp, and writes its three channels.
void GradientMap::measureRow(GrayView image, int y, float* row) {
  TensorRow tensors(image, y);
  std::uint8_t* crispness = &crispness_[cellAt(0, y)];
  // Copies, since for all that the compiler knows a store might change any member.
  const int width = width_;
  const int stride = stride_;
  for (int x = 0; x < width; x += 4) {
    const auto [xx, yy, xy] = tensors.from(x);
    store(crispness + x,
          lowBytes(((xx > kCrispEnergy) & kCrispInRows) | ((yy > kCrispEnergy) & kCrispInColumns)));
    // Dividing by the magnitude keeps one strong edge from outvoting its neighbours.
    const F32 magnitude = sqrt(xx + yy + kNoiseEnergy);
    const F32 inverse = 1 / magnitude;
    store(row + x, (xx - yy) * inverse);
    store(row + stride + x, 2 * xy * inverse);
    store(row + 2 * stride + x, magnitude);
  }
}

int GradientMap::nextCrisp(int x, int y) const {
  for (; x < width_; x += kCellsAtOnce) {
    const unsigned crisp =
        topBits(bitsAs<U8>((loadAs<U8>(&crispness_[cellAt(x, y)]) & (kCrispInRows | kCrispInColumns)) != 0));
    if (crisp != 0) return x + std::countr_zero(crisp);
  }
  return x;
}

void GradientMap::smoothRow(int y) {
  const int width = width_;
  const int stride = stride_;
  float* cosines = &cosines_[cellAt(0, y)];
  float* sines = &sines_[cellAt(0, y)];
  std::uint8_t* scores = &scores_[cellAt(0, y)];

  std::uint8_t* flags = &crispness_[cellAt(0, y)];
  const int rowSize = kChannels * stride;
  const float* ring = rows_.data();
  float* columns = &rows_[kRingRows * rowSize];
  for (int i = 0; i < rowSize; i += 4) {
    store(columns + i, load(ring + i) + load(ring + rowSize + i) + load(ring + 2 * rowSize + i));
  }
  const auto threeWide = [](const float* at) { return load(at) + load(at + 1) + load(at + 2); };
  for (int x = 0; x < width; x += 4) {
    const F32 cosine = threeWide(columns + x);
    const F32 sine = threeWide(columns + stride + x);
    const F32 magnitude = threeWide(columns + 2 * stride + x);
    const F32 strength = sqrt(cosine * cosine + sine * sine);
    // The square root of strength times coherence squared.
    const F32 score = kScoreGain * sqrt(strength) * strength / magnitude;
    store(flags + x, loadAs<std::uint32_t>(flags + x) |
                         lowBytes((strength > kCoherenceOfStripes * magnitude) & kStriped));
    store(cosines + x, cosine);
    store(sines + x, sine);
    store(scores + x, lowBytes(round(min(score, splat(255)))));
  }
  for (int x = width; x < roundUp(width); ++x) scores[x] = 0;
}

}  // namespace guardbar
