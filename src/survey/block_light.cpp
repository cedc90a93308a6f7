#include "survey/block_light.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "image/geometry.hpp"
#include "survey/two_tones.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kPixelLanes = 16;
constexpr int kBlockLanes = 8;
constexpr int kSampledRows = BlockLight::kSide / 2;

/// The median block shows the noise. A contrast counts from so many times its range and a little more, in
/// gray levels: lower finds fainter codes, and spends the time on grain.
constexpr int kTimesNoise = 2;
constexpr int kFaintestContrast = 7;
/// Where a symbol fills the image, the median block shows its contrast, which is taken for so many times the
/// noise.
constexpr int kPrintOverNoise = 8;
/// A smaller median is that of the paper between symbols.
constexpr int kLeastRangeOfPrint = 20;
/// Where the median block is no noise but print, this much counts in any case. Each halving has less noise.
constexpr std::array kSureContrast{48, 30, 20};

/// The blocks of a large level are sampled this far apart for a median.
constexpr int kBlocksOfLargeLevel = 2'000;
constexpr int kMedianStep = 3;
constexpr int kNeighbourhood = 9;

/// The change that makes a place busy, in times its contrast: along each axis, and along both together. One
/// edge across the 3 by 3 blocks gives 6. The full image asks for more, since its first halving still shows
/// modules of three pixels.
struct Busyness {
  std::int16_t each;
  std::int16_t both;
};
constexpr Busyness kBusyInFullImage{9, 22};
constexpr Busyness kBusyInHalving{6, 14};
/// A symbol may be too small or too blurred to be busy. Where so few blocks have any contrast, it costs
/// little to take them all.
constexpr int kFewBlocks = 256;
/// Finder patterns and solid borders are calm, so so many blocks around a busy one are kept too.
constexpr int kBlocksAroundBusy = 2;

U8 distance(U8 a, U8 b) { return (a < b ? b : a) - (b < a ? b : a); }
U16 sumPairs(U8 bytes) { return (bitsAs<U16>(bytes) & 0xFF) + (bitsAs<U16>(bytes) >> 8); }

/// Folds each half of a vector into its first lane.
template <typename Vector, typename Combine>
Vector foldHalves(Vector lanes, Combine combine) {
  for (unsigned shift = 32; shift >= 8 * sizeof lanes[0]; shift /= 2)
    lanes = combine(lanes, bitsAs<Vector>(bitsAs<U64>(lanes) >> shift));
  return lanes;
}

constexpr auto kLesser = [](auto a, auto b) { return b < a ? b : a; };
constexpr auto kGreater = [](auto a, auto b) { return a < b ? b : a; };
constexpr auto kSum = [](auto a, auto b) { return a + b; };

}  // namespace

