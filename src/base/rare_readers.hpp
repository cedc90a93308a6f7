#pragma once

namespace guardbar {

/// Whether this build reads MaxiCode, MicroPDF417, DX Film Edge and GS1 Composite. Without them their sources
/// are not compiled, so a call to one must stand under `if constexpr`.
#ifdef GUARDBAR_NO_RARE
constexpr bool kHasRareReaders = false;
#else
constexpr bool kHasRareReaders = true;
#endif

}  // namespace guardbar
