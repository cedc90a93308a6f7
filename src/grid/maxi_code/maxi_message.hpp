#pragma once

#include <span>

#include "content/payload.hpp"

namespace guardbar::maxi {

/// The data codewords of the primary message.
constexpr int kPrimaryData = 10;

/// The first codeword's mode: 2 and 3 have a carrier message, 5 has more check codewords, and 6 programs a
/// reader.
constexpr int modeOf(int firstCodeword) { return firstCodeword & 0xF; }

/// Turns the data codewords of both messages, each below 64, into the payload. Returns false when they break
/// the format's rules, or say nothing.
[[nodiscard]] bool parseMessage(std::span<const std::uint8_t> codewords, Payload& payload);

}  // namespace guardbar::maxi
