#pragma once

#include <array>

#include "base/work.hpp"
#include "image/pyramid.hpp"
#include "survey/block_light.hpp"
#include "survey/gradient_map.hpp"
#include "survey/tile_mask.hpp"

namespace guardbar {

/// What the finders of every family need to know of a picture, cell by cell on each level of its pyramid. A
/// level is measured when it is first asked for, and only once.
class Survey {
 public:
  static constexpr int kAnyReach = 1 << 30;

  /// All of the picture is wanted at first. The pyramid must outlive the calls that follow. Returns false
  /// when out of memory.
  [[nodiscard]] bool begin(const Pyramid& pyramid);
  /// Goes on with another rendering of the same picture.
  void change(const Pyramid& pyramid);

  [[nodiscard]] const Pyramid& pyramid() const { return *pyramid_; }
  [[nodiscard]] GrayView picture() const { return pyramid_->level(0); }

  /// Where codes are sought. One that only reaches into it must be found too.
  [[nodiscard]] TileMask& wanted() { return wanted_; }

  /// In cells of any level: how far out of that a pattern is followed.
  int reach = kAnyReach;

  /// Each is null when out of memory.
  const GradientMap* gradients(int level, Work& work);
  BlockLight* light(int level, Work& work);

  /// Of the patches that the cells above 0 make, sets those to 0 that do not reach into what is wanted.
  void keepWanted(int level, Cells cells, Work& work);

 private:
  struct Level {
    GradientMap gradients;
    BlockLight light;
    bool hasGradients = false;
    bool hasLight = false;
  };

  const Pyramid* pyramid_ = nullptr;
  std::array<Level, Pyramid::kMostLevels> levels_;
  TileMask wanted_;
  Buffer<std::array<std::int16_t, 2>> joined_;
};

}  // namespace guardbar
