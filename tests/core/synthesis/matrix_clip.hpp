#pragma once

#include "synthesis/attempt.hpp"
#include "synthesis/matrix_trial.hpp"

namespace synthesis {

constexpr int kMatrixClipFrames = 12;

/// One frame of a trial's symbol, held by an unsteady hand. The first is its still.
Photo frameOf(const MatrixTrial& trial, int frame);

/// What the public API reported. One wrong barcode makes the whole outcome wrong.
struct MatrixViewing {
  Outcome outcome = Outcome::Nothing;
  std::string description;  ///< One line on what was drawn and what was read.
};

/// Gives the first frame to a `Decoder`, or all of them to a `Stream`.
MatrixViewing view(const MatrixTrial& trial, bool asClip);

}  // namespace synthesis
