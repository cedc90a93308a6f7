#pragma once

#include <optional>

#include "linear/search/target.hpp"

namespace guardbar {

/// One code often gives several targets: on each level of the pyramid, and for parts of its bars. Whether
/// `other` holds the same bars as `target` and shows them better, so that it should get the costly attempts.
bool outranks(const Target& other, const Target& target);

/// Whether a strip's middle lies in the bars of another, and runs the same way.
bool liesIn(const Strip& strip, const Strip& other);

/// What the search knows beyond the target itself.
struct Standing {
  int leadersElements = 0;     ///< The most of any target that outranks it; 0 when none does.
  bool isAfterSymbol = false;  ///< The image has given a code, or a misprint.
  bool isVideo = false;        ///< Evidence adds up over frames, and more so from other bands.
};

/// How to make attempt `index` of `kAttempts` on a target, or nothing when it is not worth its
/// cost. Stripes that are no code fail every attempt, so this decides how long they take.
std::optional<Attempt> planAttempt(const Target& target, int index, Standing standing);

}  // namespace guardbar
