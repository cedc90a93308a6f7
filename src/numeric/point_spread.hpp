#pragma once

#include <array>

namespace guardbar {

/// The model fit works on cells of half a module.
constexpr int kCellsPerModule = 2;

/// The spread of a point across the bars: a Gaussian, the disc of a defocused lens, or a blend of the two.
struct Blur {
  float sigma = 0.5F;  ///< Standard deviation, in modules. Thresholding fails from about 0.5.
  float disc = 0.5F;   ///< 0 for the Gaussian and 1 for the disc; above 1 it nears the box of motion blur.
};

/// A function of the distance from an edge, tabulated so that its values at successive cells lie side by
/// side.
class EdgeTable {
 public:
  static constexpr int kReach = 10;  ///< Cells on each side of the edge, beyond which it is constant.
  static constexpr int kPhases = 16;
  static constexpr int kPadding = 64;

  /// An edge at some position, in cells: `values[0]` belongs to cell `firstCell`. `kPadding` constant values
  /// lie before and after the `2 * kReach` that vary.
  struct Placed {
    int firstCell;
    const float* values;
  };
  [[nodiscard]] Placed at(float position) const {
    constexpr int kShift = 64;  // Makes the truncation a rounding down.
    const int fine = static_cast<int>((position + kShift) * kPhases + (kPhases - 1) / 2.0F);
    return {fine / kPhases - kShift - kReach, row(kPhases - 1 - fine % kPhases)};
  }

  /// Value j of row p is at `j - kReach + p / kPhases` cells from the edge.
  float* row(int phase) { return &values_[phase * kRowSize + kPadding]; }
  [[nodiscard]] const float* row(int phase) const { return &values_[phase * kRowSize + kPadding]; }

 private:
  static constexpr int kRowSize = 2 * (kReach + kPadding);
  std::array<float, kPhases * kRowSize> values_{};
};

/// The picture of one edge under a blur, and its derivatives. With G and D the integrals of a Gaussian and of
/// a disc, each of variance 1, the step at a distance x is
///
///   S(x) = G(z) + disc * (D(z) - G(z)),  where z = x / sigma,
///
/// so dS/dlog(sigma) = -x dS/dx, and dS/ddisc = D - G.
struct EdgeResponse {
  EdgeResponse();
  void assign(Blur blur);

  EdgeTable step;     ///< From 0 to 1.
  EdgeTable slope;    ///< Per cell.
  EdgeTable bySigma;  ///< Per unit of the logarithm of sigma.
  EdgeTable byDisc;
};

}  // namespace guardbar
