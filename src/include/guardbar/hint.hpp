#pragma once

#include <cstdint>

namespace guardbar {

enum class Hint : std::uint8_t { None, MoveCloser, MoveBack, HoldStill, MoreLight, Glare, PartlyOutOfView };

}  // namespace guardbar
