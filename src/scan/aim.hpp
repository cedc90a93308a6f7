#pragma once

#include <cstdint>
#include <limits>
#include <optional>
#include <span>

#include "guardbar/aim.hpp"
#include "scan/pixel_region.hpp"

namespace guardbar {

/// Something in view that a person would take for a code.
struct CodeInView {
  std::uint32_t id = 0;  ///< The same from frame to frame, and before and after it reads.
  Quad corners;          ///< Clockwise.
  bool hasRead = false;
  bool hasFired = false;  ///< It has been reported in this presentation.
};

/// Decides which of the codes in view the user means, by the rules of `Pick`. It knows nothing of pictures.
class Aim {
 public:
  /// How long one of several codes must stay the chosen one. A hand that sweeps over a code takes less.
  static constexpr double kDwellMs = 300;
  /// The longest that `Pick::NearestFirst` keeps a code waiting.
  static constexpr double kPatienceMs = 1000;

  explicit Aim(Pick pick) : pick_(pick) {}

  /// Takes one frame. Codes whose centre is outside the region do not count.
  void update(double timeMs, const PixelRegion& region, std::span<const CodeInView> codes);

  /// Whether a code that has read, and lies in the region, may be reported in this frame.
  [[nodiscard]] bool mayFire(std::uint32_t id) const {
    return pick_ == Pick::All || (isSettled_ && id == chosenId_);
  }

  /// Null where none is chosen, and with `Pick::All`.
  [[nodiscard]] const AimedCode* aimed() const { return aimed_ ? &*aimed_ : nullptr; }

 private:
  static constexpr double kNever = -std::numeric_limits<double>::infinity();

  /// Returns whether the codes that have read have waited for as long as they must.
  bool noteWaiting(double timeMs, bool isWaiting);
  [[nodiscard]] const CodeInView* nearest(const PixelRegion& region, std::span<const CodeInView> codes,
                                          bool mustHaveRead) const;

  Pick pick_;
  std::optional<AimedCode> aimed_;
  std::uint32_t chosenId_ = 0;
  bool isSettled_ = false;
  double chosenSinceMs_ = kNever;   ///< `kNever` while no code is chosen.
  double lastCrowdMs_ = kNever;     ///< When a code that had read last had company.
  double waitingSinceMs_ = kNever;  ///< Since when some code has read and not fired,
  double lastWaitingMs_ = kNever;   ///< and the last frame with such a code.
};

}  // namespace guardbar
