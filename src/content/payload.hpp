#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar {

/// The digits in a QR Code of version 40, which is the most that any format holds.
constexpr int kMaxPayloadBytes = 7'089;
/// More than the largest symbol has room for, with a change of character set before every byte.
constexpr int kMaxCharsetRuns = 1'024;
/// ECI numbers have six digits.
constexpr int kMaxEci = 999'999;

/// What a 2D symbol says, as its format's parser builds it. It is large, so keep it on the heap.
struct Payload {
  FixedVector<std::uint8_t, kMaxPayloadBytes> bytes;
  FixedVector<CharsetRun, kMaxCharsetRuns> charsets;
  FixedString<3> symbologyIdentifier;
  std::optional<Sequence> sequence;
  bool isGs1 = false;  ///< It begins with FNC1. Later ones stand in `bytes` as separators.

  void clear() {
    bytes.clear();
    charsets.clear();
    symbologyIdentifier.clear();
    sequence.reset();
    isGs1 = false;
  }

  [[nodiscard]] std::string_view text() const {
    return {reinterpret_cast<const char*>(bytes.data()), static_cast<std::size_t>(bytes.size())};
  }
  /// Whether the bytes so far are one letter or two digits, which name an industry's format when FNC1
  /// follows.
  [[nodiscard]] bool isApplicationIndicator() const;

  // These return false when the payload is full.

  bool push(int byte) { return bytes.push(static_cast<std::uint8_t>(byte)); }
  bool append(std::string_view text);
  /// With leading zeros. Also false when `value` is negative or has more than `count` digits.
  bool appendDigits(int value, int count);
  /// The bytes from here on are in this character set. Also false when the number is above `kMaxEci`.
  bool setCharset(int eci);

  /// The symbology identifier is "]", the format's letter, and the digit of the modifier.
  void identify(char letter, int modifier);
  /// Makes this one part of a structured append, whose parts share a number. False when `index`, from 0, is
  /// not below `count`.
  bool setSequence(int index, int count, int id);
};

/// A barcode that views `payload`, with its GTIN if it has one.
Barcode barcodeOf(Format format, const Payload& payload, const Quad& corners);

}  // namespace guardbar
