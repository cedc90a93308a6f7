#pragma once

#include <optional>

#include "grid/find/examiner.hpp"

namespace guardbar {

/// For a sharp symbol whose sides are bent, or whose modules narrow on a can: traces the four sides near
/// those of an outline, and counts the teeth of the two timing patterns, which become the anchors. `first` is
/// the corner at which the first of them begins, clockwise. The pose has no format.
std::optional<Pose> traceDataMatrix(const Outline& outline, int first, Examiner& examiner);

}  // namespace guardbar
