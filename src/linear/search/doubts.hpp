#pragma once

#include "guardbar/fixed_vector.hpp"
#include "image/move.hpp"

namespace guardbar {

/// Places where one look showed that bars must not be reported. Of many poorer looks, one would miss that.
class Doubts {
 public:
  /// Forgets those that were last seen this many images ago, and moves the rest with the view.
  void age(int lifeInImages, const Move& motion) {
    for (int i = places_.size() - 1; i >= 0; --i) {
      places_[i].centre = motion.of(places_[i].centre);
      if (++places_[i].age >= lifeInImages) places_.erase(i);
    }
  }

  /// Covers `reach` times the way from the middle of the bars to their ends.
  void add(Point from, Point to, float reach) {
    if (places_.full()) places_.erase(0);
    places_.push({(from + to) * 0.5F, reach * lengthOf(to - from) / 2, 0});
  }

  [[nodiscard]] bool isNear(const Point& point) const {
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
