#include "stacked/scene.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "image/gamma.hpp"
#include "image/sampling.hpp"

namespace guardbar::pdf417 {
namespace {

using namespace simd;

/// Modules. Wider pixels add blur, and narrower ones noise.
constexpr float kWidestPixel = 0.45F;
constexpr float kWorkPerSample = 0.003F;

}  // namespace

bool Scene::shows(const Point& point) const {
  const GrayView image = pyramid.level(0);
  return point.x >= 0 && point.y >= 0 && point.x <= static_cast<float>(image.width) &&
         point.y <= static_cast<float>(image.height);
}

float Scene::grayAt(const Point& point, float module) const {
  return LevelSampler(pyramid, kWidestPixel * module).at(splat(point.x), splat(point.y))[0];
}

void Scene::sample(Point origin, Point step, int count, float module, float* darkness) const {
  LevelSampler(pyramid, kWidestPixel * module).alongLine(origin, step, count, darkness);
  const float sign = isInverted ? 1 : -1;
  for (int i = 0; i < count; i += 4) store(darkness + i, lightOf(load(darkness + i)) * sign);
  work.spend(kWorkPerSample * static_cast<float>(count));
  if (shows(origin) && shows(origin + step * static_cast<float>(count - 1))) return;
  // A picture may be cropped flush to its symbol, so what lies beyond it counts as paper.
  const float paper = *std::min_element(darkness, darkness + count);
  for (int i = 0; i < count; ++i) {
    if (!shows(origin + step * static_cast<float>(i))) darkness[i] = paper;
  }
}

void Scene::addWindow(Point left, Point right, float weight, Window& window) const {
  const Point step = (right - left) * (1.0F / (kCellsPerModule * kModules));
  Window line;
  sample(left - step * 0.5F, step, kWindowSamples, kCellsPerModule * lengthOf(step), line.data());
  for (int i = 0; i < kWindowSamples; i += 4) addTo(&window[i], load(&line[i]) * weight);
}

}  // namespace guardbar::pdf417
