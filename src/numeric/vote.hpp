#pragma once

namespace guardbar {

/// Boyer and Moore's majority vote, with weights: a value that has over half of all the evidence ends in the
/// lead, in whatever order the evidence comes.
template <typename Value>
struct Vote {
  Value value = 0;
  float lead = 0;  ///< Evidence for the value, less that for any other.

  constexpr void add(Value seen, float evidence) {
    if (seen == value) {
      lead += evidence;
    } else if (evidence < lead) {
      lead -= evidence;
    } else {
      *this = {seen, evidence - lead};
    }
  }
};

}  // namespace guardbar
