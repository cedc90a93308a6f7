#pragma once

#include "synthesis/hardship.hpp"

namespace synthesis {

/// A picture of one Aztec or PDF417 symbol. Everything about it follows from a seed.
struct Ticket {
  Photo photo;
  guardbar::Format format = guardbar::Format::Aztec;
  std::string payload;
  guardbar::Quad corners;
  float blur = 0;  ///< In modules.
  std::string description;
};

/// Even seeds give Aztec, and odd ones PDF417.
constexpr guardbar::Format formatOnPage(std::uint64_t seed) {
  return seed % 2 == 0 ? guardbar::Format::Aztec : guardbar::Format::Pdf417;
}

/// Each pair of seeds takes the next.
const Hardship& hardshipOnPage(std::uint64_t seed);

/// A phone's photo, of 8 to 12 megapixels, of a page of text with a small, dense, tilted and often curled
/// symbol in it. Its modules are mostly 1.5 to 5 pixels wide. It may be folded or touched by the text, it
/// suffers one hardship, and the phone has sharpened and compressed the picture.
Ticket ticketOnPage(std::uint64_t seed);

/// A webcam's frame of an Aztec symbol on a phone's screen, which is often too bright for it and shows moiré.
Ticket ticketOnScreen(std::uint64_t seed);

}  // namespace synthesis
