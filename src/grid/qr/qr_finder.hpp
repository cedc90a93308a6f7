#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

/// What the shared reader needs to know of QR Code, Micro QR and rMQR.
extern const GridFormat kQrFormat;

/// The groups of finders that may be a QR Code, from the surest: three with timing patterns between them and
/// a plain one at the corner, any three with timing patterns, three without, and two.
enum class QrGroup : std::uint8_t { Plain, Timed, Untimed, Pair };
/// Offers the QR Codes that one of `eyes` makes with others, as the corner of three or as one of two.
void findQrCodeAt(const Eye& eye, std::span<const Eye> eyes, QrGroup group, Examiner& examiner);

/// Offers a Micro QR or an rMQR at a finder; with `isPlain`, only one that is beyond doubt. Returns whether
/// it read.
bool findSmallQrCodeAt(Eye eye, bool isPlain, Examiner& examiner);

/// Offers the symbols of the three formats that could fill an outline, by the blurred finders in its corners.
bool findQrCodesIn(const Outline& outline, Examiner& examiner);

}  // namespace guardbar
