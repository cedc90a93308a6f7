#pragma once

#include "content/payload.hpp"

namespace guardbar {

/// Parses the data codewords of a Data Matrix into an empty payload. False when they break the format's
/// rules.
bool parseDataMatrixCodewords(std::span<const std::uint8_t> codewords, Payload& payload);

}  // namespace guardbar
