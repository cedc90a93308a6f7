#include "image/sampling.hpp"

namespace guardbar {

using namespace simd;

F32 LevelSampler::at(F32 x, F32 y) const {
  return interpolateFour(image_, x * scale_ - 0.5F, y * scale_ - 0.5F);
}

void LevelSampler::alongLine(Point origin, Point step, int count, float* gray) const {
  F32 index = kLaneIndex;
  for (int i = 0; i < count; i += 4, index += 4)
    store(gray + i, at(origin.x + index * step.x, origin.y + index * step.y));
}

}  // namespace guardbar
