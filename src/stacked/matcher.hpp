#pragma once

#include "base/work.hpp"
#include "stacked/templates.hpp"

namespace guardbar::pdf417 {

/// The codeword whose picture is most like a window.
struct Match {
  int cluster = 0;
  int value = 0;
  float misfit = 1;    ///< The share of the window's variance that it leaves unexplained.
  float evidence = 0;  ///< About the natural logarithm of its odds against the next best.
};

/// The values of one cluster that a cell may hold.
struct Choice {
  int cluster = 0;
  int first = 0;
  int count = kValues;
};

/// Compares windows with the picture of every codeword, by normalised correlation. That needs no edges and no
/// threshold, and is blind to the light and the contrast.
class Matcher {
 public:
  /// Draws the pictures anew, unless those that it has are near enough.
  void focus(Optics optics, Work& work);

  /// `window` is normalised.
  Match match(const Window& window, Choice choice, Work& work);
  Match matchAnyCluster(const Window& window, Work& work);

  [[nodiscard]] const PatternTable& patterns() const { return table_; }
  Templates& templates() { return templates_; }

 private:
  /// A picture's dot product with the window is a sum over its edges, and so the sum of two entries: one for
  /// modules 1 to 8, and one for modules 8 to 15.
  using Half = std::array<float, 256>;

  void project(const Window& window);
  [[nodiscard]] Match search(Choice choice) const;

  PatternTable table_;
  Templates templates_;
  bool hasLengths_ = false;
  std::array<std::array<float, kValues>, kClusters>
      inverseLengths_{};  ///< Of the pictures, as `normalise` gives them.
  Half left_{};
  Half right_{};
};

}  // namespace guardbar::pdf417
