#pragma once

#include <array>

#include "matrix/find/probe.hpp"

namespace guardbar {

/// A look at the middle of what may be an Aztec symbol, in square rings about its centre. Those of a bullseye
/// are even all round however blurred they are, and those of data are not.
class AztecCore {
 public:
  struct Size {
    Shape shape;
    float bits = 0;  ///< See `WordMatch`.
  };

  /// `plane` counts modules from the middle of the centre module.
  AztecCore(const Pyramid& pyramid, const Homography& plane, bool inverted, Work& work);

  /// Whether the inner rings are even enough to be a bullseye's.
  [[nodiscard]] bool isCalm() const;
  /// Whether it is compact, with blank paper around it.
  [[nodiscard]] bool isRune() const;
  /// How like a blurred core of one kind it is, up to about 1, among data with this standard deviation in
  /// gray levels.
  [[nodiscard]] float promise(bool isCompact, float deviation) const;
  /// What the mode message says, the likeliest first. It takes a fairly sharp picture.
  [[nodiscard]] FixedVector<Size, 4> sizes(Work& work) const;

 private:
  static constexpr int kRings = 9;
  static constexpr int kSide = 2 * kRings - 1;
  static constexpr int kStride = simd::roundUp(kSide);

  [[nodiscard]] float swing(int lastRing) const;
  [[nodiscard]] float unevenness(int firstRing, int lastRing) const;
  [[nodiscard]] bool looksCompact() const;

  std::array<float, kSide * kStride> darkness_;
  std::array<float, kRings> means_{};
  std::array<float, kRings> variances_{};
};

}  // namespace guardbar
