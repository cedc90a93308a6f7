#pragma once

#include <cstdint>

#include "guardbar/gray_view.hpp"

namespace guardbar {

/// Which of several codes in view a stream reports. A lone code is reported at once, wherever it is.
enum class Pick : std::uint8_t {
  All,
  /// Only the code nearest the centre of the region, once it has stayed so for a moment. While that one does
  /// not read, none is reported.
  Aim,
  /// As `Aim`, but each code is reported in the end: one that has been gives way to the next, and those that
  /// do not read are waited for a second at most.
  NearestFirst,
  /// None of several, so that the user can choose among `Stream::visible`.
  Lone,
};

/// The code that a stream would take, or has taken.
struct AimedCode {
  std::uint32_t id = 0;  ///< Its `Barcode::id`, or 0 while it has not read.
  Quad corners;
  bool holdsBack = false;  ///< It has not read, and a code that has is waiting for it.
};

}  // namespace guardbar
