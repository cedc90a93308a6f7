#include "matrix/find/ink_map.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// The threshold of a block comes from the 3 by 3 blocks around it, which suits modules of up to 6 pixels.
constexpr int kBlockSide = 8;
constexpr int kLanes = 16;

/// The median block shows the noise. A contrast counts from so many times its range and a little more, in
/// gray levels: lower finds fainter codes, and spends the time on grain.
constexpr int kTimesNoise = 2;
constexpr int kFaintestContrast = 7;
/// Where the median block is no noise but print, this much counts in any case. Each halving has less noise.
constexpr std::array kSureContrast{48, 30, 20};

/// Sixteen pixels from `x` on. Those past the row's end repeat its last.
U8 pixelsAt(const std::uint8_t* row, int x, int width) {
  if (x + kLanes <= width) return loadAs<U8>(row + x);
  std::array<std::uint8_t, kLanes> padded;
  for (int i = 0; i < kLanes; ++i) padded[i] = row[std::min(x + i, width - 1)];
  return loadAs<U8>(padded.data());
}

/// Folds each half of a vector into its first lane.
template <typename Combine>
U8 foldHalves(U8 lanes, Combine combine) {
  for (const int shift : {32, 16, 8}) lanes = combine(lanes, bitsAs<U8>(bitsAs<U64>(lanes) >> shift));
  return lanes;
}

}  // namespace

bool InkMap::measure(GrayView image, int level) {
  image_ = image;
  columns_ = (image.width + kLanes - 1) / kLanes * 2;
  rows_ = (image.height + kBlockSide - 1) / kBlockSide;
  stride_ = columns_ * kBlockSide + 2 * kLanes;
  if (!blocks_.reserve(static_cast<std::size_t>(columns_ + 2) * (rows_ + 2)) || !edges_.reserve(stride_) ||
      !pixels_.reserve(static_cast<std::size_t>(stride_) * (image.height + 2))) {
    return false;
  }
  for (int y = 0; y < rows_; ++y) measureBlocks(y);
  std::copy_n(&blockAt(-1, 0), columns_ + 2, &blockAt(-1, -1));
  std::copy_n(&blockAt(-1, rows_ - 1), columns_ + 2, &blockAt(-1, rows_));
  findNoise(level);
  return true;
}

void InkMap::measureBlocks(int blockRow) {
  const auto darker = [](U8 a, U8 b) { return b < a ? b : a; };
  const auto lighter = [](U8 a, U8 b) { return a < b ? b : a; };
  const GrayView image = image_;
  std::array<const std::uint8_t*, kBlockSide> rows;
  for (int y = 0; y < kBlockSide; ++y)
    rows[y] = image.row(std::min(blockRow * kBlockSide + y, image.height - 1));
  Block* block = &blockAt(0, blockRow);
  for (int x = 0; x < image.width; x += kLanes) {
    U8 darkest = ~U8{};
    U8 lightest{};
    U16 sums{};
    for (const std::uint8_t* row : rows) {
      const U8 pixels = pixelsAt(row, x, image.width);
      darkest = darker(darkest, pixels);
      lightest = lighter(lightest, pixels);
      sums += (bitsAs<U16>(pixels) & 0xFF) + (bitsAs<U16>(pixels) >> 8);
    }
    darkest = foldHalves(darkest, darker);
    lightest = foldHalves(lightest, lighter);
    for (const int shift : {32, 16}) sums += bitsAs<U16>(bitsAs<U64>(sums) >> shift);
    sums /= kBlockSide * kBlockSide;
    *block++ = {darkest[0], lightest[0], static_cast<std::uint8_t>(sums[0])};
    *block++ = {darkest[8], lightest[8], static_cast<std::uint8_t>(sums[4])};
  }
  blockAt(-1, blockRow) = blockAt(0, blockRow);
  blockAt(columns_, blockRow) = blockAt(columns_ - 1, blockRow);
}

void InkMap::findNoise(int level) {
  std::array<int, 256> counts{};
  int total = 0;
  for (int y = 0; y < rows_; y += 2) {
    for (int x = 0; x < columns_; x += 2, ++total) ++counts[blockAt(x, y).lightest - blockAt(x, y).darkest];
  }
  int range = 0;
  for (int flat = counts[0]; 2 * flat < total; flat += counts[range]) ++range;
  noise_ = std::min(range, kSureContrast[std::min(level, 2)] / 3);
  leastContrast_ = std::min(kTimesNoise * range + kFaintestContrast, kSureContrast[std::min(level, 2)]);
}

void InkMap::cut(Threshold threshold) {
  const GrayView image = image_;
  const int stride = stride_;
  // The last row's border holds the thresholds of one row of blocks until the end.
  std::uint8_t* thresholds = row(image.height);
  for (int blockRow = 0; blockRow < rows_; ++blockRow) {
    struct Column {
      int darkest, lightest, sum;
    };
    const Block* above = &blockAt(0, blockRow - 1);
    const Block* level = &blockAt(0, blockRow);
    const Block* below = &blockAt(0, blockRow + 1);
    const auto columnAt = [&](int x) {
      return Column{std::min(std::min(above[x].darkest, level[x].darkest), below[x].darkest),
                    std::max(std::max(above[x].lightest, level[x].lightest), below[x].lightest),
                    above[x].mean + level[x].mean + below[x].mean};
    };
    Column left = columnAt(-1);
    Column middle = columnAt(0);
    for (int x = 0, columns = columns_, least = leastContrast_; x < columns; ++x) {
      const Column right = columnAt(x + 1);
      const int darkest = std::min(std::min(left.darkest, middle.darkest), right.darkest);
      const int lightest = std::max(std::max(left.lightest, middle.lightest), right.lightest);
      const int contrast = lightest - darkest;
      // The mean alone is too light beside a quiet zone, and the midpoint alone beside a glint.
      int cut = (left.sum + middle.sum + right.sum) / 18 + (darkest + lightest + 4) / 4;
      if (threshold == Threshold::NearLight) cut = lightest - contrast * 28 / 100;
      if (threshold == Threshold::NearDark) cut = darkest + contrast * 35 / 100;
      if (contrast < least) cut = 0;
      store(thresholds + x * kBlockSide, std::uint64_t{0x0101010101010101} * static_cast<std::uint8_t>(cut));
      left = middle;
      middle = right;
    }
    for (int y = blockRow * kBlockSide; y < std::min((blockRow + 1) * kBlockSide, image.height); ++y) {
      const std::uint8_t* gray = image.row(y);
      std::uint8_t* ink = row(y);
      for (int x = 0; x < image.width; x += kLanes)
        store(ink + x, bitsAs<U8>(pixelsAt(gray, x, image.width) < loadAs<U8>(thresholds + x)) & kDark);
      ink[-1] = 0;
      store(ink + image.width, U8{});
    }
  }
  std::fill_n(row(-1) - 1, stride, 0);
  std::fill_n(row(image.height) - 1, stride, 0);
}

std::span<const int> InkMap::edgesOf(int y) {
  const std::uint8_t* ink = row(y);
  int* const first = edges_.data() + 2;
  int* edge = first;
  first[-1] = 0;
  for (int x = 0, width = image_.width; x <= width; x += kLanes) {
    const U8 changes = loadAs<U8>(ink + x) ^ loadAs<U8>(ink + x - 1);
    for (unsigned bits = topBits(bitsAs<U8>(bitsAs<U16>(changes) << 7)); bits != 0; bits &= bits - 1)
      *edge++ = x + std::countr_zero(bits);
  }
  *edge = image_.width;
  return {first, edge};
}

}  // namespace guardbar
