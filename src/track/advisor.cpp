#include "track/advisor.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Milliseconds over which diagnoses are averaged, and the lead that a new hint needs over the one shown.
constexpr float kMemoryMs = 350;
constexpr float kLead = 0.25F;

}  // namespace

void Advisor::note(Hint diagnosis, double timeMs) {
  const auto elapsed = static_cast<float>(std::clamp(timeMs - lastMs_, 0.0, 100.0));
  lastMs_ = timeMs;
  const float weight = elapsed / (elapsed + kMemoryMs);
  for (float& share : shares_) share *= 1 - weight;
  float& share = shares_[static_cast<int>(diagnosis)];
  share += weight;
  if (share > shares_[static_cast<int>(hint_)] + kLead) hint_ = diagnosis;
}

void Advisor::clear() {
  shares_ = {1};
  hint_ = Hint::None;
}

}  // namespace guardbar
