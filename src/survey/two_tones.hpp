#pragma once

#include "guardbar/gray_view.hpp"

namespace guardbar {

/// Whether what varies all over an image is print and not noise: whether the pixels of a small patch are
/// mostly near its darkest or its lightest. It looks at about a thousand pixels.
bool hasTwoTones(GrayView image);

}  // namespace guardbar
