#pragma once

#include "grid/find/outline.hpp"

namespace guardbar {

/// Fills in an outline's paper, inside, grain and oddity. Returns whether its light is that of a symbol in a
/// quiet zone.
bool measureLight(const Pyramid& pyramid, Outline& outline, Work& work);

}  // namespace guardbar
