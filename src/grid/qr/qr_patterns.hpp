#pragma once

#include "grid/qr/qr_words.hpp"

namespace guardbar {

/// The `DrawFixedPatterns` of QR Code, Micro QR and rMQR: finders with their separators, timing and alignment
/// patterns, version information, and whatever format information the size settles.
void drawQrPatterns(const Shape& shape, KnownModules known);

void drawQrWord(const Shape& shape, QrWord word, int value, KnownModules known);

/// Every module that is left for codewords, in the order in which they are filled. Up to 7 follow the last
/// codeword.
void placeQrModules(const Shape& shape, Placement& placement);

/// One of the 8 masks of QR Code, from which the other two formats choose.
Mask qrMask(int pattern);

}  // namespace guardbar
