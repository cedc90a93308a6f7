#pragma once

#include "guardbar/fixed_vector.hpp"
#include "image/geometry.hpp"

namespace guardbar {

/// Where symbols with a failed check were seen clearly. A poorer look at the same bars must not find them
/// valid by misreading a character.
class Misprints {
 public:
  /// Forgets those that were last seen this many images ago.
  void age(int lifeInImages) {
    for (int i = places_.size() - 1; i >= 0; --i) {
      if (++places_[i].age >= lifeInImages) places_.erase(i);
    }
  }

  void add(Point from, Point to) {
    if (places_.full()) places_.erase(0);
    places_.push({(from + to) * 0.5F, lengthOf(to - from) / 2, 0});
  }

  [[nodiscard]] bool isNear(Point point) const {
    for (const Place& place : places_) {
      if (lengthOf(point - place.centre) < place.radius) return true;
    }
    return false;
  }

 private:
  struct Place {
    Point centre;
    float radius = 0;
    int age = 0;
  };

  FixedVector<Place, 32> places_;
};

}  // namespace guardbar
