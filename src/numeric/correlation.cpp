#include "numeric/correlation.hpp"

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar {

float correlation(std::span<const float> first, std::span<const float> second) {
  const auto count = static_cast<int>(first.size());
  float firstSum = 0;
  float secondSum = 0;
  for (int i = 0; i < count; ++i) {
    firstSum += first[i];
    secondSum += second[i];
  }
  const auto covariance = [count](std::span<const float> a, std::span<const float> b, float sums) {
    return simd::dot(a.data(), b.data(), count) - sums / static_cast<float>(count);
  };
  const float variances =
      covariance(first, first, square(firstSum)) * covariance(second, second, square(secondSum));
  return variances > 0 ? covariance(first, second, firstSum * secondSum) / std::sqrt(variances) : 0;
}

}  // namespace guardbar
