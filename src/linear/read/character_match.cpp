#include "linear/read/character_match.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// The mean squared error of a distance beyond which bars are no character.
constexpr float kWorstError = 0.2F;
/// A module may differ from that of the last characters by this factor, as on a crease or the side of a can.
constexpr float kModuleChange = 1.36F;
/// The characters of one alphabet differ in width by no more than this factor.
constexpr float kWidthsOfAlphabet = 1.25F;
/// The weight of a change in ink spread. Only this tells a retail 1 from a 7, and a 2 from an 8.
constexpr float kSpreadWeight = 2.5F;

/// Rivals with a larger error than this are all alike, so most are given up after an element or two.
constexpr float kFarRival = 3;

/// Of wide to narrow elements. The standards allow 2 to 3.
struct WideRatio {
  static constexpr float kLeast = 1.9F;
  static constexpr float kMost = 3.3F;
  /// Elements that differ less than this are all of one kind, and show no ratio.
  static constexpr float kLeastSeen = 1.6F;
};

using Widths = std::array<float, kMaxElements>;

struct Measured {
  const float* widths;
  int elements;
  float perTotal;
  float widthPerDigit;  ///< Modules for each unit by which a pattern's digit is above 1.
  float firstSign;      ///< 1 for a bar, -1 for a space.
  const Print& print;
};

void consider(const Measured& measured, Pattern pattern, int value, CharacterMatch& best) {
  const int count = measured.elements;
  // Adds the digits in pairs, and the multiplication gathers those sums in one byte.
  constexpr Pattern kOddDigits = 0x0F0F0F0F0F0F0F0F;
  const auto digits =
      static_cast<int>((((pattern & kOddDigits) + (pattern >> 4 & kOddDigits)) * 0x0101010101010101 >> 56));
  const float modules =
      static_cast<float>(count) + static_cast<float>(digits - count) * measured.widthPerDigit;
  const float surplus = count % 2 == 0 ? 0 : measured.firstSign * measured.print.spread;
  const float perModule = (modules + surplus) * measured.perTotal;
  float error = 0;
  float spread = 0;
  float previous = 0;
  for (int i = count - 1; i >= 0; --i, pattern >>= 4) {
    const float ideal = 1 + static_cast<float>(static_cast<int>(pattern & 0xF) - 1) * measured.widthPerDigit;
    const float excess = measured.widths[i] * perModule - ideal;
    if (i < count - 1) error += square(excess + previous);
    if (error >= best.rivalError) return;
    spread = excess - spread;
    previous = excess;
  }
  spread *= measured.firstSign / static_cast<float>(count);
  error += (measured.print.module > 0 ? kSpreadWeight : kSpreadWeight / 4) *
           square(spread - measured.print.spread);
  if (error < best.error) {
    best = {value,
            error,
            std::min(best.error, best.rivalError),
            {1 / perModule, spread, measured.print.wideRatio},
            modules};
  } else {
    best.rivalError = std::min(best.rivalError, error);
  }
}

/// The distances between like edges fix every width once the first is chosen.
void considerDistances(const Alphabet& alphabet, const Measured& measured,
                       const std::array<int, kMaxElements>& distances, int width, CharacterMatch& best) {
  Pattern pattern = 0;
  int modules = 0;
  for (int i = 0; i < alphabet.elements; width = distances[i++] - width) {
    if (width < 1 || width > kWidestElement) return;

    pattern = pattern << 4 | width;
    modules += width;
  }
  const int value = modules == alphabet.modules ? alphabet.valueOf(pattern) : -1;
  if (value < 0) return;
  consider(measured, pattern, value, best);
  if (best.value == value) best.ruledPattern = pattern;
}

