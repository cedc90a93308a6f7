#pragma once

#include <cmath>

/// The scale of `Proposal::score`, which all families share. One more means about twice the codes for the
/// work. The marks are estimates: only their order matters.
namespace guardbar::score {

/// Follows at once from the step before, which has all but shown a symbol.
constexpr float kImmediate = 8;
/// A finder's pass over the picture. It comes before all that it might spare.
constexpr float kSweep = 6;
/// Fixed patterns that little else in the world has.
constexpr float kDistinct = 4;
/// Looks like a code, as some print and textures do too.
constexpr float kLikely = 2;
/// Another try at something that has shown signs of a code.
constexpr float kRetry = 0;
/// Seldom reads, and is there for the codes that nothing else finds.
constexpr float kLongShot = -2;

/// With this much more, a step that goes on with one clue comes before the next clue of the same score.
constexpr float kAhead = 1e-4F;

/// What a clue loses when `rank` stronger ones of its kind come before it: 2 at a rank of 255.
inline float lossAt(int rank) { return std::log2(static_cast<float>(1 + rank)) / 4; }

}  // namespace guardbar::score
