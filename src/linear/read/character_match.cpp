#include "linear/read/character_match.hpp"

#include <algorithm>
#include <array>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar {
namespace {

using namespace simd;

/// The mean squared error of a distance beyond which bars are no character.
constexpr float kWorstError = 0.2F;
/// A module may differ from that of the last characters by this factor, as on a crease or the side of a can.
constexpr float kModuleChange = 1.36F;
/// The characters of one alphabet differ in width by no more than this factor.
constexpr float kWidthsOfAlphabet = 1.25F;
/// The weight of a change in ink spread. Only this tells a retail 1 from a 7, and a 2 from an 8.
constexpr float kSpreadWeight = 2.5F;

/// Rivals with a larger error than this are all alike, so most are given up after a few elements.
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

/// Compares the widths with the first four of `patterns`, a lane each, whose values count up from
/// `firstValue`. With x_i the excess of element i over its pattern, in modules, and s the mean of x_i signed
/// by colour,
///
///   error = sum (x_i + x_i+1)^2 + weight * (s - the spread so far)^2
void consider(const Measured& measured, std::span<const Pattern> patterns, int firstValue,
              CharacterMatch& best) {
  const int lanes = std::min(static_cast<int>(patterns.size()), 4);
  const auto first = bitsAs<U32>(U64{patterns[0], patterns[std::min(1, lanes - 1)]});
  const auto second = bitsAs<U32>(U64{patterns[std::min(2, lanes - 1)], patterns[lanes - 1]});
  U32 digits = __builtin_shufflevector(first, second, 0, 2, 4, 6);
  const U32 earlierDigits = __builtin_shufflevector(first, second, 1, 3, 5, 7);
  constexpr int kDigitsInLane = 8;

  // Adds the digits in pairs, and the multiplication gathers those sums in one byte.
  constexpr std::uint32_t kOdd = 0x0F0F0F0F;
  const U32 pairs =
      (digits & kOdd) + (digits >> 4 & kOdd) + (earlierDigits & kOdd) + (earlierDigits >> 4 & kOdd);
  const auto count = static_cast<float>(measured.elements);
  const F32 modules =
      count + (toFloat(bitsAs<I32>(pairs * 0x01010101 >> 24)) - count) * measured.widthPerDigit;
  const float surplus = measured.elements % 2 == 0 ? 0 : measured.firstSign * measured.print.spread;
  const F32 perModule = (modules + surplus) * measured.perTotal;

  const auto nextExcess = [&](int element) {
    const F32 ideal = 1 + (toFloat(bitsAs<I32>(digits & 0xF)) - 1) * measured.widthPerDigit;
    digits >>= 4;
    return measured.widths[element] * perModule - ideal;
  };
  F32 previous = nextExcess(measured.elements - 1);
  F32 spread = previous;
  F32 error{};
  const auto contenders = [&] { return topBits(bitsAs<U8>(error < best.rivalError)); };
  for (int done = 1; done < measured.elements; ++done) {
    if (done % 4 == 0 && contenders() == 0) return;
    if (done == kDigitsInLane) digits = earlierDigits;
    const F32 excess = nextExcess(measured.elements - 1 - done);
    error += (excess + previous) * (excess + previous);
    spread = excess - spread;
    previous = excess;
  }
  spread *= measured.firstSign / count;
  const F32 change = spread - measured.print.spread;
  error += (measured.print.module > 0 ? kSpreadWeight : kSpreadWeight / 4) * change * change;
  if (contenders() == 0) return;

  for (int lane = 0; lane < lanes; ++lane) {
    best.rivalError = std::min(best.rivalError, std::max(best.error, error[lane]));
    if (error[lane] >= best.error) continue;
    best = {firstValue + lane, error[lane],
            best.rivalError,   {1 / perModule[lane], spread[lane], measured.print.wideRatio},
            modules[lane],     patterns[lane]};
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
  if (value >= 0) consider(measured, {&pattern, 1}, value, best);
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

/// For an alphabet whose patterns all have as many elements.
CharacterMatch matchAlike(const Symbology& symbology, const Alphabet& alphabet, const float* widths,
                          bool startsWithBar, const Print& print) {
  Print assumed = print;
  float total = kTiny;
  for (int i = 0; i < alphabet.elements; ++i) total += widths[i];
  Measured measured{widths, alphabet.elements, 1 / total, 1, startsWithBar ? 1.0F : -1.0F, assumed};
  if (symbology.twoWidths) {
    assumed.wideRatio = wideRatioOf(measured);
    measured.widthPerDigit = assumed.wideRatio - 1;
  }

  CharacterMatch best;
  if (alphabet.elements < 3 && !symbology.hasQuietZones()) {
    // The outer bars of a symbol with no quiet zone may run into anything.
    return {0, 0, kHuge, print, static_cast<float>(alphabet.elements), alphabet.patterns[0]};
  }
  const auto isOffScale = [&](float module, float factor) {
    return print.module > 0 && (module > print.module * factor || module * factor < print.module);
  };
  const float modules = static_cast<float>(alphabet.elements) +
                        static_cast<float>(alphabet.width() - alphabet.elements) * measured.widthPerDigit;
  if (isOffScale(total / modules, kWidthsOfAlphabet * kModuleChange)) return {};

  if (alphabet.valueOf != nullptr) matchByRule(alphabet, measured, best);
  if (alphabet.patterns.size() > 1) best.rivalError = kFarRival * square(measured.widthPerDigit);
  for (std::size_t value = 0; value < alphabet.patterns.size(); value += 4)
    consider(measured, alphabet.patterns.subspan(value), static_cast<int>(value), best);
  if (best.error > kWorstError * static_cast<float>(alphabet.elements)) return {};
  return isOffScale(best.print.module, kModuleChange) ? CharacterMatch{} : best;
}

}  // namespace

CharacterMatch matchCharacter(const Symbology& symbology, const Alphabet& alphabet,
                              std::span<const float> widths, bool startsWithBar, const Print& print) {
  const auto available = static_cast<int>(widths.size());
  if (alphabet.fewestElements() == alphabet.elements) {
    return available < alphabet.elements
               ? CharacterMatch{}
               : matchAlike(symbology, alphabet, widths.data(), startsWithBar, print);
  }
  CharacterMatch best;
  const std::span<const Pattern> patterns = alphabet.patterns;
  for (std::size_t first = 0, end = 0; first < patterns.size(); first = end) {
    const int elements = elementsIn(patterns[first]);
    while (end < patterns.size() && elementsIn(patterns[end]) == elements) ++end;
    if (elements > available) continue;
    CharacterMatch match = matchAlike(symbology, {elements, patterns.subspan(first, end - first)},
                                      widths.data(), startsWithBar, print);
    if (!match.found()) continue;
    match.value += static_cast<int>(first);
    if (match.error < best.error) std::swap(match, best);
    best.rivalError = std::min(best.rivalError, match.error);
  }
  return best;
}

}  // namespace guardbar
