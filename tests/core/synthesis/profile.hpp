#pragma once

#include <vector>

#include "synthesis/blurred_bars.hpp"
#include "synthesis/random.hpp"

namespace synthesis {

/// All that lies between a row of bars and its profile. Positions are in modules from the first bar.
struct Exposure {
  float from = 0;  ///< The run that the profile covers.
  float to = 0;
  float coveredFrom = 1e9F;  ///< A finger hides everything from here on.
  float coverLight = 0.4F;   ///< As a share of the paper's.
  float inkLight = 0.08F;
  float inkSpread = 0;
  float perspective = 0;  ///< How much larger one end looks than the middle.
  float bend = 0;         ///< How much smaller both ends look than the middle, as on a can.
  float lightSlope = 0;   ///< How much brighter one end is than the middle.
  Blur blur;
  float pixelsPerModule = 3;
  float paperGray = 210;
  float gamma = 2.2F;
  float noise = 0;       ///< In gray levels, for each pixel, after averaging along the bars.
  float sharpening = 0;  ///< The weight of the camera's unsharp mask.
};

/// Any webcam, print and pose, at one blur. Leaves `from` and `to` to the caller.
Exposure randomExposure(float sigma, Random& random);

/// Gray levels at about the spacing that the profiler would choose.
std::vector<float> renderProfile(const Widths& widths, const Exposure& exposure, Random& random);

}  // namespace synthesis
