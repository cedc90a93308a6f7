#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar {

/// The digits in a QR Code of version 40, which is the most that any format holds.
constexpr int kMaxPayloadBytes = 7'089;
constexpr int kMaxCharsetRuns = 512;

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
};

/// A barcode that views `payload`, with its GTIN if it has one.
Barcode barcodeOf(Format format, const Payload& payload, const Quad& corners);

}  // namespace guardbar
