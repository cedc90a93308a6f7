#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// The formats whose symbols are grids of modules.
constexpr FormatSet kGridFormats{Format::QrCode,     Format::MicroQrCode, Format::RmQrCode,
                                 Format::DataMatrix, Format::Aztec,       Format::MaxiCode};

/// Their reader. Null when out of memory.
std::unique_ptr<Family> makeGridFamily(const Options& options);

}  // namespace guardbar
