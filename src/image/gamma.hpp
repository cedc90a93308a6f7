#pragma once

#include <cmath>

namespace guardbar {

constexpr float kWhiteGray = 255;

/// The light behind a gray level, from 0 to 1. Blur is a linear sum of light, and not of gray levels. A
/// square undoes most of a camera's gamma, which is about 2.2 less the contrast that the camera adds.
template <typename Number>
constexpr Number lightOf(Number gray) {
  const Number share = gray * (1 / kWhiteGray);
  return share * share;
}

/// The gray level that a camera gives for some light.
inline float grayOf(float light) { return kWhiteGray * std::sqrt(light); }

}  // namespace guardbar
