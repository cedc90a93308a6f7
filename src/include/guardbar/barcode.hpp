#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "guardbar/fixed_vector.hpp"
#include "guardbar/format.hpp"
#include "guardbar/gray_view.hpp"

namespace guardbar {

/// What a symbol says.
struct Content {
  Format format = Format::Ean13;
  /// As printed, without the add-on. GS1 separators are byte 29. Of a 2D code it is the payload if that fits
  /// whole, and else empty: see `Barcode::bytes`.
  FixedString<160> text;
  FixedString<14> gtin;                ///< 14 digits, or empty when the symbol carries no GTIN.
  FixedString<5> addOn;                ///< 2 or 5 digits, or empty.
  FixedString<3> symbologyIdentifier;  ///< ISO/IEC 15424, such as "]E0".
};

/// From byte `start` of a payload up to the next run, the character set is the one of this ECI number.
struct CharsetRun {
  /// The symbol names no character set. ISO 8859-1 is the standards' default, and UTF-8 the most common.
  static constexpr int kUndeclared = -1;
  static constexpr int kShiftJis = 20;  ///< Also that of a QR Code's Kanji segments.

  int start = 0;
  int eci = kUndeclared;
};

/// The place of a symbol among those that share one message (a structured append).
struct Sequence {
  int index = 0;       ///< From 0.
  int count = 0;       ///< 0 when the symbol does not say how many there are.
  FixedString<48> id;  ///< What the parts have in common.
};

struct Barcode : Content {
  /// Clockwise in the image, from the symbol's own top left. Those of bars span the bars' full height.
  Quad corners;
  /// The payload of a 2D code, exactly as encoded. A view that lasts as long as the `Result`.
  std::span<const std::uint8_t> bytes{};
  /// The character sets of `bytes`. Bytes before the first run have none declared.
  std::span<const CharsetRun> charsets{};
  std::optional<Sequence> sequence{};
  /// In a stream, a number from 1 that stays with one code for its presentation and is not used again. Else
  /// 0.
  std::uint32_t id = 0;
  /// With `Options::composites`: the GS1 string in the 2D part that stands on a linear code. A view, like
  /// `bytes`.
  std::string_view composite{};
};

/// Why a symbol was not reported, from the earliest test to the latest.
enum class Failure : std::uint8_t {
  None,
  GuardPattern,         ///< No start, middle or end pattern of an enabled format.
  UnreadableCharacter,  ///< Bars that match no character, or characters in an order the format forbids.
  Parity,               ///< The L and G patterns are in no order that the standard lists.
  CheckDigit,
  QuietZone,  ///< The symbol may go on past where the reading ended.
  TooLittleEvidence,
  FormatInformation,  ///< The modules that give a 2D symbol's size, level or mask cannot be read.
  ErrorCorrection,    ///< More codewords are damaged than the symbol can repair.
  Encoding,           ///< The codewords are sound, but what they hold breaks the format's rules.
};

}  // namespace guardbar
