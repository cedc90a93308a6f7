#pragma once

#include "grid/qr/qr_patterns.hpp"
#include "grid/qr/qr_sizes.hpp"
#include "grid/symbol/grid_reading.hpp"

namespace guardbar {

/// The `DecodeGrid` of QR Code model 2 (ISO/IEC 18004), Micro QR, and rMQR (ISO/IEC 23941).
void decodeQr(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
