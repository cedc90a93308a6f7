#pragma once

#include "guardbar/inspection.hpp"
#include "stacked/lattice.hpp"

namespace guardbar::pdf417 {

/// What became of a symbol whose row indicators were read.
struct Outcome {
  const Scene& scene;
  const Lattice& lattice;
  std::span<const InspectedCodeword> codewords;
  const PatternTable& patterns;
  Failure failure;
  int barcode;  ///< Its index among the board's codes, or -1 after a failure.
};

/// Keeps a grid for each symbol: the attempt that read it, or else the one that fitted best.
void inspect(const Outcome& outcome, Inspection& inspection);

}  // namespace guardbar::pdf417
