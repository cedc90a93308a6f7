#pragma once

#include "linear/read/edges.hpp"
#include "linear/read/light.hpp"

namespace guardbar {

/// A stretch of a profile with a blank at each end, which may be a symbol.
struct Extent {
  struct End {
    float position = 0;
    Levels levels;
  };
  End left;
  End right;
  int elements = 0;  ///< The bars and spaces that can be told apart in it.
  float score = 0;

  [[nodiscard]] float length() const { return right.position - left.position; }
};

using Extents = FixedVector<Extent, 6>;

/// Finds the likeliest extents, of dark bars or of light ones, the best first.
void findExtents(const Light& light, const Elements& elements, Extents& extents);

/// The contrast at each end assumes that half of the first few elements is ink. In a format with very wide
/// elements that is far from true, and its widest bar shows the ink.
Extent withDarkestAsInk(const Light& light, Extent extent);

/// The light's standard deviation over that of its slope, in samples. It grows with the module and the blur.
float smoothnessOf(const Light& light, const Extent& extent);

}  // namespace guardbar
