#pragma once

#include <array>

#include "grid/find/probe.hpp"

namespace guardbar {

/// A look at the middle of what may be an Aztec symbol, in square rings about its centre. Those of a bullseye
/// are even all round however blurred they are, and those of data are not.
class AztecCore {
 public:
  struct Size {
    Shape shape;
    float bits = 0;  ///< As in `WordMatch`, less what chance would give.
  };

  /// A mode message with this many bits leaves no doubt.
  static constexpr float kBitsOfSureSize = 20;

  /// `plane` counts modules from the middle of the centre module.
  AztecCore(const Pyramid& pyramid, const Homography& plane, bool inverted, Work& work);

  /// Whether it is compact, with blank paper around it.
  [[nodiscard]] bool isRune() const;
  /// How like a blurred core of one kind it is, up to about 1, among data with this standard deviation in
  /// gray levels.
  [[nodiscard]] float promise(bool isCompact, float deviation) const;
  /// What the mode message most likely says. It takes a fairly sharp picture.
  [[nodiscard]] Size size(Work& work) const;

 private:
  static constexpr int kRings = 9;
  static constexpr int kSide = 2 * kRings - 1;
  static constexpr int kStride = simd::roundUp(kSide);

  [[nodiscard]] float swing(int lastRing) const;
  [[nodiscard]] float unevenness(int firstRing, int lastRing) const;
  [[nodiscard]] Size sizeAs(bool isCompact, Work& work) const;

  std::array<float, kSide * kStride> darkness_;
  std::array<float, kRings> means_{};
  std::array<float, kRings> variances_{};
};

}  // namespace guardbar
