#include "linear/search/searcher.hpp"

#include <algorithm>

#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// Bands whose lines agree less than this are print or texture, and get no model fit.
constexpr float kLeastAgreement = 0.8F;
constexpr float kLeastDoubtfulAgreement = 0.9F;
constexpr float kLeastNoisyAgreement = 0.58F;
constexpr int kFramesOfMisprint = 30;
/// In modules: the gap before an add-on, which the standard sets at 7 to 12.
constexpr float kLeastAddOnGap = 4;
constexpr float kMostAddOnGap = 14.9F;
constexpr float kAddOnModuleChange = 1.25F;
/// Beyond a symbol that could be a piece: the modules left for error, the samples that must be blank
/// after them, and the share of the contrast that is not.
constexpr float kBlankMargin = 0.8F;
constexpr int kBlankSamples = 8;
constexpr float kInkBeyondEnd = 0.5F;
/// Where that is tested, as shares of the last bar's height. Nearer its ends lie bearer bars and print.
constexpr std::array kHeightsOfBlank{0.33F, 0.5F, 0.67F};
/// The least height of one end of such a symbol, as a share of the other's.
constexpr float kLeastEndHeight = 0.25F;
/// As shares of a row's 50 modules: a place past the separator that even the lowest other row covers.
constexpr float kOtherRowDistance = 0.09F;
constexpr float kOtherRowBand = 0.04F;

}  // namespace

bool Searcher::start(const Pyramid& pyramid, Source source) {
  pyramid_ = &pyramid;
  source_ = source;
  rows_.clear();
  misprints_.age(source == Source::Video ? kFramesOfMisprint : 1);
  return reader_.reserve() && locator_.locate(pyramid);
}

const Reading& Searcher::read(Target& target, Attempt attempt, const Candidate* seed, Work& work) {
  scan_ = profiler_.scan(*pyramid_, target.strip, attempt.band, work);
  // Noise lowers the agreement of lines however near they are; print lowers the coherence more.
  const bool isNoisy =
      scan_.agreement > kLeastNoisyAgreement && target.strip.coherence > kLeastNoisyAgreement;
  const bool isBars = looksOf(target.strip) >= Looks::Likely ? scan_.agreement > kLeastAgreement || isNoisy
                                                             : scan_.agreement > kLeastDoubtfulAgreement;
  effort_ = isBars && !mayBePrint(target.strip) ? attempt.effort : Effort::Edges;
  reading_ = &reader_.read(scan_.profile, {effort_, source_, &target.tally, seed}, work);
  if (reader_.foundMisprint())
    misprints_.add(scan_.line.at(reading_->candidate.start()), scan_.line.at(reading_->candidate.end()));
  ++target.attempts;
  target.agreement = std::max(target.agreement, scan_.agreement);
  target.promising = target.promising || reader_.wasPromising();
  return *reading_;
}

std::optional<Barcode> Searcher::barcode(const Target& target, Work& work) {
  const Candidate& candidate = reading_->candidate;
  if (misprints_.isNear(scan_.line.at((candidate.start() + candidate.end()) / 2)) &&
      !isBeyondDoubt(candidate))
    return std::nullopt;
  Barcode barcode{reading_->interpretation.content,
                  profiler_.outline(*pyramid_, scan_, candidate.start(), candidate.end(), work)};
  if (reading_->interpretation.mayBePiece && !endsInBlanks(barcode.corners)) return std::nullopt;
  const Role role = candidate.symbology->role;
  if (isRow(*candidate.symbology)) {
    const std::optional<Barcode> whole = rows_.add(candidate, barcode.corners, options_);
    return whole ? whole : readOtherRow(target, barcode.corners, work);
  }
  if (role != Role::Retail || options_.addOns == AddOns::Ignore) return barcode;

  if (candidate.after.modules < kMostAddOnGap || options_.addOns == AddOns::Require) {
    const int last = candidate.values.size() - 1;
    const auto twoDigits = static_cast<float>(2 * candidate.alphabetOf(last - 1).width());
    const float module =
        (candidate.bounds[last] - candidate.bounds[last - 2]) / twoDigits * lengthOf(scan_.line.step);
    readAddOn(target, module, barcode, work);
  }
  if (options_.addOns == AddOns::Require && barcode.addOn.empty()) return std::nullopt;
  return barcode;
}

