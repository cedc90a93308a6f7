#pragma once

#include "grid/find/eyes.hpp"

namespace guardbar {

/// Takes an eye whose axes are the runs of a row and of a column through it, and fits it to the square rings
/// there. Returns false when they are no bullseye's.
bool fitBullseye(const Pyramid& pyramid, Eye& eye, Work& work);

}  // namespace guardbar
