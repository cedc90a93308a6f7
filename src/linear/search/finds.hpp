#pragma once

#include "base/list.hpp"
#include "guardbar/barcode.hpp"
#include "image/pyramid.hpp"
#include "linear/profile/profiler.hpp"

namespace guardbar {

/// The codes that a search has read so far, each once, and the parts of the image that they cover.
class Finds {
 public:
  /// Call before each search. Returns false when out of memory.
  [[nodiscard]] bool clear();

  /// Returns whether it is a new code: neither more of a known one, nor another reading of the same bars.
  bool add(const Pyramid& pyramid, Barcode barcode);

  /// The outline that a point lies in or close to, if any.
  [[nodiscard]] const Quad* at(Point point) const;

  /// Whether a region holds a code, or lies in one. What else it holds is left to `RowSearch`.
  [[nodiscard]] bool touches(const Region& region) const;

  /// Shortens a strip to the stretch around `kept` in which no code lies.
  void trim(Strip& strip, Point kept) const;

  [[nodiscard]] std::span<const Barcode> codes() const { return codes_.view(); }
  [[nodiscard]] bool empty() const { return codes_.empty(); }
  /// Whether a code was lost for want of memory.
  [[nodiscard]] bool overflowed() const { return overflowed_; }

 private:
  /// A code's outline with its add-on, and a circle around it that rules most places out at little cost.
  struct Cover {
    Quad outline;
    Point centre;
    float radius = 0;

    [[nodiscard]] bool isNear(Point point, float reach) const {
      return dot(point - centre, point - centre) < square(radius + reach);
    }
  };
  static Cover coverOf(const Barcode& barcode);

  List<Barcode> codes_;
  List<Cover> covers_;
  bool overflowed_ = false;
};

}  // namespace guardbar
