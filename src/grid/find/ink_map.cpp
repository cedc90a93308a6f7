#include "grid/find/ink_map.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <utility>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kChunk = 2 * BlockLight::kSide;
/// Percent of the contrast, from the lightest and from the darkest. Gamma makes blur look lighter.
constexpr int kNearLight = 28;
constexpr int kNearDark = 35;
/// A cut is nearer than that where it would take a shadow for ink, or pale ink for paper: at this percentage
/// of the way to them. They are told from the extreme by so many percent of the contrast.
constexpr int kOfDepth = 50;
constexpr int kLeastDepth = 20;
/// It is also nearer among dots, which run together only just short of their mean: at this percentage of the
/// way there, but at least so many percent of the contrast away.
constexpr int kOfMean = 80;
constexpr int kNearest = 12;

constexpr float kWorkPerChunkCut = 0.03F;

}  // namespace

void InkMap::measure(Survey& survey, int level, const Codes& read, Work& work) {
  wipe();
  image_ = survey.pyramid().level(level);
  light_ = survey.light(level, work);
  if (light_ == nullptr) return;
  for (int i = 0; i < read.size(); ++i) light_->leaveOut(read.entry(i).cover, static_cast<float>(1 << level));
  survey.keepWanted(level, light_->nearBusy(), work);
  if (!work.require(listChunks())) chunks_.clear();
}

bool InkMap::listChunks() {
  stride_ = light_->columns() * BlockLight::kSide + 2 * kChunk;
  const std::size_t size = static_cast<std::size_t>(stride_) * (image_.height + 2);
  if (!firstChunks_.reserve(light_->rows() + 1) || !edges_.reserve(stride_) || !pixels_.reserve(size) ||
      !grounds_.begin(image_))
    return false;
  for (int y = 0; y < light_->rows(); ++y) {
    firstChunks_[y] = chunks_.size();
    const std::int16_t* isNear = light_->nearBusy(y);
    for (int x = 0, columns = light_->columns(); x < columns; x += 2) {
      if (loadAs<std::uint32_t>(isNear + x) != 0 && !chunks_.push(x * BlockLight::kSide)) return false;
    }
  }
  firstChunks_[light_->rows()] = chunks_.size();

  return true;
}

/// A new buffer is all light. Only the chunks were written to since, and they are a small part of most
/// images.
void InkMap::wipe() {
  for (int y = 0; isCut_ && y < image_.height; ++y) {
    for (const int x : chunksOf(y / BlockLight::kSide)) store(row(y) + x, U8{});
  }
  isCut_ = hasGrounds_ = false;
  chunks_.clear();
}

/// The gray level under which a block's pixels are dark, counted from white in a negative.
int InkMap::cutAt(int column, int row, Threshold threshold) const {
  const auto [darkest, lightest, mean] = light_->levelsAt(column, row);
  const int contrast = lightest - darkest;
  if (contrast < light_->leastContrast()) return 0;
  // The mean alone is too light beside a quiet zone, and the midpoint alone beside a glint.
  if (threshold == Threshold::Middle) return (2 * mean + darkest + lightest + 3) / 4;
  const bool isLight = threshold == Threshold::NearLight;
  const int extreme = isLight ? lightest : darkest;
  const int grain = light_->noise() / 2;
  const int depth = grounds_.depthAt(column, row, isLight, extreme, contrast * kLeastDepth / 100 + grain);
  const int sparse = std::max(std::abs(mean - extreme) * kOfMean, contrast * kNearest + 100 * grain);
  const int near = std::min({contrast * (isLight ? kNearLight : kNearDark), depth * kOfDepth, sparse}) / 100;
  if (isLight) return lightest - near;
  return isNegative_ ? 256 - std::max(darkest + near, 1) : darkest + near;
}

void InkMap::cut(Threshold threshold, Work& work) {
  work.spend(kWorkPerChunkCut * static_cast<float>(chunks_.size()));
  isCut_ = true;
  // Light print that reaches the border has no dark around it. It shows in a negative, whose own border is
  // blank.
  isNegative_ = threshold == Threshold::NearDark && isFilled();
  const std::uint8_t flip = isNegative_ ? 255 : 0;
  if (threshold != Threshold::Middle && !std::exchange(hasGrounds_, true)) {
    for (int row = 0; row < light_->rows(); ++row) {
      for (const int x : chunksOf(row)) grounds_.measurePair(x / Grounds::kSide, row);
    }
  }
  const GrayView image = image_;
  const int stride = stride_;
  for (int blockRow = 0; blockRow < light_->rows(); ++blockRow) {
    const int top = blockRow * BlockLight::kSide;
    const int height = std::min(BlockLight::kSide, image.height - top);
    for (const int x : chunksOf(blockRow)) {
      const auto inEachByte = [&](int block) {
        return std::uint64_t{0x0101010101010101} * cutAt(x / BlockLight::kSide + block, blockRow, threshold);
      };
      const U8 cuts = bitsAs<U8>(U64{inEachByte(0), inEachByte(1)});
      const std::uint8_t* gray = image.row(top) + x;
      std::uint8_t* ink = row(top) + x;
      for (int y = 0; y < height; ++y, gray += image.stride, ink += stride) {
        if (x + kChunk <= image.width) {
          store(ink, bitsAs<U8>((loadAs<U8>(gray) ^ flip) < cuts) & kDark);
          continue;
        }
        for (int i = 0; i < image.width - x; ++i) ink[i] = (gray[i] ^ flip) < cuts[i] ? kDark : 0;
      }
    }
  }
}

std::span<const int> InkMap::edgesOf(int y) {
  const std::uint8_t* ink = row(y);
  int* const first = edges_.data() + 2;
  int* edge = first;
  int end = 0;
  // Where the chunks break off, so does the dark.
  const auto breakOff = [&] {
    if ((edge - first) % 2 == 1) *edge++ = end;
  };
  for (const int x : chunksOf(y / BlockLight::kSide)) {
    if (x != end) breakOff();
    end = x + kChunk;
    const U8 changes = loadAs<U8>(ink + x) ^ loadAs<U8>(ink + x - 1);
    for (unsigned bits = topBits(bitsAs<U8>(bitsAs<U16>(changes) << 7)); bits != 0; bits &= bits - 1)
      *edge++ = x + std::countr_zero(bits);
  }
  breakOff();
  first[-1] = 0;
  *edge = image_.width;
  return {first, edge};
}

}  // namespace guardbar
