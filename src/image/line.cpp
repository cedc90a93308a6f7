#include "image/line.hpp"

#include <algorithm>

#include "image/sampling.hpp"

namespace guardbar {

void sampleLine(const Pyramid& pyramid, const Line& line, Shift shift, float* gray) {
  // Steps are then from 0.75 to 1.5 of the level's pixels.
  constexpr float kLeastStep = 0.75F;
  LevelSampler(pyramid, lengthOf(line.step) / kLeastStep).alongLine(line, shift, gray);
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
