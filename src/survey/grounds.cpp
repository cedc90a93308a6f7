#include "survey/grounds.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr int kLanes = sizeof(U8);

U8 lesser(U8 a, U8 b) { return b < a ? b : a; }
U8 greater(U8 a, U8 b) { return a < b ? b : a; }

}  // namespace

bool Grounds::begin(GrayView image) {
  image_ = image;
  stride_ = image.width / kSide + 4;
  size_ = stride_ * (image.height / kSide + 3) + 1;
  if (!extremes_.reserve(2 * static_cast<std::size_t>(size_))) return false;
  std::fill_n(extremes_.data(), 2 * size_, 0);
  return true;
}

void Grounds::measurePair(int column, int row) {
  if ((column + 2) * kSide > image_.width || (row + 1) * kSide > image_.height) return;
  const std::uint8_t* pixels = image_.row(row * kSide) + column * kSide;
  U8 lightest{};
  U8 darkest = ~lightest;
  for (int y = 0; y < kSide; ++y, pixels += image_.stride) {
    lightest = greater(lightest, loadAs<U8>(pixels));
    darkest = lesser(darkest, loadAs<U8>(pixels));
  }
  std::uint8_t* block = &extremes_[blockAt(column, row)];
  for (U8 lanes : {lightest, ~darkest}) {
    for (const unsigned shift : {32, 16, 8}) lanes = greater(lanes, bitsAs<U8>(bitsAs<U64>(lanes) >> shift));
    block[0] = lanes[0];
    block[1] = lanes[kLanes / 2];
    block += size_;
  }
}

int Grounds::depthAt(int column, int row, bool ofInk, int extreme, int least) const {
  const std::uint8_t* first = &extremes_[(ofInk ? size_ : 0) + blockAt(column - 1, row - 1)];
  const int floor = (ofInk ? 255 - extreme : extreme) + least;
  // What is under the floor wraps round, to more than any that is above it.
  U8 above = bitsAs<U8>(U32{loadAs<std::uint32_t>(first), loadAs<std::uint32_t>(first + stride_),
                            loadAs<std::uint32_t>(first + 2 * stride_), 0}) -
             static_cast<std::uint8_t>(floor);
  above =
      lesser(above, bitsAs<U8>(__builtin_shufflevector(bitsAs<U32>(above), bitsAs<U32>(above), 1, 2, 2, 2)));
  above = lesser(above, bitsAs<U8>(bitsAs<U64>(above) >> 32));
  return least + std::min({above[0], above[1], above[2]});
}

}  // namespace guardbar
