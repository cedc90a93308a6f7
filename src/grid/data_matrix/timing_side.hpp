#pragma once

#include "grid/find/examiner.hpp"

namespace guardbar {

/// A timing side of a Data Matrix, followed tooth by tooth from the end of a solid side. Only what alternates
/// along it counts, so a rule or a shadow beside it does not, however near.
class TimingSide {
 public:
  /// Where the first teeth are sought: so many pixels of the blob's level inside the solid side's end, on a
  /// line that leans inward by this slope.
  struct Start {
    float inset;
    float lean;
  };

  /// It leads from the `end` of one solid side, about as the other runs from their `vertex` to `otherEnd`.
  TimingSide(Point vertex, Point end, Point otherEnd);

  /// Measures the first teeth, from the first start that has any. Returns false if none has.
  bool begin(const Blob& blob, std::span<const Start> starts, Examiner& examiner);
  /// After `begin`. `depth` is the module across this side, in pixels.
  void follow(float depth, bool inverted, Examiner& examiner);

  /// In pixels along the side, at its start.
  [[nodiscard]] float module() const { return module_; }
  /// From the solid side's outer edge to the middle of its modules.
  [[nodiscard]] Point toMiddle() const { return unit(span_) * firstMiddle_; }

  /// How many teeth it has places for. The last few may lie beyond the symbol.
  [[nodiscard]] int teeth() const { return teeth_.size(); }
  [[nodiscard]] Point middleOf(int tooth) const { return teeth_[tooth].middle; }
  /// The middle of the light module that follows so many teeth, which are at least two.
  [[nodiscard]] Point after(int count) const {
    return middleOf(count - 1) * 1.5F - middleOf(count - 2) * 0.5F;
  }
  /// How many of the first `count` were seen, and not only expected.
  [[nodiscard]] int seenOf(int count) const { return teeth_[count - 1].seen; }

 private:
  struct Tooth {
    Point middle;
    int seen;  ///< Up to this one.
  };

  bool beginAt(const Blob& blob, Start start, Examiner& examiner);

  Point start_;
  Point span_;
  Point inward_;
  float longest_;
  Point heading_;
  float module_ = 0;
  float firstMiddle_ = 0;
  FixedVector<Tooth, kMaxGridSide / 2> teeth_;
};

}  // namespace guardbar
