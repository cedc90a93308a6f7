#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

extern const GridFormat kDataMatrixFormat;

/// Offers the Data Matrix whose solid sides are those of a corner blob, if timing sides lead from their ends.
/// It must be sharp, and needs no quiet zone.
bool findDataMatrixAt(const Blob& blob, Examiner& examiner);

/// Offers the Data Matrix symbols that could fill an outline: two sides solid, and the other two alternating.
bool findDataMatrixIn(const Outline& outline, Examiner& examiner);

}  // namespace guardbar
