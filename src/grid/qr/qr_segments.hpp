#pragma once

#include "content/bit_reader.hpp"
#include "content/payload.hpp"

namespace guardbar {

enum class QrStream : std::uint8_t {
  Malformed,
  OddlyPadded,  ///< The segments are sound. What follows them is not the standard's padding, as in picture
                ///< codes.
  Standard,
};

/// Parses the data bits of a QR Code, a Micro QR or an rMQR into an empty payload.
QrStream parseQrSegments(BitReader bits, Format format, int version, Payload& payload);

}  // namespace guardbar
