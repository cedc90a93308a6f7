#include "linear/search/piece_ends.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Beyond an end: the modules left for error, and the samples after them that must be blank.
constexpr float kBlankMargin = 0.8F;
constexpr int kBlankSamples = 8;
constexpr float kModulesPerBlankSample = 0.42F;
/// The share of the contrast that is no blank, and the modules around the end that give the contrast.
constexpr float kInkBeyondEnd = 0.5F;
constexpr float kContrastReach = 6;
/// Where that is tested, as shares of the last bar's height. Nearer its ends lie bearer bars and print.
constexpr std::array kHeightsOfBlank{0.33F, 0.5F, 0.67F};
/// The least height of one end, as a share of the other's.
constexpr float kLeastEndHeight = 0.25F;

}  // namespace

bool endsInBlanks(const Pyramid& pyramid, const Look& look, const Quad& corners) {
  // A scan that grazes the last bar's tip cannot follow it, and so cannot look beside it.
  const auto [lower, taller] =
      std::minmax({lengthOf(corners[3] - corners[0]), lengthOf(corners[2] - corners[1])});
  if (lower < kLeastEndHeight * taller) return false;

  const Candidate& candidate = look.reading.candidate;
  const std::span<const float> gray = look.scan.profile.gray;
  const Point forward =
      look.scan.line.step * (candidate.end() > candidate.start() ? candidate.module : -candidate.module);
  for (const int side : {0, 1}) {
    const auto end = static_cast<int>(side == 0 ? candidate.start() : candidate.end());
    const auto reach = static_cast<int>(kContrastReach * candidate.module) + 1;
    const auto last = static_cast<int>(gray.size()) - 1;
    const auto [darkest, lightest] = std::minmax_element(&gray[std::clamp(end - reach, 0, last)],
                                                         &gray[std::clamp(end + reach, 0, last)] + 1);
    const Point down = corners[3 - side] - corners[side];
    const Point across = turned(unit(down));
    const Point outward = across * (dot(across, forward) * (side == 0 ? -1.0F : 1.0F));
    for (const float height : kHeightsOfBlank) {
      const Point from = corners[side] + down * height + outward * (kBlankMargin + 2 * candidate.blur);
      const Line beyond =
          clip({from, outward * kModulesPerBlankSample, kBlankSamples}, pyramid.level(0)).line;
      std::array<float, kBlankSamples> levels{};
      sampleLine(pyramid, beyond, {}, levels.data());
      for (int i = 0; i < beyond.count; ++i) {
        const float ink = candidate.inverted ? levels[i] - *darkest : *lightest - levels[i];
        if (ink > kInkBeyondEnd * (*lightest - *darkest)) return false;
      }
    }
  }
  return true;
}

}  // namespace guardbar
