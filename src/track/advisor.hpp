#pragma once

#include <array>

#include "guardbar/hint.hpp"

namespace guardbar {

/// Turns each frame's diagnosis into a hint that does not flicker.
class Advisor {
 public:
  void note(Hint diagnosis, double timeMs);
  /// A code was read, so nothing needs to change.
  void clear();
  [[nodiscard]] Hint hint() const { return hint_; }

 private:
  static constexpr int kHints = static_cast<int>(Hint::PartlyOutOfView) + 1;

  std::array<float, kHints> shares_{1};  ///< How much of the recent time each diagnosis has held.
  Hint hint_ = Hint::None;
  double lastMs_ = 0;
};

}  // namespace guardbar
