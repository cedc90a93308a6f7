#pragma once

#include "synthesis/attempt.hpp"
#include "synthesis/image.hpp"

namespace synthesis {

/// A trial's symbol as whole frames, held by an unsteady hand. Everything follows from the trial's seed.
class Clip {
 public:
  static constexpr int kFrames = 30;
  static constexpr double kFrameMs = 1000.0 / 30;

  explicit Clip(Trial trial);

  Image nextFrame();

 private:
  Trial trial_;
  Random random_;
  Pose pose_;
  bool upsideDown_;
};

/// What the public API reported. One wrong barcode makes the whole outcome wrong.
struct Viewing {
  Outcome outcome = Outcome::Nothing;
  std::string reported;
};

/// Gives the clip's first frame to a `Decoder`.
Viewing viewStill(const Trial& trial);

/// Gives all of its frames to a `Stream`.
Viewing viewClip(const Trial& trial);

std::string describe(const Trial& trial, const Viewing& viewing);

}  // namespace synthesis
