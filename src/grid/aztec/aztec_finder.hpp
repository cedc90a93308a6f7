#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

/// Offers the Aztec symbol around each bullseye, in the size that its mode message gives.
void findAztecAt(std::span<const Eye> eyes, Examiner& examiner);

/// Offers the Aztec symbols that could fill an outline, by what blur has left of the bullseye in its middle.
bool findAztecIn(const Outline& outline, Examiner& examiner);

}  // namespace guardbar
