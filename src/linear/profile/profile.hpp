#pragma once

#include <span>

namespace guardbar {

constexpr int kMaxProfileLength = 4096;
/// Readers expect about this many samples for each bar or space that can be told apart.
constexpr float kSamplesPerElement = 7;

/// Gray levels, 0 to 255 as the camera gave them, at equal steps across the bars.
struct Profile {
  std::span<const float> gray;
  bool cutAtStart = false;  ///< The image ends here, so nothing is known of what lies beyond.
  bool cutAtEnd = false;
  float samplesPerPixel = 0;  ///< Along the image's rows or columns, whichever it follows more; 0 if unknown.
};

}  // namespace guardbar
