#include "stacked/patterns.hpp"

#include <algorithm>

namespace guardbar::pdf417 {
namespace {

// With widths w0 to w7, a pattern's cluster is (w0 - w2 + w4 - w6) mod 9. Within a cluster, values rise with
// the sums w1 + w2, w2 + w3, ... w6 + w7, compared in that order, and then with w0. So it is enough to list
// the patterns in that order, and to know which of them the standard uses.

constexpr int kElements = 8;
constexpr int kWidest = 6;
constexpr int kClusterModulus = 9;

/// A bit for each of the 3,488 patterns of the three clusters, lowest first: whether it is a codeword.
constexpr std::array<std::uint32_t, 109> kIsUsed{
    0xCFDFFFFF, 0xFFFFF1AF, 0xFFC8E7EF, 0xFEB3FFFF, 0xBFF377FF, 0xFFFF7FEF, 0xFE77FFBF, 0xF4FFFFFF,
    0xFFD7FFFF, 0xFFFF7BFF, 0xDBBFFFFF, 0xFEDFFFFF, 0xFFF7FDFF, 0xFBFFFFFF, 0xF7EEFFFF, 0x777FFFF7,
    0x4D6EDF5B, 0xFFFFFFCA, 0xFFFF8CF7, 0xFFFD77BF, 0xEFFFF7BF, 0xFFFFFFFE, 0xF9F7FFFF, 0xD6ABAD7F,
    0x23CBBABE, 0x76EADFFF, 0xFFC4F37D, 0xFED777B5, 0xF7F6FBD7, 0xFFFFFFFF, 0xDDAE7FFB, 0xFCBBD7DC,
    0xD5FDBAEF, 0x777FEBBF, 0xFFFFFFFF, 0xAEEB7FFF, 0xBEDFCDDF, 0xFFEFF6BF, 0xEF5FFFFF, 0xDFB6CEDB,
    0x62D32EED, 0xFDFFF028, 0xFFFFDBBF, 0xFDFFFEDF, 0xFFFFFFFF, 0x9FFBFFFF, 0xF6F7376B, 0x6F3BFF19,
    0xFAEFF37F, 0xFFFFDDFE, 0xFBFFFFFF, 0xDAFAF37F, 0xAFFDBAEF, 0xF2F72B6E, 0xDEDFC4E7, 0x7DEFAEF9,
    0xFFFFFEDF, 0x7B9FFFFF, 0xFD7FFF77, 0xEFEAEDF4, 0xFFFFF7BD, 0xFFAEFFFF, 0xDB7EE7DF, 0x56D6FBDF,
    0x3025B052, 0xF9FFF7E7, 0xFFFFFFFF, 0xDFFF7FFF, 0xDFAEF2FF, 0xF7BEDFD5, 0xFFFFEFFD, 0xDAFEFFFF,
    0xF3EFFB7B, 0x7F576FA7, 0xFFFFFDEF, 0xEFFFFFFF, 0x7FFBFB75, 0x7FFF6E77, 0xFF3BCF9F, 0xFFFFFFFF,
    0x7BFF7DDF, 0xF57BBBFF, 0x5B6F6EFF, 0x7E075FD5, 0xEEEB77C6, 0xFFFF9FFF, 0xDFFB5EDE, 0xFFDF7FFF,
    0xEF7FD7BD, 0xBFFFEEEB, 0xFBBDFFFF, 0x77FEFBFE, 0xFFFBFF77, 0x7FEFBD7F, 0x0017FFEF, 0xD7BB77FE,
    0xFF7FE00E, 0xE921101F, 0x2810C298, 0x04C4DB9E, 0xA6FEF000, 0xFFC0092E, 0x01DAEFAE, 0xDFFBFFBC,
    0xFFFFFFFE, 0x025B0147, 0xEFF81D7F, 0x3FFFFFFF, 0x0003F7F3};

using Patterns = std::array<std::array<std::uint16_t, kValues>, kClusters>;

class Enumeration {
 public:
  explicit Enumeration(Patterns& patterns) : patterns_(patterns) {}

  /// Tries each sum of widths `element` and `element + 1`. The sums so far leave the first of these between
  /// `least` and `most`, and `spent` is the total of the sums that alternate with this one and before it.
  void extend(int element, int least, int most, int spent, int spentByOthers) {
    if (element == kElements - 1) {
      for (int last = most; last >= least; --last) add(last);
      return;
    }
    // Alternate sums cover all but two elements, and every element needs a module.
    const int room = kModules - 2 - spent - (kElements - 2 - element) / 2 * 2;
    for (int sum = least + 1; sum <= std::min(most + kWidest, room); ++sum) {
      sums_[element] = sum;
      extend(element + 1, std::max(sum - most, 1), std::min(sum - least, kWidest), spentByOthers,
             spent + sum);
    }
  }

 private:
  void add(int lastWidth) {
    std::array<int, kElements> widths{};
    widths.back() = lastWidth;
    widths[0] = kModules - lastWidth;
    for (int i = kElements - 2; i > 0; --i) widths[0] -= widths[i] = sums_[i] - widths[i + 1];
    const int cluster =
        (widths[0] - widths[2] + widths[4] - widths[6] + 2 * kClusterModulus) % kClusterModulus;
    if (widths[0] < 1 || widths[0] > kWidest || cluster % kClusters != 0) return;
    const int index = listed_++;
    if ((kIsUsed[index / 32] >> index % 32 & 1) == 0) return;
    Pattern pattern = 0;
    for (int bar = kElements - 2; bar >= 0; bar -= 2)
      pattern = pattern << (widths[bar] + widths[bar + 1]) | ((1U << widths[bar]) - 1);
    patterns_[cluster / kClusters][counts_[cluster / kClusters]++] = static_cast<std::uint16_t>(pattern);
  }

  Patterns& patterns_;
  std::array<int, kElements> sums_{};
  std::array<int, kClusters> counts_{};
  int listed_ = 0;
};

}  // namespace

void PatternTable::fill() { Enumeration(patterns_).extend(1, 1, kWidest, 0, 0); }

}  // namespace guardbar::pdf417