/// Only the even rows are looked at.
void BlockLight::measureRow(GrayView image, int blockRow) {
  std::array<const std::uint8_t*, kSampledRows + 1> rows;
  for (int i = 0; i <= kSampledRows; ++i)
    rows[i] = image.row(std::min(blockRow * kSide + 2 * i, image.height - 1));
  std::array<std::array<std::uint8_t, kPixelLanes + 2>, kSampledRows + 1> padded;
  std::int16_t* block = plane(Darkest) + blockAt(0, blockRow);
  const int size = size_;
  for (int x = 0; x < image.width; x += kPixelLanes, block += 2) {
    std::array<const std::uint8_t*, kSampledRows + 1> from;
    for (int i = 0; i <= kSampledRows; ++i) from[i] = rows[i] + x;
    if (x + kPixelLanes + 2 > image.width) {
      for (int i = 0; i <= kSampledRows; ++i) {
        for (int j = 0; j < kPixelLanes + 2; ++j) padded[i][j] = rows[i][std::min(x + j, image.width - 1)];
        from[i] = padded[i].data();
      }
    }
    U8 pixels = loadAs<U8>(from[0]);
    U8 darkest = pixels;
    U8 lightest = pixels;
    std::array<U16, 3> sums{};
    for (int i = 0; i < kSampledRows; ++i) {
      const U8 below = loadAs<U8>(from[i + 1]);
      darkest = kLesser(darkest, below);
      lightest = kGreater(lightest, below);
      sums[0] += sumPairs(pixels);
      sums[1] += sumPairs(distance(pixels, loadAs<U8>(from[i] + 2)));
      sums[2] += sumPairs(distance(pixels, below));
      pixels = below;
    }
    const auto put = [&](Plane which, U16 halves) {
      store(block + which * size,
            bitsAs<U32>(__builtin_shufflevector(halves, halves, 0, 4, 0, 4, 0, 4, 0, 4))[0]);
    };
    put(Darkest, bitsAs<U16>(foldHalves(darkest, kLesser)) & 0xFF);
    put(Lightest, bitsAs<U16>(foldHalves(lightest, kGreater)) & 0xFF);
    put(Mean, foldHalves(sums[0], kSum) / (kSide * kSampledRows));
    // A quarter, so that nine of them fit.
    put(Across, foldHalves(sums[1], kSum) / 4);
    put(Down, foldHalves(sums[2], kSum) / 4);
  }
}

int BlockLight::medianOf(Plane from, bool lessDarkest) const {
  std::array<int, 256> counts{};
  int total = 0;
  const int step = rows_ * columns_ > kBlocksOfLargeLevel ? kMedianStep : 1;
  for (int y = 0; y < rows_; y += step) {
    for (int block = blockAt(0, y); block < blockAt(columns_, y); block += step, ++total)
      ++counts[std::min(plane(from)[block] - (lessDarkest ? plane(Darkest)[block] : 0), 255)];
  }
  int median = 0;
  for (int below = counts[0]; 2 * below < total; below += counts[median]) ++median;
  return median;
}

/// Combines each block with the eight around it. The outermost are repeated.
template <typename Combine>
void BlockLight::spread(Plane which, Combine combine) {
  std::int16_t* values = plane(which);
  std::int16_t* spare = plane(Spare);
  const int stride = stride_;
  for (int y = 0; y < rows_; ++y) {
    values[blockAt(-1, y)] = values[blockAt(0, y)];
    values[blockAt(columns_, y)] = values[blockAt(columns_ - 1, y)];
  }
  const int end = blockAt(0, rows_);
  const auto three = [&](const std::int16_t* at, int step) {
    return combine(combine(loadAs<I16>(at - step), loadAs<I16>(at)), loadAs<I16>(at + step));
  };
  for (int block = blockAt(0, 0); block < end; block += kBlockLanes)
    store(spare + block, three(values + block, 1));
  std::copy_n(spare + blockAt(0, 0), stride, spare + blockAt(0, -1));
  std::copy_n(spare + blockAt(0, rows_ - 1), stride, spare + end);
  for (int block = blockAt(0, 0); block < end; block += kBlockLanes)
    store(values + block, three(spare + block, stride));
}

