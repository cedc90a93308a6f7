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
  static constexpr FormatSet all() { return fromBits(~0U); }

  [[nodiscard]] constexpr bool has(Format format) const { return (bits_ & bit(format)) != 0; }
  [[nodiscard]] constexpr Format first() const { return static_cast<Format>(std::countr_zero(bits_)); }
  [[nodiscard]] constexpr bool intersects(FormatSet other) const { return (bits_ & other.bits_) != 0; }

 private:
  static constexpr std::uint32_t bit(Format format) { return 1U << static_cast<unsigned>(format); }

  std::uint32_t bits_ = 0;
};

/// What to do about the EAN-2 or EAN-5 supplement beside a retail code.
enum class AddOns : std::uint8_t { Read, Ignore, Require };

constexpr int kMaxItfLength = 80;

struct Options {
  FormatSet formats = FormatSet::all();
  AddOns addOns = AddOns::Read;
  bool code39FullAscii = false;       ///< Turn pairs such as "+A" into the characters they stand for.
  bool code39CheckCharacter = false;  ///< Require the modulo 43 character, and leave it out of the text.
  std::bitset<kMaxItfLength + 1> itfLengths;  ///< Bit n allows n digits. With none set: 6 or more.
};

}  // namespace guardbar
