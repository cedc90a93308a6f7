#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// The formats whose symbols are grids of square modules.
constexpr FormatSet kGridFormats{Format::QrCode, Format::MicroQrCode, Format::RmQrCode, Format::DataMatrix,
                                 Format::Aztec};

/// Their reader. Null when out of memory.
std::unique_ptr<Family> makeGridFamily(const Options& options);

}  // namespace guardbar
