#pragma once

#include "synthesis/scene.hpp"

namespace synthesis {

/// What a phone does to a picture before it is saved.
struct Processing {
  float sharpening = 0;  ///< The share of a pixel's difference from its surroundings that is added to it.
  float coarseness = 1;  ///< JPEG's step at the lowest frequency, in gray levels: about 3 at quality 90.
};

Photo processed(Photo photo, const Processing& processing);

}  // namespace synthesis
