#pragma once

#include "grid/qr/qr_sizes.hpp"

namespace guardbar {

// QR Code's first model (ISO/IEC 18004:2000, annex M) has the finders, the timing patterns, the masks and the
// segments of the second. It has no alignment patterns, and its codewords are laid out in another way.

constexpr int kQrModel1Versions = 14;
/// The first bits of the first codeword are not printed, and hold no data.
constexpr int kUnprintedBitsOfModel1 = 4;

/// Sets every module, as `drawQrPatterns` does.
void drawQrModel1Patterns(const Shape& shape, KnownModules known);

/// Fills `placement` in the interleaved order that the returned layout expects.
BlockLayout placeQrModel1(const Shape& shape, QrLevel level, Placement& placement);

}  // namespace guardbar
