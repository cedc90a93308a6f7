#include "linear/search/still_search.hpp"

#include <algorithm>

#include "linear/locate/slivers.hpp"

namespace guardbar {
namespace {

constexpr float kWorkForSlivers = 2'000;
/// What each code that is read adds to the allowance, so that a sheet of labels reads whole.
constexpr float kWorkPerBarcode = 4'000;
/// Once a code is read, regions with less than this share of the strongest one's strength are passed over.
constexpr float kLeastStrength = 0.015F;
/// While nothing is read, this many regions are read even if they look only a little like bars.
constexpr int kDoubtfulRegions = 5;
/// Bands whose lines agree better than this are bars, and their target is worth every attempt.
constexpr float kAgreementWorthSearch = 0.75F;
constexpr int kManyElements = 30;
/// The sine of the angle from which a sliver is a slanted cut through bars that were tried already.
constexpr float kLeastCrossing = 0.1F;
constexpr float kClearlyLonger = 1.1F;

}  // namespace

std::span<const Barcode> StillSearch::run(Work& work, Observer observer, void* context) {
  observer_ = observer;
  context_ = context;
  barcodes_.clear();
  targets_.clear();

  int numbered = 0;
  const std::span<const Region> regions = searcher_.regions();
  for (const Region& region : regions) {
    if (work.exhausted() || (!barcodes_.empty() && region.strength < kLeastStrength * regions[0].strength))
      break;
    if (isRead(region)) continue;
    const std::optional<Strip> strip = searcher_.probe(region, work);
    const auto repeats = [&strip](const Target& target) { return repeatsStrip(*strip, target.strip); };
    if (!strip || isRead(*strip) || std::any_of(targets_.begin(), targets_.end(), repeats)) continue;
    const bool isLikely = looksOf(*strip) >= (barcodes_.empty() ? Looks::Likely : Looks::Plain);
    if (!isLikely && (looksOf(*strip) == Looks::Unlike || &region - regions.data() >= kDoubtfulRegions))
      continue;
    if (targets_.full()) targets_.pop();
    targets_.push({{*strip, {}}, numbered++});
    if (isLikely) attempt(targets_.back(), kAttempts[0], work);
    if (isRead(region)) targets_.pop();
  }

  for (int round = 0; round < static_cast<int>(kAttempts.size()); ++round) {
    for (OpenTarget& target : targets_) {
      if (!work.exhausted() && target.attempts == round && deservesMore(target))
        attempt(target, kAttempts[round], work);
    }
  }
  if (barcodes_.empty()) readSlivers(numbered);
  return {barcodes_.begin(), barcodes_.end()};
}

void StillSearch::readSlivers(int numbered) {
  Work work(kWorkForSlivers);
  Slivers slivers;
  findSlivers(searcher_.gradientMap(), slivers);
  for (const Region& sliver : slivers) {
    if (work.exhausted()) break;
    const auto isCrossed = [&sliver](const Target& target) {
      return target.agreement > kAgreementWorthSearch && contains(target.strip.corners(), sliver.centre) &&
             std::abs(cross(target.strip.axis, sliver.axis)) > kLeastCrossing;
    };
    if (isRead(sliver) || std::any_of(targets_.begin(), targets_.end(), isCrossed)) continue;
    const std::optional<Strip> strip = searcher_.probe(sliver, work);
    if (!strip || strip->elements < kManyElements) continue;
    OpenTarget target{{*strip, {}}, numbered++};
    attempt(target, {{0, 0.5F}, Effort::Edges}, work);
  }
}

bool StillSearch::isRead(const Region& region) const {
  return std::any_of(barcodes_.begin(), barcodes_.end(),
                     [&region](const Barcode& barcode) { return isPartOf(region, barcode.corners); });
}

bool StillSearch::deservesMore(const OpenTarget& target) const {
  if (target.closed || isRead(target.strip)) return false;
  // The first three bands lie apart, so one of them misses what spoils the others.
  const bool isBars = (target.attempts < 3 || target.agreement > kAgreementWorthSearch) &&
                      (looksOf(target.strip) >= Looks::Likely || target.strip.elements >= kManyElements);
  return target.promising ||
         (barcodes_.empty() && (target.attempts == 0 || (isBars && !mayBePrint(target.strip))));
}

void StillSearch::attempt(OpenTarget& target, Attempt attempt, Work& work) {
  const Look look = searcher_.look(target, attempt, nullptr, work);
  if (observer_ != nullptr) observer_(context_, target.number, look, searcher_);
  target.closed = look.barcode || isMisprint(look.reading);
  if (!look.barcode) return;
  const int known = barcodes_.size();
  report(*look.barcode);
  if (barcodes_.size() > known) work.grant(kWorkPerBarcode);
}

/// A scratch or a glare along the code may part it in two; and a longer reading of the same bars wins.
void StillSearch::report(const Barcode& barcode) {
  const auto lengthAcross = [](const Barcode& code) { return lengthOf(code.corners[1] - code.corners[0]); };
  for (Barcode& known : barcodes_) {
    if (known.format == barcode.format && known.text == barcode.text &&
        joinOutlines(known.corners, barcode.corners)) {
      if (known.addOn.empty()) known.addOn = barcode.addOn;
      return;
    }
    if (contains(known.corners, centreOf(barcode.corners)) ||
        contains(barcode.corners, centreOf(known.corners))) {
      if (lengthAcross(barcode) > kClearlyLonger * lengthAcross(known)) known = barcode;
      return;
    }
  }
  barcodes_.push(barcode);
}

}  // namespace guardbar
