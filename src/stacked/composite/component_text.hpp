#pragma once

#include <span>

#include "content/payload.hpp"

namespace guardbar::pdf417 {

// Both leave the GS1 string of a composite symbol's 2D part in `payload`, and return false when the data
// break the rules of ISO/IEC 24723.

/// From the data codewords of a CC-A.
[[nodiscard]] bool parseSmallComponent(std::span<const std::uint16_t> codewords, Payload& payload);

/// From the bytes of a CC-B or a CC-C, which `payload` holds at first.
[[nodiscard]] bool unpackComponent(Payload& payload);

}  // namespace guardbar::pdf417
