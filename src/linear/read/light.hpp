#pragma once

#include <array>

#include "base/simd.hpp"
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

  /// Measures the blank that begins at a symbol's outer edge. `module` is signed, and points away from it.
  [[nodiscard]] QuietZone quietZone(float edge, float module, Levels levels, float blur) const;

  /// The sum of the light up to a position.
  [[nodiscard]] float integral(float position) const {
    position += 0.5F;
    const int index = position > 0 ? (position < last_ ? static_cast<int>(position) : size_ - 1) : 0;
    return sums_[index] + (position - static_cast<float>(index)) * samples_[index];
  }
  /// The same for four positions.
  [[nodiscard]] simd::F32 integral(simd::F32 position) const {
    using namespace simd;
    // In this order of operands, a position that is not a number gives the first sample.
    const I32 index = round(min(max(F32{}, position), splat(last_)));
    const auto gather = [index](const float* values) {
      return F32{values[index[0]], values[index[1]], values[index[2]], values[index[3]]};
    };
    return gather(sums_.data()) + (position + 0.5F - toFloat(index)) * gather(samples_.data());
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
