#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

/// Offers the Data Matrix symbols that could fill an outline: two sides solid, and the other two alternating.
bool findDataMatrixIn(const Outline& outline, Examiner& examiner);

}  // namespace guardbar
