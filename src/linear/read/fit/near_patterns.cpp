#include "linear/read/fit/near_patterns.hpp"

#include <bit>

namespace guardbar {

NearPatterns::NearPatterns(const Alphabet& alphabet, Pattern pattern) : modules_(alphabet.modules) {
  for (int i = alphabet.elements - 1, boundary = -1; i > 0; --i)
    edges_ |= Edges{1} << (boundary += elementOf(pattern, alphabet.elements, i));
  // A change toggles the boundaries on each side of its modules. The outermost modules keep their colours.
  for (int boundary = 0; boundary + 2 < modules_; ++boundary) {
    changes_.push(Edges{0b11} << boundary);
    if (boundary + 3 < modules_ && (edges_ >> (boundary + 1) & 1) != 0)
      changes_.push(Edges{0b101} << boundary);
  }
}

Pattern NearPatterns::next() {
  for (; first_ < changes_.size(); second_ = ++first_) {
    while (++second_ < changes_.size()) {
      const Edges edges = edges_ ^ changes_[first_] ^ changes_[second_];
      if (std::popcount(edges) != std::popcount(edges_)) continue;
      if (const Pattern pattern = patternOf(edges); pattern != 0) return pattern;
    }
  }
  return 0;
}

/// 0 when an element is too wide.
Pattern NearPatterns::patternOf(Edges edges) const {
  Pattern pattern = 0;
  edges |= Edges{1} << (modules_ - 1);
  for (int shift = 0; edges != 0; shift += 4) {
    const int width = std::countr_zero(edges) + 1;
    if (width > kWidestElement) return 0;
    pattern |= static_cast<Pattern>(width) << shift;
    edges >>= width;
  }
  return pattern;
}

}  // namespace guardbar