/// For alphabets with a rule in place of a list: rounds the doubtful distances both ways.
void matchByRule(const Alphabet& alphabet, const Measured& measured, CharacterMatch& best) {
  const float perModule = static_cast<float>(alphabet.modules) * measured.perTotal;
  std::array<int, kMaxElements> nearest{};
  struct Doubt {
    int index;
    float fraction;
  };
  FixedVector<Doubt, 5> doubts;
  for (int i = 0; i + 1 < alphabet.elements; ++i) {
    const float distance = (measured.widths[i] + measured.widths[i + 1]) * perModule;
    nearest[i] = nearestInt(distance);
    doubts.insertSorted({i, distance - static_cast<float>(nearest[i])},
                        [](Doubt a, Doubt b) { return std::abs(a.fraction) > std::abs(b.fraction); });
  }
  const auto first =
      static_cast<int>(measured.widths[0] * perModule - measured.firstSign * measured.print.spread);
  for (int flips = 0; flips < 1 << (doubts.size() - 1); ++flips) {
    std::array<int, kMaxElements> distances = nearest;
    for (int i = 0; i < doubts.size(); ++i)
      distances[doubts[i].index] += (flips >> i & 1) * (doubts[i].fraction > 0 ? 1 : -1);
    for (const int width : {first, first + 1}) considerDistances(alphabet, measured, distances, width, best);
  }
  // Any rival that was not tried rounds the next distance, and one more, the other way.
  best.rivalError = std::min(best.rivalError, best.error + 2 * (1 - 2 * std::abs(doubts.back().fraction)));
}

/// The ratio of wide to narrow elements, taking those above the middle of their range as wide.
float wideRatioOf(const Measured& measured) {
  const float spread = measured.print.spread * measured.print.module;
  Widths widths{};
  float sign = measured.firstSign;
  for (int i = 0; i < measured.elements; ++i, sign = -sign) widths[i] = measured.widths[i] - sign * spread;
  const auto [narrowest, widest] = std::minmax_element(widths.begin(), widths.begin() + measured.elements);
  if (*widest < WideRatio::kLeastSeen * *narrowest) return measured.print.wideRatio;
  std::array<float, 2> sums{};
  std::array<float, 2> counts{};
  for (int i = 0; i < measured.elements; ++i) {
    const int wide = 2 * widths[i] > *narrowest + *widest ? 1 : 0;
    sums[wide] += widths[i];
    counts[wide] += 1;
  }
  return std::clamp(sums[1] * counts[0] / (sums[0] * counts[1] + kTiny), WideRatio::kLeast, WideRatio::kMost);
}

}  // namespace

CharacterMatch matchCharacter(const Symbology& symbology, const Alphabet& alphabet, const float* widths,
                              bool startsWithBar, const Print& print) {
  Print assumed = print;
  float total = kTiny;
  for (int i = 0; i < alphabet.elements; ++i) total += widths[i];
  Measured measured{widths, alphabet.elements, 1 / total, 1, startsWithBar ? 1.0F : -1.0F, assumed};
  if (symbology.twoWidths) {
    assumed.wideRatio = wideRatioOf(measured);
    measured.widthPerDigit = assumed.wideRatio - 1;
  }

  const auto isOffScale = [&](float module, float factor) {
    return print.module > 0 && (module > print.module * factor || module * factor < print.module);
  };
  CharacterMatch best;
  if (alphabet.elements < 3 && !symbology.hasQuietZones()) {
    // The outer bars of a symbol with no quiet zone may run into anything.
    return {0, 0, kHuge, print, static_cast<float>(alphabet.elements)};
  }
  if (alphabet.valueOf != nullptr) {
    matchByRule(alphabet, measured, best);
  } else {
    for (int value = 0; value < static_cast<int>(alphabet.patterns.size()); ++value) {
      consider(measured, alphabet.patterns[value], value, best);

      if (value == 0 && alphabet.patterns.size() > 1)
        best.rivalError = std::min(best.rivalError, kFarRival * square(measured.widthPerDigit));
      if (value == 0 && isOffScale(best.print.module, kWidthsOfAlphabet * kModuleChange)) return {};
    }
  }
  if (best.error > kWorstError * static_cast<float>(alphabet.elements)) return {};
  return isOffScale(best.print.module, kModuleChange) ? CharacterMatch{} : best;
}

}  // namespace guardbar
