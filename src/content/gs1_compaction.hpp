#pragma once

#include <span>
#include <string_view>

#include "content/bit_reader.hpp"

namespace guardbar {

/// Turns bits into a GS1 string, as DataBar Expanded and the 2D part of a composite symbol pack it (ISO/IEC
/// 24724 and 24723): some compressed fields, which each format reads its own way, and then a general field.
class Gs1Unpacker {
 public:
  enum class Mode : std::uint8_t { Numeric, Alphanumeric, Iso646 };

  /// Calls `readFields`, which ends with `appendGeneral` if the text has a general field. Returns the text's
  /// length, or 0 when the bits break the standard or `text` is too short.
  static int unpack(BitReader bits, void (*readFields)(Gs1Unpacker&), std::span<char> text);

  [[nodiscard]] int bitsLeft() const { return bits_.left(); }
  /// Bits past the end are zeros.
  [[nodiscard]] int peek(int count) const { return BitReader(bits_).read(count); }
  int take(int count);
  bool takeIf(int bits, int count);
  void require(bool holds) { isValid_ = isValid_ && holds; }

  [[nodiscard]] std::string_view text() const { return {text_.data(), length_}; }
  void append(int letter);
  /// With leading zeros.
  void appendNumber(int number, int digits);
  /// Six digits, from 384 * year + 32 * (month - 1) + day.
  void appendDate(int date);
  /// An identifier that the bits leave out. It is written before the next letter, unless that is a separator.
  void imply(std::string_view identifier) { implied_ = identifier; }
  /// The same, for the element after the next separator.
  void implyAfterSeparator(std::string_view identifier) { impliedNext_ = identifier; }
  void appendGeneral(Mode mode = Mode::Numeric);

 private:
  Gs1Unpacker(BitReader bits, std::span<char> text, bool staysAfterFnc1)
      : bits_(bits), text_(text), staysAfterFnc1_(staysAfterFnc1) {}

  void put(int letter);
  void appendDigitOrSeparator(int value);
  void appendFrom(std::string_view letters, std::size_t index);
  void takeNumeric();
  void takeLetter();

  BitReader bits_;
  std::span<char> text_;
  std::size_t length_ = 0;
  std::string_view implied_;
  std::string_view impliedNext_;
  Mode mode_ = Mode::Numeric;
  /// After an FNC1 among letters the standard returns to digits. Some encoders stay in the mode they were in.
  bool staysAfterFnc1_;
  bool metFnc1AmongLetters_ = false;
  bool isValid_ = true;
};

}  // namespace guardbar
