#pragma once

#include <optional>

#include "stacked/guard.hpp"

namespace guardbar::pdf417 {

/// Finds the direction of the rows beside a guard, which perspective turns away from its normal.
class SlantFinder {
 public:
  /// Modules along the guard for each module into the symbol. Nothing when no rows lie there, as in a linear
  /// code.
  std::optional<float> find(const Scene& scene, const Guard& guard);

 private:
  static constexpr int kDepth = 24;     ///< Modules into the symbol.
  static constexpr int kMostRise = 24;  ///< Modules along the guard, over that depth.
  static constexpr int kLinesPerModule = 2;
  static constexpr int kMostLines = kLinesPerModule * (Guard::kStep * Guard::kMostPoints + 2 * kMostRise + 8);

  /// For each module of depth, the change in darkness from each line to the next.
  std::array<std::array<float, kMostLines>, kDepth> changes_{};
};

}  // namespace guardbar::pdf417
