#pragma once

#include "matrix/grid/grid_reading.hpp"
#include "matrix/qr/qr_patterns.hpp"
#include "matrix/qr/qr_sizes.hpp"

namespace guardbar {

/// The `DecodeGrid` of QR Code model 2 (ISO/IEC 18004), Micro QR, and rMQR (ISO/IEC 23941).
void decodeQr(const ModuleGrid& grid, KnownModules known, GridReading& reading, Work& work);

}  // namespace guardbar
