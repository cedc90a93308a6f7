#pragma once

#include <cstdint>
#include <span>

namespace guardbar {

/// Takes the darkest pixel to 0 and the lightest to 255.
void stretchContrast(std::span<std::uint8_t> pixels);

}  // namespace guardbar
