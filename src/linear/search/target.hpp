#pragma once

#include "linear/profile/profiler.hpp"
#include "linear/read/reader.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {

/// Bars that are being read, in one image or over several frames.
struct Target {
  Strip strip;
  Tally tally;
  int attempts = 0;
  bool promising = false;  ///< Some attempt found characters.
  float agreement = 0;     ///< The best of any band.
  float unevenness = 0;    ///< Of the first band.
};

/// How much a strip looks like a code, before any attempt to read it.
enum class Looks : std::uint8_t { Unlike, Doubtful, Likely, Plain };

Looks looksOf(const Strip& strip);

/// Whether a strip is as low as a line of print, which is not worth a model fit.
bool mayBePrint(const Strip& strip);

/// Whether a strip is the same bars as an earlier one, or a part of them, at about the same scale.
bool repeatsStrip(const Strip& strip, const Strip& earlier);

/// One profile of a target, and how hard to read it.
struct Attempt {
  Band band;
  Effort effort = Effort::Quick;
  std::optional<Layout> only{};  ///< The one layout to fit. `FixedLength` takes a quarter of the time of all.
  float mostWork = kHuge;        ///< For the reader.
};

/// The middle first, and then above and below it, where glare, a finger or a fold may have spared the bars.
inline constexpr std::array kAttempts{
    Attempt{{0, 0.55F}},    Attempt{{-0.25F, 0.25F}},         Attempt{{0.25F, 0.25F}},
    Attempt{{0, 0.12F}},    Attempt{{0, 0.7F}, Effort::Deep}, Attempt{{-0.4F, 0.12F}},
    Attempt{{0.4F, 0.12F}}, Attempt{{-0.55F, 0.12F}},         Attempt{{0.55F, 0.12F}}};

}  // namespace guardbar
