#pragma once

#include <string>
#include <vector>

#include "guardbar/gray_view.hpp"
#include "synthesis/blurred_bars.hpp"
#include "synthesis/random.hpp"
#include "synthesis/symbol.hpp"

namespace synthesis {

/// How a symbol is printed and held.
struct Pose {
  float pixelsPerModule = 3;
  float degrees = 0;      ///< Clockwise.
  float perspective = 0;  ///< How much larger one end looks than the middle: 0.1 is a tenth.
  float height = 36;      ///< In modules.
  float inkSpread = 0;
  Blur blur;  ///< The lens alone. A pixel's own width is added.
  bool mirrored = false;
  bool bearerBars = false;  ///< Thick bars along the top and the bottom, as on a carton.
};

/// A sheet of paper, as a camera with the usual gamma sees it.
class Image {
 public:
  static constexpr std::uint8_t kPaper = 220;
  static constexpr std::uint8_t kInk = 45;

  Image(int width, int height);

  /// Just large enough for the symbol and its quiet zones, with the symbol in the middle.
  static Image of(const Symbol& symbol, const Pose& pose = {});

  /// Returns the corners of the bars: top and first, top and last, bottom and last, bottom and first.
  guardbar::Quad draw(const Symbol& symbol, const Pose& pose, guardbar::Point centre);
  void fill(int left, int top, int width, int height, std::uint8_t gray);
  void addNoise(float deviation, Random& random);
  void scaleBrightness(float factor);
  void invert();
  void turnUpsideDown();

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] guardbar::Point centre() const { return {width_ / 2.0F, height_ / 2.0F}; }
  [[nodiscard]] guardbar::GrayView view() const { return {pixels_.data(), width_, height_, width_}; }

  /// Writes a PGM file.
  void save(const std::string& path) const;

 private:
  int width_;
  int height_;
  std::vector<std::uint8_t> pixels_;
};

}  // namespace synthesis
