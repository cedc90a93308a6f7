#pragma once

#include <functional>
#include <span>

#include "synthesis/processing.hpp"

namespace synthesis {

/// How a ticket is printed, held and photographed.
struct TicketShot {
  Stance stance;
  Camera camera;
  Processing processing;
  float quietZone = 0;  ///< Modules.
  /// Gives the ink at a place anew, from what was printed there. Places are in modules from the symbol's
  /// middle, along its sides. It may be empty.
  std::function<float(guardbar::Point place, float ink)> retouch;
};

/// Something that befalls real tickets and their photos.
struct Hardship {
  const char* name;
  /// `size` is the symbol's, in modules.
  void (*inflict)(Random& random, guardbar::Point size, TicketShot& shot);
};

/// The first does nothing.
std::span<const Hardship> hardships();

}  // namespace synthesis
