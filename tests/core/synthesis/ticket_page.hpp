#pragma once

#include "synthesis/scene.hpp"

namespace synthesis {

/// A phone's photo of a printed page: a small, dense, tilted and often curled Aztec symbol, with text up to
/// its sides.
struct TicketPage {
  Photo photo;
  std::string payload;
  guardbar::Quad corners;
  std::string description;
};

/// Everything but the page's size follows from the seed. The symbol needs up to 600 pixels each way.
TicketPage ticketPageOf(std::uint64_t seed, int width, int height);

}  // namespace synthesis
