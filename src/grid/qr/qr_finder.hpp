#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

/// What the shared reader needs to know of QR Code, Micro QR and rMQR.
extern const GridFormat kQrFormat;

/// Offers the QR Codes that three finders make, and then, of those left over, two.
void findQrCodesAt(std::span<const Eye> eyes, Examiner& examiner);
/// Only those with three finders, a plain one at the corner, and timing patterns between them.
void findPlainQrCodesAt(std::span<const Eye> eyes, Examiner& examiner);

/// Offers a Micro QR or an rMQR at a finder; with `isPlain`, only one that is beyond doubt. Returns whether
/// it read.
bool findSmallQrCodeAt(Eye eye, bool isPlain, Examiner& examiner);
/// The same at each finder that is left over.
void findSmallQrCodesAt(std::span<const Eye> eyes, Examiner& examiner);

/// Offers the symbols of the three formats that could fill an outline, by the blurred finders in its corners.
bool findQrCodesIn(const Outline& outline, Examiner& examiner);

}  // namespace guardbar