/// A slanted scan may leave the bars at their top, or meet a finger, and see a blank there. So this looks
/// beside them at other heights.
bool Searcher::endsInBlanks(const Quad& corners) const {
  // A scan that grazes the last bar's tip cannot follow it, and so cannot look beside it.
  const auto [lower, taller] =
      std::minmax({lengthOf(corners[3] - corners[0]), lengthOf(corners[2] - corners[1])});
  if (lower < kLeastEndHeight * taller) return false;

  const Candidate& candidate = reading_->candidate;
  const std::span<const float> gray = scan_.profile.gray;
  const Point forward =
      scan_.line.step * (candidate.end() > candidate.start() ? candidate.module : -candidate.module);
  for (const int side : {0, 1}) {
    const auto end = static_cast<int>(side == 0 ? candidate.start() : candidate.end());
    const auto reach = static_cast<int>(6 * candidate.module) + 1;
    const auto last = static_cast<int>(gray.size()) - 1;
    const auto [darkest, lightest] = std::minmax_element(&gray[std::clamp(end - reach, 0, last)],
                                                         &gray[std::clamp(end + reach, 0, last)] + 1);
    const Point down = corners[3 - side] - corners[side];
    const Point across = turned(unit(down));
    const Point outward = across * (dot(across, forward) * (side == 0 ? -1.0F : 1.0F));
    for (const float height : kHeightsOfBlank) {
      const Point from = corners[side] + down * height + outward * (kBlankMargin + 2 * candidate.blur);
      const Line beyond = clip({from, outward * 0.42F, kBlankSamples}, pyramid_->level(0)).line;
      std::array<float, kBlankSamples> levels{};
      sampleLine(*pyramid_, beyond, {}, levels.data());
      for (int i = 0; i < beyond.count; ++i) {
        const float ink = candidate.inverted ? levels[i] - *darkest : *lightest - levels[i];
        if (ink > kInkBeyondEnd * (*lightest - *darkest)) return false;
      }
    }
  }
  return true;
}

std::optional<Barcode> Searcher::readOtherRow(const Target& target, const Quad& row, Work& work) {
  Strip strip = target.strip;
  strip.length = lengthOf(row[1] - row[0]);
  strip.height = strip.length;
  strip.elementWidth = strip.length / kElementsOfStackedRow;
  for (const int side : {3, 0}) {
    const Point edge = (row[side] + row[side == 0 ? 1 : 2]) * 0.5F;
    strip.centre = edge + unit(edge - centreOf(row)) * (kOtherRowDistance * strip.length);
    const Scan scan = profiler_.scan(*pyramid_, strip, {0, kOtherRowBand}, work);
    if (scan.agreement < kLeastAgreement) continue;
    const Candidate& other = reader_.read(scan.profile, {effort_, source_}, work).candidate;
    if (!reading_->convincing() || !isRow(*other.symbology)) continue;
    const Quad corners = profiler_.outline(*pyramid_, scan, other.start(), other.end(), work);
    if (auto whole = rows_.add(other, corners, options_)) return whole;
  }
  return std::nullopt;
}

/// `module` is in pixels along the target's axis, at the symbol's end.
void Searcher::readAddOn(const Target& target, float module, Barcode& barcode, Work& work) {
  const Point top = barcode.corners[1];
  const Point bottom = barcode.corners[2];
  Strip strip = target.strip;
  strip.axis = strip.axis * (module < 0 ? -1.0F : 1.0F);
  strip.bars = unit(bottom - top + strip.bars * (module < 0 ? -1.0F : 1.0F));
  module = std::abs(module);
  strip.height = lengthOf(bottom - top);
  strip.length = AddOnLayout::kLongest * module;
  strip.elementWidth = AddOnLayout::kMeanElement * module;
  const Point end = (top + bottom) * 0.5F;
  strip.centre = end + strip.axis * (module * (AddOnLayout::kUsualGap + AddOnLayout::kLongest / 2));

  Tally tally;
  for (const Band band : {Band{0.05F, 0.4F}, Band{0.25F, 0.2F}, Band{-0.2F, 0.2F}}) {
    const Scan scan = profiler_.scan(*pyramid_, strip, band, work);
    const Effort effort = scan.agreement < kLeastAgreement ? Effort::Edges : Effort::Quick;
    const Reading& reading = reader_.read(scan.profile, {effort, source_, &tally, nullptr, true}, work);
    if (!reading.convincing()) {
      if (scan.agreement < kLeastAgreement) return;
      continue;
    }
    const Candidate& found = reading.candidate;
    const Point onEnd = end + strip.bars * (band.offset * strip.height);
    const float gap = dot(scan.line.at(found.start()) - onEnd, strip.axis) / module;
    const float scale = found.module * lengthOf(scan.line.step) / module;
    if (found.start() < found.end() && gap > kLeastAddOnGap && gap < kMostAddOnGap &&
        scale < kAddOnModuleChange && scale * kAddOnModuleChange > 1) {
      barcode.addOn.append(reading.interpretation.content.text.view());
      return;
    }
  }
}

}  // namespace guardbar