bool BlockLight::measure(GrayView image, int level, const GradientMap* gradients) {
  columns_ = (image.width + kPixelLanes - 1) / kPixelLanes * 2;
  rows_ = (image.height + kSide - 1) / kSide;
  stride_ = (columns_ + 2 + kBlockLanes - 1) / kBlockLanes * kBlockLanes;
  size_ = stride_ * (rows_ + 2) + kBlockLanes;
  if (!planes_.reserve(static_cast<std::size_t>(Planes) * size_)) return false;
  for (int y = 0; y < rows_; ++y) measureRow(image, y);

  int range = medianOf(Lightest, true);
  if (range >= kLeastRangeOfPrint && hasTwoTones(image)) range /= kPrintOverNoise;
  const int sure = kSureContrast[std::min(level, 2)];
  noise_ = std::min(range, sure / 3);
  leastContrast_ = std::min(kTimesNoise * range + kFaintestContrast, sure);
  // The change that noise alone causes.
  const auto idle = static_cast<std::int16_t>(kNeighbourhood * std::min(medianOf(Across, false), 2 * noise_));

  spread(Darkest, kLesser);
  spread(Lightest, kGreater);
  // Unsigned, since the padding between rows may hold anything.
  for (const Plane sums : {Mean, Across, Down})
    spread(sums, [](I16 a, I16 b) { return bitsAs<I16>(bitsAs<U16>(a) + bitsAs<U16>(b)); });
  const bool isAllBusy = gradients == nullptr || hasLittleContrast();
  const Busyness busy = isAllBusy ? Busyness{} : (level == 0 ? kBusyInFullImage : kBusyInHalving);
  const auto least = static_cast<std::int16_t>(leastContrast_);
  for (int block = blockAt(0, 0), end = blockAt(0, rows_); block < end; block += kBlockLanes) {
    const auto at = [&](Plane which) { return loadAs<I16>(plane(which) + block); };
    const I16 contrast = (at(Lightest) & 0xFF) - (at(Darkest) & 0xFF);
    const I16 across = kGreater(at(Across), I16{} + idle) - idle;
    const I16 down = kGreater(at(Down), I16{} + idle) - idle;
    store(plane(Busy) + block, (contrast >= least) & (kLesser(across, down) >= contrast * busy.each) &
                                   ((across >> 1) + (down >> 1) >= (contrast * busy.both) >> 1) & 1);
    store(plane(Mean) + block, bitsAs<U16>(at(Mean)) / kNeighbourhood);
  }
  if (!isAllBusy) leaveOutStripes(*gradients);
  for (int ring = 0; ring < kBlocksAroundBusy; ++ring) spread(Busy, kGreater);
  return true;
}

bool BlockLight::hasLittleContrast() const {
  int count = 0;
  for (int y = 0; y < rows_; ++y) {
    for (int block = blockAt(0, y); block < blockAt(columns_, y); ++block)
      count += plane(Lightest)[block] - plane(Darkest)[block] >= leastContrast_ ? 1 : 0;
    if (count > kFewBlocks) return false;
  }
  return true;
}

void BlockLight::leaveOutStripes(const GradientMap& gradients) {
  for (int y = 0; y < rows_; ++y) {
    std::int16_t* isBusy = plane(Busy) + blockAt(0, y);
    for (int x = 0, columns = columns_; x < columns; ++x) {
      if (x % 4 == 0 && loadAs<std::uint64_t>(isBusy + x) == 0) {
        x += 3;
      } else if (isBusy[x] != 0 && gradients.isStriped(gradients.cellAt(x, y))) {
        isBusy[x] = 0;
      }
    }
  }
}

void BlockLight::leaveOut(const Quad& quad, float pixelWidth) {
  const float side = kSide * pixelWidth;
  Point first = quad[0];
  Point last = first;
  for (const Point corner : quad) {
    first = {std::min(first.x, corner.x), std::min(first.y, corner.y)};
    last = {std::max(last.x, corner.x), std::max(last.y, corner.y)};
  }
  const auto blockOf = [side](float pixel, int blocks) {
    return static_cast<int>(std::clamp(pixel / side, 0.0F, static_cast<float>(blocks)));
  };
  for (int y = blockOf(first.y, rows_); y < blockOf(last.y, rows_); ++y) {
    for (int x = blockOf(first.x, columns_); x < blockOf(last.x, columns_); ++x) {
      const Point corner = Point{static_cast<float>(x), static_cast<float>(y)} * side;
      if (contains(quad, corner) && contains(quad, corner + Point{side, 0}) &&
          contains(quad, corner + Point{0, side}) && contains(quad, corner + Point{side, side}))
        plane(Busy)[blockAt(x, y)] = 0;
    }
  }
}

}  // namespace guardbar
