#include "image/line.hpp"

#include <algorithm>

#include "base/simd.hpp"

namespace guardbar {

void sampleLine(const Pyramid& pyramid, const Line& line, Shift shift, float* gray) {
  using namespace simd;
  int level = 0;
  float scale = 1;
  for (const float step = lengthOf(line.step); step * scale >= 1.5F && level + 1 < pyramid.levels(); ++level)
    scale /= 2;
  const GrayView image = pyramid.level(level);
  const Point origin = line.origin * scale - Point{0.5F, 0.5F};
  const Point step = line.step * scale;
  const auto lastX = static_cast<float>(image.width - 1);
  const auto lastY = static_cast<float>(image.height - 1);
  const int nextRow = image.height > 1 ? image.stride : 0;

  F32 index = kLaneIndex;
  for (int i = 0; i < line.count; i += 4, index += 4) {
    const F32 along = index + shift.at(index);
    const F32 x = clamp(origin.x + along * step.x, 0, lastX);
    const F32 y = clamp(origin.y + along * step.y, 0, lastY);
    const I32 column = round(clamp(x - 0.5F, 0, lastX - 1));
    const I32 row = round(clamp(y - 0.5F, 0, std::max(lastY - 1, 0.0F)));
    const I32 offsets = row * image.stride + column;
    const auto pairAt = [&](int offset) { return loadAs<std::uint16_t>(image.data + offset); };
    // For each point, two neighbours on the upper row and two on the lower.
    const U16 pairs{pairAt(offsets[0]),           pairAt(offsets[0] + nextRow), pairAt(offsets[1]),
                    pairAt(offsets[1] + nextRow), pairAt(offsets[2]),           pairAt(offsets[2] + nextRow),
                    pairAt(offsets[3]),           pairAt(offsets[3] + nextRow)};
    const auto byte = [four = bitsAs<I32>(pairs)](int n) { return toFloat(four >> (8 * n) & 0xFF); };
    const F32 right = x - toFloat(column);
    const F32 upper = byte(0) + (byte(1) - byte(0)) * right;
    const F32 lower = byte(2) + (byte(3) - byte(2)) * right;
    store(gray + i, upper + (lower - upper) * (y - toFloat(row)));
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
