#pragma once

#include <array>
#include <cstdint>

#include "image/pyramid.hpp"

namespace guardbar {

/// A small picture of what a quad held, by which it is found and recognised in later frames.
class Patch {
 public:
  static constexpr int kSamples = 256;

  /// How the samples lie in the quad: in rows, with `border` of them outside each of its sides.
  struct Layout {
    int columns = 16;
    int border = 0;

    /// With cells that are about square.
    static Layout suiting(const Quad& corners, int border);
    [[nodiscard]] int rows() const { return kSamples / columns; }
  };

  /// How like the patch a place is, whatever its brightness and contrast.
  struct Match {
    float likeness = -1;      ///< The correlation, over what is in the frame.
    float halfLikeness = -1;  ///< The same, in whichever half is most alike: a thumb leaves one free.
    /// The mean squared difference, as a share of the variance, in the worst of the runs of 16 samples.
    float misfit = 0;
    float inside = 0;  ///< The share that is in the frame.
  };

  void capture(const Pyramid& pyramid, const Quad& corners, Layout layout);
  void renew(const Pyramid& pyramid, const Quad& corners) { capture(pyramid, corners, layout_); }

  /// Moves the corners to where the frame is most like the patch, if that is within about a cell.
  Match align(const Pyramid& pyramid, Quad& corners) const;
  /// The likeness of both, once they are smoothed over a few cells.
  [[nodiscard]] float likenessWhenBlurred(const Pyramid& pyramid, const Quad& corners) const;
  /// Slides the corners to the most alike place within `reach` cells.
  void seek(const Pyramid& pyramid, Quad& corners, int reach) const;

  /// The standard deviation of its gray levels.
  [[nodiscard]] float contrast() const { return contrast_; }

 private:
  Layout layout_;
  std::array<std::uint8_t, kSamples> gray_{};
  float contrast_ = 0;
};

}  // namespace guardbar
