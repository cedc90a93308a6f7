#pragma once

#include "profile/extrema.hpp"
#include "profile/profile.hpp"

namespace guardbar {

/// The dark and light stretches of a profile, in turn. The outermost two end where the profile does.
struct Elements {
  Extrema extrema;                 ///< The darkest or lightest sample of each.
  FixedVector<float, 1025> edges;  ///< Element i lies between edges i and i + 1.
  bool firstIsDark = false;

  [[nodiscard]] int size() const { return extrema.size(); }
  [[nodiscard]] bool isDark(int index) const { return firstIsDark == (index % 2 == 0); }
};

/// Puts an edge at the peak of the first derivative within each swing of more than `share` of the contrast.
void findElements(const Profile& profile, float share, Elements& elements);

}  // namespace guardbar
