#pragma once

#include <cstdint>
#include <vector>

#include "guardbar.hpp"
#include "read/candidate.hpp"

namespace guardbar {

struct GrayImage {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;
};

/// One guard or character of the symbol, in reading order.
struct InspectedCharacter {
  int firstBar = 0;  ///< Index into `InspectedRegion::widths` of its first bar or space.
  int barCount = 0;  ///< Its bars and spaces.
  int value = 0;     ///< The digit, or the character's value in its format's table.
  char set = 0;      ///< 'L', 'G' or 'R' for a retail digit, '|' for a guard, start or stop, else 0.
  float margin = 0;  ///< How far ahead of the next best character it was; near 0 means a toss-up.
};

/// The attempt on one region that read it, or else the one that came nearest.
struct InspectedRegion {
  Quad corners;
  GrayImage crop;  ///< Straightened, with its contrast stretched. Spans the same run as `profile`.
  std::vector<float> profile;  ///< Across the bars in reading order; paper is near 1 and ink near 0.
  std::vector<float> model;    ///< The fitted model at each sample of `profile`; empty unless fitted.
  std::vector<float> widths;   ///< The ideal bars and spaces in modules, from the first bar to the last.
  std::vector<float> edges;    ///< Where each of `widths` begins, and the last ends, in samples of `profile`.
  std::vector<InspectedCharacter> characters;
  Method method = Method::None;  ///< With `None`, only the corners, the crop and the profile are set.
  Content content;               ///< What the characters say. Not to be trusted unless `failure` is `None`.
  Failure failure = Failure::GuardPattern;
  int expectedCheck = -1;  ///< The check value that the other characters call for, or -1.
  int foundCheck = -1;
  float pixelsPerModule = 0;
  float blur = 0;      ///< Standard deviation of the point spread, in modules.
  float residual = 0;  ///< The share of the profile's variance that the model leaves unexplained.
};

struct Inspection {
  GrayImage gradientMap;  ///< How much each cell of the frame looks like bars.
  int cellSize = 0;       ///< Pixels along a cell's side.
  std::vector<InspectedRegion> regions;
};

}  // namespace guardbar
