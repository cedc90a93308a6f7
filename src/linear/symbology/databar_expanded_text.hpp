#pragma once

#include <cstdint>

#include "guardbar/barcode.hpp"

namespace guardbar {

constexpr int kExpandedCharacterBits = 12;

/// The data characters of a GS1 DataBar Expanded symbol, without its check character.
using ExpandedData = FixedVector<std::uint16_t, 21>;

/// Sets the text to the GS1 string that the characters' bits stand for. Returns false when they break the
/// standard.
bool decodeExpandedText(const ExpandedData& data, Content& content);

}  // namespace guardbar
