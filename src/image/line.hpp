#pragma once

#include "image/geometry.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Equally spaced points in the pixels of the full image.
struct Line {
  Point origin;
  Point step;
  int count = 0;

  [[nodiscard]] Point at(float index) const { return origin + step * index; }
};

/// A shift along a line, in samples, that is a parabola in the sample's index.
struct Shift {
  float constant = 0;
  float linear = 0;
  float quadratic = 0;

  template <typename Number>
  [[nodiscard]] Number at(Number index) const {
    return constant + index * (linear + index * quadratic);
  }
  Shift operator+(Shift other) const {
    return {constant + other.constant, linear + other.linear, quadratic + other.quadratic};
  }
  Shift operator*(float factor) const { return {constant * factor, linear * factor, quadratic * factor}; }
};

/// `LevelSampler::alongLine`, on the level that suits the line's step.
void sampleLine(const Pyramid& pyramid, const Line& line, Shift shift, float* gray);

struct ClippedLine {
  Line line;
  bool cutAtStart = false;
  bool cutAtEnd = false;
};

/// The part of a line that is inside the image.
ClippedLine clip(const Line& line, GrayView image);

}  // namespace guardbar
