#include "grid/data_matrix/data_matrix_sizes.hpp"

namespace guardbar {
namespace {

struct Size {
  std::uint8_t height;
  std::uint8_t width;
  std::uint8_t checksPerBlock;
  std::uint8_t blocks;
};

constexpr Size kSizes[kDataMatrixSizes] = {
    {10, 10, 5, 1},    {12, 12, 7, 1},    {14, 14, 10, 1},   {16, 16, 12, 1},    {18, 18, 14, 1},
    {20, 20, 18, 1},   {22, 22, 20, 1},   {24, 24, 24, 1},   {26, 26, 28, 1},    {32, 32, 36, 1},
    {36, 36, 42, 1},   {40, 40, 48, 1},   {44, 44, 56, 1},   {48, 48, 68, 1},    {52, 52, 42, 2},
    {64, 64, 56, 2},   {72, 72, 36, 4},   {80, 80, 48, 4},   {88, 88, 56, 4},    {96, 96, 68, 4},
    {104, 104, 56, 6}, {120, 120, 68, 6}, {132, 132, 62, 8}, {144, 144, 62, 10}, {8, 18, 7, 1},
    {8, 32, 11, 1},    {12, 26, 14, 1},   {12, 36, 18, 1},   {16, 36, 24, 1},    {16, 48, 28, 1},
    {8, 48, 15, 1},    {8, 64, 18, 1},    {8, 80, 22, 1},    {8, 96, 28, 1},     {8, 120, 32, 1},
    {8, 144, 36, 1},   {12, 64, 27, 1},   {12, 88, 36, 1},   {16, 64, 36, 1},    {20, 36, 28, 1},
    {20, 44, 34, 1},   {20, 64, 42, 1},   {22, 48, 38, 1},   {24, 48, 41, 1},    {24, 64, 46, 1},
    {26, 40, 38, 1},   {26, 48, 42, 1},   {26, 64, 50, 1}};

}  // namespace

Shape dataMatrixShape(int index) { return {Format::DataMatrix, kSizes[index].width, kSizes[index].height}; }

int dataMatrixIndexOf(const Shape& shape) {
  for (int index = 0; index < kDataMatrixSizes; ++index) {
    if (dataMatrixShape(index) == shape) return index;
  }
  return -1;
}

BlockLayout dataMatrixBlockLayout(int index) {
  const Size& size = kSizes[index];
  const int total = dataMatrixDataSide(size.width) * dataMatrixDataSide(size.height) / 8;
  BlockLayout layout{{kField256, 1, size.checksPerBlock, size.checksPerBlock % 2}};
  layout.blocks = size.blocks;
  layout.dataCount = total - size.blocks * size.checksPerBlock;
  return layout;
}

}  // namespace guardbar
