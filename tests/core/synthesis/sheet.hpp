#pragma once

#include <vector>

#include "synthesis/image.hpp"

namespace synthesis {

/// How a sheet is held and seen.
struct Shot {
  float pixelsPerModule = 2.5F;
  float degrees = 0;
  float shear = 0;        ///< How far the bars lean from square, as a slope.
  float perspective = 0;  ///< How much larger one side looks than the middle.
  float blur = 0;         ///< A Gaussian's deviation, in modules.
  float noise = 0;        ///< In gray levels.
  float margin = 14;      ///< Modules of paper around the print.
  bool dithered = false;  ///< Scanned to one bit, by error diffusion.
};

/// Print of any layout: rectangles, each over those before it. Lengths are in modules.
class Sheet {
 public:
  /// Light, as a share of the paper's.
  static constexpr float kInk = 0.04F;
  static constexpr float kPaper = 1;
  static constexpr float kGlare = 1.5F;

  void paint(float left, float top, float width, float height, float light = kInk);
  /// `scale` is the symbol's module, in those of the sheet.
  void print(const Symbol& symbol, float left, float top, float height, float scale = 1, float ink = kInk);
  /// A line of random seven-segment letters.
  void caption(float left, float top, float width, float height, Random& random);

  /// Just large enough for the print and the margin.
  [[nodiscard]] Image photograph(const Shot& shot, Random& random) const;

 private:
  struct Patch {
    float left;
    float top;
    float right;
    float bottom;
    float light;
  };

  std::vector<Patch> patches_;
};

}  // namespace synthesis
