#pragma once

#include "image/geometry.hpp"

namespace guardbar {

/// The cosine and sine of up to one turn either way, to 0.0001, by the series of exp(i radians) in Horner's
/// form. The standard library's would add 4 KB gzipped to the wasm.
constexpr Point unitVectorAt(float radians) {
  constexpr int kTerms = 28;
  Point sum{1, 0};
  for (int n = kTerms; n > 0; --n) sum = Point{1, 0} + turned(sum) * (radians / static_cast<float>(n));
  return sum;
}

}  // namespace guardbar
