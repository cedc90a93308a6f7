#pragma once

#include <bit>
#include <bitset>
#include <cstdint>
#include <initializer_list>

namespace guardbar {

enum class Format : std::uint8_t {
  Ean13,
  Ean8,
  UpcA,
  UpcE,
  Code128,
  Code39,
  Code93,
  Itf,
  Codabar,
  DataBar,
  DataBarExpanded,
  QrCode,
  MicroQrCode,
  RmQrCode,
  DataMatrix,
  Aztec,
  Pdf417,
  // These are weak or rare, so they are in no group, and are read only by name.
  Msi,
  Code11,
  Industrial2Of5,
  Telepen,
  Pzn,
  Code32,
  DxFilmEdge,
  // These are 2D formats.
  MaxiCode,
  MicroPdf417,
};

class FormatSet {
 public:
  constexpr FormatSet() = default;
  constexpr FormatSet(std::initializer_list<Format> formats) {
    for (const Format format : formats) bits_ |= bit(format);
  }

  /// Bit n stands for the `Format` whose value is n.
  static constexpr FormatSet fromBits(std::uint32_t bits) {
    FormatSet set;
    set.bits_ = bits;
    return set;
  }
  static constexpr FormatSet retail() { return between(Format::Ean13, Format::UpcE); }
  static constexpr FormatSet linear() { return between(Format::Ean13, Format::DataBarExpanded); }
  static constexpr FormatSet twoDimensional() {
    return between(Format::QrCode, Format::Pdf417) | between(Format::MaxiCode, Format::MicroPdf417);
  }
  /// All linear formats, as `linear()`. For the 2D formats too, take `everything()`.
  static constexpr FormatSet all() { return linear(); }
  static constexpr FormatSet everything() { return linear() | twoDimensional(); }

  constexpr FormatSet operator|(FormatSet other) const { return fromBits(bits_ | other.bits_); }
  constexpr FormatSet operator&(FormatSet other) const { return fromBits(bits_ & other.bits_); }

  [[nodiscard]] constexpr bool has(Format format) const { return (bits_ & bit(format)) != 0; }
  [[nodiscard]] constexpr Format first() const { return static_cast<Format>(std::countr_zero(bits_)); }
  [[nodiscard]] constexpr bool intersects(FormatSet other) const { return (bits_ & other.bits_) != 0; }

 private:
  static constexpr std::uint32_t bit(Format format) { return 1U << static_cast<unsigned>(format); }
  static constexpr FormatSet between(Format first, Format last) {
    return fromBits(2 * bit(last) - bit(first));
  }

  std::uint32_t bits_ = 0;
};

/// What to do about the EAN-2 or EAN-5 supplement beside a retail code.
enum class AddOns : std::uint8_t { Read, Ignore, Require };

/// Nothing in these symbols says which check digits they end in. They stay in the text.
enum class MsiCheck : std::uint8_t { Mod10, Mod11, Mod1010, Mod1110, None };
/// `Auto` is one up to ten characters in all, and else two.
enum class Code11Check : std::uint8_t { Auto, One, Two, None };
/// Nor does a Telepen say whether it holds pairs of digits. `Auto` takes it so when it would not print as
/// text.
enum class TelepenMode : std::uint8_t { Auto, Ascii, Numeric };

constexpr int kMaxItfLength = 80;

/// A part of the frame, in shares of its width and height, from 0 to 1.
struct ScanRegion {
  float x = 0;
  float y = 0;
  float width = 1;
  float height = 1;
};

struct Options {
  FormatSet formats = FormatSet::linear();
  AddOns addOns = AddOns::Read;
  bool code39FullAscii = false;       ///< Turn pairs such as "+A" into the characters they stand for.
  bool code39CheckCharacter = false;  ///< Require the modulo 43 character, and leave it out of the text.
  std::bitset<kMaxItfLength + 1> itfLengths;  ///< Bit n allows n digits. With none set: 6 or more.
  /// Only codes whose centre lies in it are reported, whole even if they reach out of it.
  ScanRegion region{};
  MsiCheck msiCheck = MsiCheck::Mod10;
  Code11Check code11Check = Code11Check::Auto;
  bool industrialCheckDigit = true;  ///< Require the modulo 10 digit of Industrial and IATA 2 of 5.
  TelepenMode telepenMode = TelepenMode::Auto;
  bool composites = false;  ///< Read the 2D part of a GS1 composite symbol too, into `Barcode::composite`.
};

}  // namespace guardbar
