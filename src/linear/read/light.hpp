#pragma once

#include <array>

#include "linear/profile/profile.hpp"
#include "linear/read/candidate.hpp"

namespace guardbar {

/// How light becomes ink: 0 on paper and 1 in a wide bar. `contrast` is negative for light bars.
struct Levels {
  float paper = 1;
  float contrast = 1;

  [[nodiscard]] float inkOf(float light) const { return (paper - light) / contrast; }
};

/// A profile with the camera's gamma undone, so that blur is a convolution. Sample i covers the positions
/// from i - 0.5 to i + 0.5, and the samples at the ends go on for ever.
class Light {
 public:
  void assign(const Profile& profile);

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] float operator[](int index) const { return samples_[index]; }

  /// The mean between two positions, in either order.
  [[nodiscard]] float mean(float from, float to) const {
    return (integral(to) - integral(from)) / (to - from);
  }

  /// Writes the means of `count` cells of width `step`, which may be negative, from position `from` on.
  void resample(float from, float step, int count, float* out) const {
    const float perStep = 1 / step;
    float before = integral(from);
    for (int i = 0; i < count; ++i) {
      const float after = integral(from += step);
      out[i] = (after - before) * perStep;
      before = after;
    }
  }

  /// Measures the blank that begins at a symbol's outer edge. `module` is signed, and points away from it.
  [[nodiscard]] QuietZone quietZone(float edge, float module, Levels levels, float blur) const;

  /// The sum of the light up to a position.
  [[nodiscard]] float integral(float position) const {
    position += 0.5F;
    const int index = position > 0 ? (position < last_ ? static_cast<int>(position) : size_ - 1) : 0;
    return sums_[index] + (position - static_cast<float>(index)) * samples_[index];
  }

 private:
  [[nodiscard]] bool isLoneLine(float edge, float module, Levels levels) const;

  std::array<float, kMaxProfileLength> samples_{};
  std::array<float, kMaxProfileLength> sums_{};
  int size_ = 0;
  float last_ = 0;
  bool cutAtStart_ = false;
  bool cutAtEnd_ = false;
};

}  // namespace guardbar
