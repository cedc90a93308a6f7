#pragma once

#include "linear/profile/extrema.hpp"
#include "linear/read/light.hpp"

namespace guardbar {

/// The dark and light stretches of a profile, in turn. The outermost two end where the profile does.
struct Elements {
  Extrema extrema;                                    ///< The darkest or lightest sample of each.
  FixedVector<float, kMaxProfileElements + 1> edges;  ///< Element i lies between edges i and i + 1.
  bool firstIsDark = false;
  bool byArea = false;

  [[nodiscard]] int size() const { return extrema.size(); }
  [[nodiscard]] bool isDark(int index) const { return firstIsDark == (index % 2 == 0); }
};

/// Puts an edge at the peak of the first derivative within each swing of more than `share` of the contrast.
void findElements(std::span<const float> gray, float share, Elements& elements);

/// Moves each edge to where a sharp one would hold as much ink between the two extrema. Blur pushes the
/// peaks of the derivative apart at a narrow bar, but carries no ink past a point where the slope is zero.
void placeEdgesByArea(const Light& light, Elements& elements);

/// Leaves no element with a negative width. Whatever moves edges ends with this.
void putEdgesInOrder(Elements& elements);

/// An unsharp mask over about one element, which brings back narrow bars that blur left as shoulders.
void sharpen(const Light& light, float amount, float* gray);

}  // namespace guardbar
