#pragma once

#include "image/geometry.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// Two outlines with the same text are copies of a label, or parts of one code that a scratch or a glare
/// divides. For parts, stretches the first outline over both and returns true.
bool joinParts(const Pyramid& pyramid, Quad& outline, const Quad& other);

}  // namespace guardbar
