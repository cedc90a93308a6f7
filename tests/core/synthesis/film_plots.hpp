#pragma once

#include <span>

#include "synthesis/film.hpp"

namespace synthesis {

/// Codes in rows and columns on one sheet of paper. `columns` of 0 gives about the shape of a video frame.
Surface sheetOf(const std::vector<Code>& codes, int columns = 0, float blur = 0.2F);

/// A sheet that fills the frame, and does not move.
Film steadyFilm(Surface sheet, int frames);

/// A shelf of two rows, of which the frame shows three columns. The camera pans from end to end, and rests at
/// each.
Film panFilm(const std::vector<Code>& codes, float pixelsPerFrame);

/// The camera leaves the first codes of a shelf, and comes back to them after 3 s.
Film returnFilm(const std::vector<Code>& codes);

/// A thumb lies on a corner of a held code for 1.5 s. Corners count clockwise from the top left.
Film thumbFilm(const Code& code, int corner);

/// A hand hides all of a held code for some frames.
Film handFilm(const Code& code, int frames);

/// Each code takes the very place of the one before, from one frame to the next, as on a phone's screen.
Film swapFilm(const std::vector<Code>& codes, float blur);

/// What happens in a film.
struct Plot {
  const char* name;
  Film (*make)(CodeType type, Random& random);
};

std::span<const Plot> plots();

/// Seeds go through the plots, and then through the types of code. Everything else follows from the seed too.
const Plot& plotOf(std::uint64_t seed);
CodeType codeTypeOf(std::uint64_t seed);
Film filmOf(std::uint64_t seed);

}  // namespace synthesis
