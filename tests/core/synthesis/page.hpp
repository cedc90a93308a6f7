#pragma once

#include "guardbar/gray_view.hpp"
#include "synthesis/pdf417_symbol.hpp"
#include "synthesis/random.hpp"

namespace synthesis {

/// How a stacked symbol is printed, and how its paper lies before the camera.
struct Lie {
  float pixelsPerModule = 3;
  float rowHeight = 3;            ///< In modules, as are the other lengths.
  float degrees = 0;              ///< Clockwise.
  guardbar::Point perspective{};  ///< How much farther the right end and the bottom are than the middle.
  float shear = 0;
  float curl = 0;    ///< Radians by which each end turns away, as on a can.
  float bow = 0;     ///< How far the ends of the rows sag below their middle.
  float ripple = 0;  ///< How far crumpling moves the print.
  float inkSpread = 0;
  bool mirrored = false;
};

/// A sheet of paper as linear light, from 0 to 1, on its way through a camera.
class Page {
 public:
  Page(int width, int height);
  /// Just large enough for the symbol, which is printed in its middle.
  static Page of(const ModuleRows& rows, const Lie& lie = {});

  void print(const ModuleRows& rows, const Lie& lie, guardbar::Point centre);
  /// Fills the page with lines of strokes like those of text.
  void scribble(int letterHeight, Random& random);
  void blur(float sigmaInPixels);
  /// Multiplies the light by a factor that falls from 1 at the left to `least` at the right.
  void shade(float least);
  /// Adds gamma and noise, in gray levels. The view lasts until the next call.
  guardbar::GrayView expose(float noise = 0, std::uint64_t seed = 0);

  [[nodiscard]] guardbar::Point centre() const { return {width_ / 2.0F, height_ / 2.0F}; }
  float& at(int x, int y) { return light_[static_cast<std::size_t>(y) * width_ + x]; }

  static constexpr float kPaper = 0.75F;
  static constexpr float kInk = 0.04F;

 private:
  int width_;
  int height_;
  std::vector<float> light_;
  std::vector<std::uint8_t> pixels_;
};

}  // namespace synthesis
