#pragma once

#include "guardbar/fixed_vector.hpp"
#include "stacked/scene.hpp"

namespace guardbar::pdf417 {

/// The edges along one line of the image, for the symbols that have no wide guard to be found by.
class ScanLine {
 public:
  static constexpr int kMostSamples = 1'024;

  /// Samples `reach` pixels each way from `centre`, `step` pixels apart, or farther if those would be too
  /// many.
  void scan(const Scene& scene, Point centre, Point direction, float reach, float step);

  /// Takes the same edges from the other end.
  void reverse();

  [[nodiscard]] int size() const { return edges_.size(); }
  /// In pixels from the centre. The first and the last stand for the line's ends.
  float operator[](int edge) const { return edges_[edge]; }
  /// The first edge that leads into ink, but for the line's end. Every other one after it does too.
  [[nodiscard]] int firstIntoInk(bool isInverted) const { return beginsDark_ == isInverted ? 1 : 2; }
  [[nodiscard]] Point at(float pixels) const { return centre_ + direction_ * pixels; }
  [[nodiscard]] Point direction() const { return direction_; }

 private:
  Point centre_;
  Point direction_;
  bool beginsDark_ = false;
  FixedVector<float, kMostSamples / 2> edges_;
};

}  // namespace guardbar::pdf417
