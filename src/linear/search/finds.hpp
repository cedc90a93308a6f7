#pragma once

#include "family/board.hpp"
#include "linear/profile/profiler.hpp"

namespace guardbar {

/// The board's codes, as the search for bars needs them. Use it while that family is at work.
class Finds {
 public:
  explicit Finds(Board& board) : board_(board), codes_(board.codes) {}

  /// Returns whether it is a new code: neither more of a known one, nor another reading of the same bars.
  bool add(Barcode barcode);

  /// The outline of any family that a point lies in or close to, if there is one.
  [[nodiscard]] const Quad* at(const Point& point) const { return codes_.at(point, 1); }
  /// Whether a region holds a code of bars, or lies in one. What else it holds is left to `RowSearch`.
  [[nodiscard]] bool touches(const Region& region) const;
  /// Whether a point lies in a code of another family, whose modules only look like bars.
  [[nodiscard]] bool isForeign(const Point& point) const;
  /// Shortens a strip to the stretch around `kept` in which no code of bars lies.
  void trim(Strip& strip, Point kept) const;

  [[nodiscard]] bool empty() const { return codes_.countOf(board_.family) == 0; }

 private:
  /// As `Codes::anyNear`, for the codes of bars.
  template <typename Test>
  bool anyNear(const Quad& place, Test test) const {
    return !empty() && codes_.anyNear(Box::around(place).grown(1), [&](int index) {
      return codes_.entry(index).family == board_.family && test(index);
    });
  }

  Board& board_;
  Codes& codes_;
};

}  // namespace guardbar
