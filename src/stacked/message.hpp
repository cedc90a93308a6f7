#pragma once

#include <cstdint>
#include <span>

#include "content/payload.hpp"

namespace guardbar::pdf417 {

/// Turns a symbol's data codewords, without the length descriptor, into its payload. Returns false when they
/// break the format's rules, say nothing, or are the 2D part of a GS1 composite symbol.
[[nodiscard]] bool parseMessage(std::span<const std::uint16_t> codewords, Payload& payload);

}  // namespace guardbar::pdf417
