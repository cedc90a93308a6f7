#pragma once

#include "content/bit_reader.hpp"
#include "content/payload.hpp"

namespace guardbar {

/// Parses the data bits of an Aztec symbol, without their stuffing, into an empty payload. False when they
/// break the format's rules.
bool parseAztecCharacters(BitReader bits, Payload& payload);

}  // namespace guardbar
