#include "stacked/composite/component_waits.hpp"

namespace guardbar::pdf417 {
namespace {

/// A person hardly notices this delay.
constexpr float kMostWaitMs = 400;
/// After this long out of sight, the same text is another pack, which may wait again.
constexpr float kForgottenMs = 1'500;

}  // namespace

void ComponentWaits::pass(float elapsedMs) {
  for (int i = waits_.size() - 1; i >= 0; --i) {
    // A slow camera's next frame must not begin the wait anew.
    if (waits_[i].unseenMs > kForgottenMs) {
      waits_.erase(i);
    } else {
      waits_[i].waitedMs += elapsedMs;
      waits_[i].unseenMs += elapsedMs;
    }
  }
}

bool ComponentWaits::shouldWait(const Content& linear) {
  for (Wait& wait : waits_) {
    if (!(wait.text == linear.text)) continue;
    wait.unseenMs = 0;
    return wait.waitedMs < kMostWaitMs;
  }
  return waits_.push({linear.text, 0, 0});
}

}  // namespace guardbar::pdf417
