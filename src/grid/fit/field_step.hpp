#pragma once

#include "grid/fit/sheet.hpp"
#include "numeric/regression.hpp"

namespace guardbar {

/// One Gauss-Newton step on two fields a and b of a sheet, such as its two shifts. Each sample gives an
/// equation
///   a * first + b * second = error,
/// and these are summed tile by tile, so the cost of the step hardly depends on its freedom.
class FieldStep {
 public:
  /// In place of a polynomial's degree: each node follows the tiles around it.
  static constexpr int kLocal = 4;

  /// The weighted sums of one tile. Each lane holds those of one of a module's samples.
  struct Sums {
    simd::F32 firstSquared{};
    simd::F32 product{};
    simd::F32 secondSquared{};
    simd::F32 firstByError{};
    simd::F32 secondByError{};

    void add(simd::F32 first, simd::F32 second, simd::F32 error, simd::F32 weight) {
      firstSquared += weight * first * first;
      product += weight * first * second;
      secondSquared += weight * second * second;
      firstByError += weight * first * error;
      secondByError += weight * second * error;
    }
  };

  /// Returns false when out of memory.
  [[nodiscard]] bool reserve(const Sheet& sheet);
  void setTile(int tile, const Sums& sums);

  /// The step's a and b for each node, as polynomials of a degree from 0 to 3, or `kLocal`. Null when the
  /// sums do not determine it.
  const Point* solve(const Sheet& sheet, int degree);

 private:
  struct Tile {
    float firstSquared;
    float product;
    float secondSquared;
    Point byError;
  };

  bool solvePolynomial(const Sheet& sheet, int degree, Point mean);
  void solveLocally(const Sheet& sheet, Point mean);

  Buffer<Tile> tiles_;
  Buffer<Point> steps_;
  Regression fit_;
};

}  // namespace guardbar
