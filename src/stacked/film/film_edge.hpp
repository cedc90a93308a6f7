#pragma once

#include <optional>

#include "guardbar/barcode.hpp"
#include "stacked/scan_line.hpp"

namespace guardbar::pdf417 {

/// A place in what may be the clock track of the DX code on the edge of a 35 mm film.
struct ClockSeed {
  Point centre;
  Point module;  ///< Roughly along the track.
};

/// The middle of a line's longest run of even bars and spaces, if that is long enough for a part of a clock.
std::optional<ClockSeed> findEvenBars(const ScanLine& line);

/// Sends scan lines through a seed until one runs the length of its clock. The data track may lie on either
/// side, and be light on dark, since a film is seen from either side, as a negative or not. `line` is working
/// storage.
std::optional<Barcode> readFilmEdge(const Pyramid& pyramid, const ClockSeed& seed, ScanLine& line,
                                    Work& work);

}  // namespace guardbar::pdf417
