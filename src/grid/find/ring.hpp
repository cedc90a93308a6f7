#pragma once

#include "grid/find/eyes.hpp"

namespace guardbar {

/// Turns a rough centre and size into an eye's exact place and shape, from the gray levels on rays through
/// its ring. Returns false when there is no such ring.
bool fitRing(const Pyramid& pyramid, Eye& eye, Work& work);

}  // namespace guardbar
