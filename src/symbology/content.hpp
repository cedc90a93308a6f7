#pragma once

#include "fixed_vector.hpp"
#include "symbology/format.hpp"

namespace guardbar {

/// What a symbol says.
struct Content {
  Format format = Format::Ean13;
  FixedString<160> text;               ///< As printed, without the add-on. GS1 separators are byte 29.
  FixedString<14> gtin;                ///< 14 digits, or empty when the symbol carries no GTIN.
  FixedString<5> addOn;                ///< 2 or 5 digits, or empty.
  FixedString<3> symbologyIdentifier;  ///< ISO/IEC 15424, such as "]E0".
};

/// Why bars were not reported, from the earliest test to the latest.
enum class Failure : std::uint8_t {
  None,
  GuardPattern,         ///< No start, middle or end pattern of an enabled format.
  UnreadableCharacter,  ///< Bars that match no character, or characters in an order the format forbids.
  Parity,               ///< The L and G patterns are in no order that the standard lists.
  CheckDigit,
  QuietZone,  ///< The symbol may go on past where the reading ended.
  TooLittleEvidence,
};

}  // namespace guardbar
