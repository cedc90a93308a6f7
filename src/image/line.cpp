#include "image/line.hpp"

#include <algorithm>

#include "image/sampling.hpp"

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

  F32 index = kLaneIndex;
  for (int i = 0; i < line.count; i += 4, index += 4) {
    const F32 along = index + shift.at(index);
    store(gray + i, interpolateFour(image, origin.x + along * step.x, origin.y + along * step.y));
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
