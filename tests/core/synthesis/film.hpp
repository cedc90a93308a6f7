#pragma once

#include "synthesis/surface.hpp"

namespace synthesis {

/// Where one frame shows one surface.
struct Posture {
  int surface = 0;
  guardbar::Point centre;  ///< Of the surface, in the frame.
  float zoom = 1;
  float degrees = 0;  ///< Clockwise.
  float light = 1;    ///< Multiplies its gray levels. Up to 1.1.
  int blur = 0;       ///< The reach of a box, in pixels, that blurs it and all behind it.
};

/// How much of a code a frame shows.
enum class Showing : std::uint8_t {
  Absent,   ///< It is out of the frame, or all covered.
  Cut,      ///< By the frame, or covered for more than a quarter.
  Touched,  ///< It is all in the frame, and up to a quarter of it or of its quiet zone is covered.
  Whole,    ///< With its quiet zone.
};

struct Appearance {
  Showing showing = Showing::Absent;
  guardbar::Quad corners{};  ///< In the frame, or beyond it. All zero when its surface is not there.
};

/// Surfaces that move before a camera, so that the place of every code is known in every frame.
struct Film {
  static constexpr double kFrameMs = 1000.0 / 30;

  int width = 640;
  int height = 360;
  std::vector<Surface> surfaces{};
  std::vector<std::vector<Posture>> frames{};  ///< The layers of each, from the back to the front.
  bool countsCopies = false;                   ///< The option that a stream needs for it.

  [[nodiscard]] guardbar::Point centre() const;
  /// Of all the surfaces, in their order.
  [[nodiscard]] std::vector<Print> prints() const;
  /// One for each of `prints`.
  [[nodiscard]] std::vector<Appearance> appearances(int frame) const;
};

/// Draws the frames of a film, each with noise of its own.
class Projector {
 public:
  explicit Projector(const Film& film);

  /// Valid until the next call.
  const Photo& frame(int index);

 private:
  void draw(const Posture& layer);
  void blur(int reach);

  const Film& film_;
  std::vector<Posture> drawn_;
  Photo clean_;
  Photo noisy_;
  std::vector<std::int8_t> noise_;
};

}  // namespace synthesis
