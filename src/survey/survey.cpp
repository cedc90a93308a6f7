#include "survey/survey.hpp"

namespace guardbar {
namespace {

/// A blurred symbol is too calm to be busy on any level. From this one on, which holds a 64th of the pixels,
/// all that has contrast is looked at.
constexpr int kFirstLevelOfBlur = 3;

/// For either measure of a level.
constexpr float kWorkPerPixel = 0.0002F;

float workOn(GrayView level) {
  return kWorkPerPixel * static_cast<float>(level.width) * static_cast<float>(level.height);
}

}  // namespace

bool Survey::begin(const Pyramid& pyramid) {
  change(pyramid);
  reach = kAnyReach;
  return wanted_.reset(picture(), true);
}

void Survey::change(const Pyramid& pyramid) {
  pyramid_ = &pyramid;
  for (Level& level : levels_) level.hasGradients = level.hasLight = false;
}

const GradientMap* Survey::gradients(int level, Work& work) {
  Level& known = levels_[level];
  if (!known.hasGradients) {
    work.spend(workOn(pyramid_->level(level)));
    known.hasGradients = work.require(known.gradients.build(pyramid_->level(level)));
  }
  return known.hasGradients ? &known.gradients : nullptr;
}

BlockLight* Survey::light(int level, Work& work) {
  Level& known = levels_[level];
  if (known.hasLight) return &known.light;
  const GradientMap* stripes = level >= kFirstLevelOfBlur ? nullptr : gradients(level, work);
  work.spend(workOn(pyramid_->level(level)));
  known.hasLight = work.require(known.light.measure(pyramid_->level(level), level, stripes));
  return known.hasLight ? &known.light : nullptr;
}

/// Floods the patches from their wanted cells, whose values are negative meanwhile.
void Survey::keepWanted(int level, Cells cells, Work& work) {
  if (wanted_.isAll() || !work.require(joined_.reserve(static_cast<std::size_t>(cells.columns) * cells.rows)))
    return;
  int count = 0;
  const auto join = [&](int x, int y) {
    if (x < 0 || y < 0 || x >= cells.columns || y >= cells.rows) return;
    std::int16_t& value = cells.values[y * cells.stride + x];
    if (value <= 0) return;
    value = static_cast<std::int16_t>(-value);
    joined_[count++] = {static_cast<std::int16_t>(x), static_cast<std::int16_t>(y)};
  };
  const Tiling tiling{static_cast<float>(kCellSize << level), cells.columns, cells.rows};
  wanted_.forEachTile([&](const Box& tile) {
    tiling.any(tile.grown(-1), [&](int x, int y) {
      join(x, y);
      return false;
    });
  });
  for (int next = 0, distance = 0; next < count && distance < reach; ++distance) {
    for (const int end = count; next < end; ++next) {
      const auto [x, y] = joined_[next];
      for (const int step : {-1, 1}) {
        join(x + step, y);
        join(x, y + step);
      }
    }
  }
  for (int y = 0; y < cells.rows; ++y) {
    std::int16_t* row = cells.values + static_cast<std::ptrdiff_t>(y) * cells.stride;
    for (int x = 0; x < cells.columns; ++x) row[x] = static_cast<std::int16_t>(std::max(-row[x], 0));
  }
}

}  // namespace guardbar
