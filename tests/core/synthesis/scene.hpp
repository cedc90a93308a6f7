#pragma once

#include <functional>
#include <string>
#include <vector>

#include "guardbar/gray_view.hpp"
#include "synthesis/matrix_symbol.hpp"
#include "synthesis/random.hpp"

namespace synthesis {

/// From a symbol's middle to the right, as a share of its width.
constexpr float kPlaceOfCrease = 0.15F;

/// How a 2D symbol is printed and held.
struct Stance {
  float pixelsPerModule = 4;
  float degrees = 0;  ///< Clockwise.
  guardbar::Point
      tilt{};      ///< How much larger its right side and its bottom look than its middle: 0.1 is a tenth.
  float curl = 0;  ///< The angle of a cylinder that its width spans, in radians.
  float inkSpread = 0;  ///< By which each side of a patch of ink grows, in modules.
  bool mirrored = false;
  float squash = 1;         ///< Multiplies its height.
  float ripple = 0;         ///< Modules by which crumpled paper moves the print.
  guardbar::Point fold{};   ///< How far the print moves for each module past a crease near its middle.
  float crumple = 0;        ///< As `ripple`, but with sharp creases.
  float dotsPerModule = 0;  ///< Of a printer that puts each edge between two dots. With 0, edges are exact.
};

struct Camera {
  float blur = 0;       ///< Standard deviation, in pixels. A pixel's own width is added.
  bool isDisc = false;  ///< The blur is that of a lens out of focus, and not Gaussian.
  float paper = 220;    ///< Gray levels.
  float ink = 45;
  float shading = 0;        ///< The share of the light that is lost from the left to the right.
  float noise = 0;          ///< Standard deviation, in gray levels.
  guardbar::Point smear{};  ///< Pixels by which the picture moves during the exposure.
};

struct Photo {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;

  [[nodiscard]] guardbar::GrayView view() const { return {pixels.data(), width, height, width}; }
  /// Writes a PGM file.
  void save(const std::string& path) const;
};

/// Ink on paper, pixel by pixel, before a camera has seen it.
class Scene {
 public:
  Scene(int width, int height);

  /// Covers what was there with the symbol and `margin` modules of paper around it. A row of PDF417 is three
  /// modules high, and one of MicroPDF417 or a film edge two. Returns the corners, clockwise in the symbol
  /// from its top left.
  guardbar::Quad draw(const MatrixSymbol& symbol, const Stance& stance, guardbar::Point centre,
                      float margin = 0);
  /// Fills the scene with lines of made-up letters, whose strokes are `stroke` pixels wide.
  void write(Random& random, float stroke, float degrees);
  /// Gives one shade of ink, from 0 to 1, to all beyond a line through `point`.
  void cover(guardbar::Point point, guardbar::Point beyond, float ink);
  /// Gives each pixel's ink anew. Its place is in modules from the scene's centre, along a symbol's sides.
  void retouch(const Stance& stance, const std::function<float(guardbar::Point place, float ink)>& inkAt);

  [[nodiscard]] guardbar::Point centre() const { return {width_ / 2.0F, height_ / 2.0F}; }
  [[nodiscard]] Photo photograph(const Camera& camera, Random& random) const;

 private:
  int width_;
  int height_;
  std::vector<float> ink_;
};

/// The width and the height of a symbol as printed, in modules.
guardbar::Point printedSize(const MatrixSymbol& symbol);

}  // namespace synthesis
