#pragma once

#include "grid/symbol/blocks.hpp"

namespace guardbar {

// The sizes of QR Code, Micro QR and rMQR are called versions, and count from 1. Those of rMQR run from R7x43
// to R17x139, by height and then by width.

constexpr int kQrVersions = 40;
constexpr int kMicroQrVersions = 4;
constexpr int kRmQrVersions = 32;

constexpr int qrVersionCount(Format format) {
  return format == Format::QrCode        ? kQrVersions
         : format == Format::MicroQrCode ? kMicroQrVersions
                                         : kRmQrVersions;
}

Shape qrShape(Format format, int version);

/// 0 when the shape is none of the three formats'.
int qrVersionOf(const Shape& shape);

/// The columns of the centres of the alignment patterns. In a QR Code they are the rows too, and each
/// crossing has a pattern, but for the three at the finders. In rMQR each has one in row 1 and one in the
/// last row but one.
FixedVector<int, 7> qrAlignmentColumns(const Shape& shape);

/// The level of error correction. Micro QR M1 has only `Low`, and rMQR only `Medium` and `High`.
enum class QrLevel : std::uint8_t { Low, Medium, Quartile, High };

/// Of a symbol with room for `total` codewords.
BlockLayout qrBlockLayout(Format format, int version, QrLevel level, int total);

}  // namespace guardbar
