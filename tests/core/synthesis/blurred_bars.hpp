#pragma once

#include <vector>

#include "synthesis/symbol.hpp"

namespace synthesis {

/// The shape of the point spread. The decoder's model is Gaussian; a real lens and a moving hand are not.
enum class Spread : std::uint8_t { Gaussian, Disc, Motion };

struct Blur {
  float sigma = 0;  ///< The standard deviation across the bars, in modules, whatever the shape.
  Spread spread = Spread::Gaussian;
};

/// How much ink is seen at each place across a row of bars, from 0 to 1.
class BlurredBars {
 public:
  /// `inkSpread` is added to each bar's width, and taken from each space's.
  BlurredBars(const Widths& widths, Blur blur, float inkSpread = 0);

  /// `position` is in modules from the first bar's leading edge.
  [[nodiscard]] float at(float position) const {
    const float index = (position + margin_) * kSamplesPerModule;
    if (index <= 0 || index >= static_cast<float>(ink_.size() - 1)) return 0;
    const int whole = static_cast<int>(index);
    const float* pair = ink_.data() + whole;
    return pair[0] + (pair[1] - pair[0]) * (index - static_cast<float>(whole));
  }

 private:
  static constexpr float kSamplesPerModule = 16;

  float margin_;
  std::vector<float> ink_;
};

}  // namespace synthesis
