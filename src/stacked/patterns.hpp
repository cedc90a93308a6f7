#pragma once

#include <array>
#include <cstdint>

namespace guardbar::pdf417 {

/// Modules in a codeword: four bars and four spaces, beginning with a bar.
constexpr int kModules = 17;
constexpr int kValues = 929;
/// Row r draws its codewords from set r % 3, which the standard calls cluster 0, 3 or 6.
constexpr int kClusters = 3;

/// Bit n is set when module n, counted from the left, is ink.
using Pattern = std::uint32_t;

/// Widths 8 1 1 1 1 1 1 3.
constexpr Pattern kStartPattern = 0b0'0010'1010'1111'1111;
/// Widths 7 1 1 3 1 1 1 2. Its last bar follows, where a codeword has the first bar of the next.
constexpr Pattern kStopPattern = 0b0'0101'0001'0111'1111;

/// Whether a module from -1 to 17 is ink. A space comes before every pattern, and a bar after it.
constexpr bool isInk(Pattern pattern, int module) {
  return module >= 0 && ((pattern | 1U << kModules) >> module & 1) != 0;
}

/// The bars and spaces of every codeword (ISO/IEC 15438).
class PatternTable {
 public:
  /// Must come first. It takes a few milliseconds, so it waits for the first picture that needs it.
  void fill();

  [[nodiscard]] Pattern at(int cluster, int value) const { return patterns_[cluster][value]; }

 private:
  std::array<std::array<std::uint16_t, kValues>, kClusters> patterns_{};  ///< The last module is never ink.
};

}  // namespace guardbar::pdf417
