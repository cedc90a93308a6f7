#include "read/character_match.hpp"

#include <algorithm>
#include <array>

#include "image/geometry.hpp"

namespace guardbar {
namespace {

/// The mean squared error of a distance beyond which bars are no character.
constexpr float kWorstError = 0.2F;
/// A module may differ from that of the last characters by this factor, as on a crease or the side of a can.
constexpr float kModuleChange = 1.36F;
/// The weight of a change in ink spread. Only this tells a retail 1 from a 7, and a 2 from an 8.
constexpr float kSpreadWeight = 2.5F;

using Widths = std::array<float, kMaxElements>;

struct Measured {
  const float* widths;
  int elements;
  float total;
  float firstSign;  ///< 1 for a bar, -1 for a space.
  const Print& print;
};

void consider(const Measured& measured, const Widths& ideal, int value, CharacterMatch& best) {
  const int count = measured.elements;
  float modules = 0;
  for (int i = 0; i < count; ++i) modules += ideal[i];
  const float surplus = count % 2 == 0 ? 0 : measured.firstSign * measured.print.spread;
  const float module = measured.total / (modules + surplus);
  const float perModule = 1 / module;
  float error = 0;
  float spread = 0;
  float previous = 0;
  float sign = measured.firstSign;
  for (int i = 0; i < count; ++i, sign = -sign) {
    const float excess = measured.widths[i] * perModule - ideal[i];
    if (i > 0) error += square(excess + previous);
    spread += sign * excess;
    previous = excess;
  }
  spread /= static_cast<float>(count);
  error += (measured.print.module > 0 ? kSpreadWeight : kSpreadWeight / 4) *
           square(spread - measured.print.spread);
  if (error < best.error) {
    best = {value, error, best.error, {module, spread, measured.print.wideRatio}, modules};
  } else {
    best.rivalError = std::min(best.rivalError, error);
  }
}

/// For alphabets with a rule in place of a list: the rounded distances fix every width once the first is
/// chosen.
void matchByRule(const Alphabet& alphabet, const Measured& measured, CharacterMatch& best) {
  const float perModule = static_cast<float>(alphabet.modules) / measured.total;
  const auto nearest =
      static_cast<int>(measured.widths[0] * perModule - measured.firstSign * measured.print.spread);
  float doubt = 0;
  for (const int first : {nearest, nearest + 1}) {
    Widths ideal{};
    Pattern pattern = 0;
    int modules = 0;
    int width = first;
    for (int i = 0; i < alphabet.elements && width >= 1 && width <= 9; ++i) {
      ideal[i] = static_cast<float>(width);
      pattern = pattern << 4 | width;
      modules += width;
      if (i + 1 == alphabet.elements) {
        const int value = modules == alphabet.modules ? alphabet.valueOf(pattern) : -1;
        if (value >= 0) consider(measured, ideal, value, best);
        if (value >= 0 && best.value == value) best.ruledPattern = pattern;
        break;
      }
      const float distance = (measured.widths[i] + measured.widths[i + 1]) * perModule;
      const auto rounded = static_cast<int>(std::floor(distance + 0.5F));
      doubt = std::max(doubt, std::abs(distance - static_cast<float>(rounded)));
      width = rounded - width;
    }
  }
  // A rival rounds at least two distances the other way.
  best.rivalError = std::min(best.rivalError, best.error + 2 * (1 - 2 * doubt));
}

Widths widthsOf(const Symbology& symbology, const Alphabet& alphabet, int value, float wideRatio) {
  Widths ideal{};
  for (int i = 0; i < alphabet.elements; ++i) {
    ideal[i] = widthOf(symbology, alphabet.patterns[value], alphabet.elements, i, wideRatio);
  }
  return ideal;
}

/// The ratio of wide to narrow elements, taking those above the middle of their range as wide.
float wideRatioOf(const Measured& measured) {
  const float spread = measured.print.spread * measured.print.module;
  Widths widths{};
  float sign = measured.firstSign;
  for (int i = 0; i < measured.elements; ++i, sign = -sign) widths[i] = measured.widths[i] - sign * spread;
  const auto [narrowest, widest] = std::minmax_element(widths.begin(), widths.begin() + measured.elements);
  if (*widest < 1.6F * *narrowest) return measured.print.wideRatio;
  std::array<float, 2> sums{};
  std::array<float, 2> counts{};
  for (int i = 0; i < measured.elements; ++i) {
    const int wide = 2 * widths[i] > *narrowest + *widest ? 1 : 0;
    sums[wide] += widths[i];
    counts[wide] += 1;
  }
  return std::clamp(sums[1] * counts[0] / (sums[0] * counts[1] + 1e-9F), 1.9F, 3.3F);
}

}  // namespace

CharacterMatch matchCharacter(const Symbology& symbology, const Alphabet& alphabet, const float* widths,
                              bool startsWithBar, const Print& print) {
  Print assumed = print;
  Measured measured{widths, alphabet.elements, 0, startsWithBar ? 1.0F : -1.0F, assumed};
  for (int i = 0; i < alphabet.elements; ++i) measured.total += widths[i];
  if (symbology.twoWidths) assumed.wideRatio = wideRatioOf(measured);

  const auto isOffScale = [&](float module, float factor) {
    return print.module > 0 && (module > print.module * factor || module * factor < print.module);
  };
  CharacterMatch best;
  if (alphabet.elements < 3 && symbology.quietZone == 0) {
    // The outer bars of a symbol with no quiet zone may run into anything.
    return {0, 0, 1e9F, print, static_cast<float>(alphabet.elements)};
  }
  if (alphabet.valueOf != nullptr) {
    matchByRule(alphabet, measured, best);
  } else {
    for (int value = 0; value < static_cast<int>(alphabet.patterns.size()); ++value) {
      consider(measured, widthsOf(symbology, alphabet, value, assumed.wideRatio), value, best);
      if (value == 0 && isOffScale(best.print.module, 1.25F * kModuleChange)) return {};
    }
  }
  if (best.error > kWorstError * static_cast<float>(alphabet.elements)) return {};
  return isOffScale(best.print.module, kModuleChange) ? CharacterMatch{} : best;
}

}  // namespace guardbar
