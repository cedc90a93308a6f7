#pragma once

#include "linear/read/reader.hpp"
#include "synthesis/trial.hpp"

namespace synthesis {

enum class Outcome : std::uint8_t { Nothing, Read, Wrong };

struct Attempt {
  Outcome outcome = Outcome::Nothing;
  guardbar::Reading reading;
};

/// Reads a trial as a still, with no limit on work. The greatest effort has the most chances to be wrong.
Attempt attempt(const Trial& trial, guardbar::Effort effort = guardbar::Effort::Deep);

/// One line on what was drawn and what was read.
std::string describe(const Trial& trial, const Attempt& attempt);

}  // namespace synthesis
