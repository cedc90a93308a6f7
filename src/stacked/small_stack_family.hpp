#pragma once

#include <memory>

#include "family/family.hpp"

namespace guardbar {

/// The formats whose rows have no wide guard, so that they are found where the picture looks like bars.
constexpr FormatSet kSmallStackFormats{Format::MicroPdf417, Format::DxFilmEdge};

/// Their reader, which also adds the 2D parts to composite symbols if the options ask for them. Null when out
/// of memory.
std::unique_ptr<Family> makeSmallStackFamily(const Options& options);

}  // namespace guardbar
