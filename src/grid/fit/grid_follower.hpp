#pragma once

#include "base/list.hpp"
#include "base/work.hpp"
#include "grid/fit/sheet.hpp"

namespace guardbar {

/// Bends a sheet onto a sharp symbol on a can or on creased paper. The edges between modules show how far
/// each part of the grid is off, up to whole modules; those are settled by working outward from the anchors.
class GridFollower {
 public:
  static constexpr int kWidestWindow = 8;
  /// Less follows sharper bends, and is led astray sooner by noise and blur.
  struct Suppleness {
    int window;  ///< The modules along a side of what is measured for one node.
    float near;  ///< In modules: the distance at which a node has a quarter of its say in another's shift.
  };

  /// Returns how well the edges fell between the modules: about 0.3 for a sharp grid, and 0 for none.
  float follow(const Pyramid& pyramid, std::span<const Anchor> anchors, Suppleness suppleness, Sheet& sheet,
               Work& work);

 private:
  /// The shift near a node, to first order.
  struct Bend {
    Point shift;
    Point perU;
    Point perV;
  };
  struct Offset {
    Point error;  ///< How far the samples lie past the modules' centres.
    float lock;
    float energy;
  };

  [[nodiscard]] Bend predict(const Sheet& sheet, int x, int y) const;
  [[nodiscard]] Offset measure(const LevelSampler& sampler, const Sheet& sheet, Point node,
                               const Bend& bend) const;

  Suppleness suppleness_{};

  List<Anchor> shifts_;  ///< The anchors, each with its shift in place of its point in the image.
  List<float> trust_;    ///< For each node, from 0 while it is not placed to 1.
  List<int> waves_;      ///< For each node, its distance from the anchors.
};

}  // namespace guardbar
