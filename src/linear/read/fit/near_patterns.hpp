#pragma once

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// The patterns that blur makes most like a given one, for an alphabet that is too large to list. They differ
/// from it by two changes, each of which turns one module to the other colour or swaps two neighbours, and
/// have its width and its number of elements.
class NearPatterns {
 public:
  NearPatterns(const Alphabet& alphabet, Pattern pattern);

  /// Gives 0 after the last. A pattern may come twice, and may be no character.
  Pattern next();

 private:
  /// A bit for each boundary between modules, the last boundary lowest, which is set where the colour
  /// changes.
  using Edges = std::uint32_t;

  [[nodiscard]] Pattern patternOf(Edges edges) const;

  FixedVector<Edges, 48> changes_;
  Edges edges_ = 0;
  int modules_;
  int first_ = 0;
  int second_ = 0;
};

}  // namespace guardbar
