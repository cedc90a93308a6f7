#include "linear/search/still_search.hpp"

#include <algorithm>

#include "linear/locate/slivers.hpp"
#include "linear/profile/row_tracer.hpp"
#include "linear/search/attempt_plan.hpp"

namespace guardbar {
namespace {

constexpr float kWorkForSlivers = 1'200;
constexpr Band kBandOfSliver{0, 0.5F};
/// For finding the rows within regions. More finds a code among more print, and slows pictures that have
/// none.
constexpr float kWorkForRows = 1'200;
/// What each code that is read adds to the allowances, so that a sheet of labels reads whole.
constexpr float kWorkPerBarcode = 4'000;
constexpr float kWorkForRowsPerBarcode = 500;
/// Once a code is read, a region with less than this share of the strongest one's strength must pass the
/// quick test for bars before it is probed.
constexpr float kWeakRegion = 0.015F;
/// This many regions are read even if they look only a little like bars.
constexpr int kDoubtfulRegions = 5;
/// While nothing is read, this many are searched for rows.
constexpr int kUnreadRegions = 6;
/// Bands whose lines agree better than this are bars.
constexpr float kAgreementOfBars = 0.75F;
constexpr int kManyElements = 30;
/// A strip that is this many times as high as a row within it may hold other rows.
constexpr float kRowsOfStack = 2;
/// A sliver shows nothing new of bars that were tried already when it cuts them at this sine of an angle, or
/// when they are this many pixels high.
constexpr float kLeastCrossing = 0.1F;
constexpr float kHighBars = 6 * kSliverHeight;

}  // namespace

void StillSearch::run(Work& work, Observer observer, void* context) {
  observer_ = observer;
  context_ = context;
  targets_.clear();
  numbered_ = 0;
  hasMisprint_ = false;
  forRows_ = Work(kWorkForRows);

  const std::span<const Region> regions = searcher_.regions();
  // A stack of codes may give no reading at all along its region's axis.
  FixedVector<Region, kUnreadRegions> unread;
  for (std::size_t rank = 0; rank < regions.size() && !work.exhausted(); ++rank) {
    const Region& region = regions[rank];
    const bool mayHoldRows = !finds_.touches(region) && lookAtRegion(region, rank < kDoubtfulRegions, work);
    if (finds_.touches(region) || (mayHoldRows && !finds_.empty())) {
      readRows(region, work);
    } else if (mayHoldRows) {
      unread.push(region);
    }
  }
  for (const Region& region : unread) readRows(region, work);
  readFragments(work);

  for (int round = 0; round < static_cast<int>(kAttempts.size()); ++round) {
    // Reading the rows of one target opens others.
    for (int i = 0; i < targets_.size() && !work.exhausted(); ++i) {
      OpenTarget& target = targets_[i];
      if (target.closed) continue;
      while (target.next <= round && !target.closed && !work.exhausted() && !finds_.touches(target.strip))
        advance(target, work);
      if (!finds_.touches(target.strip)) continue;
      target.closed = true;
      readRows(target.strip, work);
    }
  }
  readSlivers(work);
  for (std::size_t i = 0; i < finds_.codes().size(); ++i) {
    if (const std::optional<Region> around = surroundingsOfLow(finds_.codes()[i].corners))
      readRows(*around, work);
  }
}

/// Returns whether the region is enough like bars to be searched for rows.
bool StillSearch::lookAtRegion(const Region& region, bool isAmongStrongest, Work& work) {
  const bool isWeak = !finds_.empty() && region.strength < kWeakRegion * searcher_.regions()[0].strength;
  if (isWeak && !searcher_.showsBars(region, work)) return false;
  const std::optional<Strip> strip = searcher_.probe(region, work);
  // The probe may have run along the gap between two rows.
  if (!strip) return isWeak || (isAmongStrongest && searcher_.showsBars(region, work));
  if (finds_.touches(*strip) || openLowRow(*strip, work)) return true;
  if (repeatsTarget(*strip)) return false;

  const Looks looks = looksOf(*strip);
  if (looks >= (hasFoundSymbol() ? Looks::Plain : Looks::Likely)) {
    // The probe may have found more bars than the region holds.
    if (open(*strip, work) && strip->length > 2 * region.length) readRows(*strip, work);
    return true;
  }
  if (looks != Looks::Unlike && isAmongStrongest) targets_.push({{*strip, {}}, numbered_++});
  return strip->elements >= kManyElements && (isAmongStrongest || searcher_.showsBars(region, work));
}

void StillSearch::readFragments(Work& work) {
  for (const Region& fragment : searcher_.fragments()) {
    if (hasFoundSymbol() || searcher_.taken().holds(fragment.centre)) continue;
    const std::optional<Strip> strip = searcher_.probe(fragment, work);
    if (strip) openLowRow(*strip, work);
  }
}

/// Returns whether the strip is part of a low stacked symbol, and that gave a new code.
bool StillSearch::openLowRow(const Strip& strip, Work& work) {
  const std::optional<Strip> row = searcher_.lowRowOf(strip, work);
  return row && !repeatsTarget(*row) && open(*row, work);
}

bool StillSearch::repeatsTarget(const Strip& strip) const {
  return std::any_of(targets_.begin(), targets_.end(), [&strip](const Target& target) {
    return target.strip.isLowRow == strip.isLowRow && repeatsStrip(strip, target.strip);
  });
}

void StillSearch::readRows(Region region, Work& work) {
  searcher_.rows().begin(region);
  while (!work.exhausted()) {
    const std::optional<Strip> row = searcher_.nextRow(finds_, forRows_);
    if (!row) return;
    const auto repeats = [&](const Target& target) {
      return target.attempts > 0 && isWholeOf(*row, target.strip) && !finds_.touches(target.strip);
    };
    if (std::any_of(targets_.begin(), targets_.end(), repeats)) continue;
    // Bars that have a target keep its further attempts.
    const auto holds = [&](const Target& target) {
      return target.strip.height < kRowsOfStack * row->height &&
             contains(target.strip.corners(), row->centre);
    };
    const int known = targets_.size();
    const bool isHeld = std::any_of(targets_.begin(), targets_.end(), holds);
    if (open(*row, work)) searcher_.rows().reopen();
    if (targets_.size() > known && (isHeld || !targets_.back().promising)) targets_.pop();
  }
}

/// Gives a strip its first attempt, and keeps it for more if that fails. Returns whether it gave a new code.
bool StillSearch::open(const Strip& strip, Work& work) {
  OpenTarget target{{strip, {}}, numbered_++};
  const bool isNew = advance(target, work);
  if (!target.closed || target.isMisprint) targets_.push(target);
  return isNew;
}

/// While nothing is read, the longest slivers are all read, with an allowance of their own. Otherwise only
/// those that show bars are.
void StillSearch::readSlivers(Work& shared) {
  Slivers slivers;
  const auto isRead = [](const void* finds, Point point) {
    return static_cast<const Finds*>(finds)->at(point) != nullptr;
  };
  findSlivers(searcher_.gradientMap(), isRead, &finds_, slivers);
  for (int i = slivers.size() - 1; i >= 0; --i) {
    if (searcher_.taken().holds(slivers[i].centre)) slivers.erase(i);
  }
  if (hasFoundSymbol()) {
    for (const Region& sliver : slivers) {
      // Lines of print are crisp too, and many.
      if (forRows_.exhausted() || !barsAt(searcher_.pyramid(), sliver, sliver.centre, forRows_)) continue;
      readRows(sliver, shared);
    }
    return;
  }
  Work work(kWorkForSlivers);
  for (const Region& sliver : slivers) {
    if (work.exhausted()) break;
    const auto wasTried = [&sliver](const Target& target) {
      return target.agreement > kAgreementOfBars && contains(target.strip.corners(), sliver.centre) &&
             (std::abs(cross(target.strip.axis, sliver.axis)) > kLeastCrossing ||
              target.strip.height > kHighBars);
    };
    if (finds_.touches(sliver) || std::any_of(targets_.begin(), targets_.end(), wasTried)) continue;
    const std::optional<Strip> strip = searcher_.probe(sliver, work);
    if (!strip || strip->elements < kManyElements) continue;
    OpenTarget target{{*strip, {}}, numbered_++};
    attempt(target, {kBandOfSliver, Effort::Edges}, work);
  }
}

/// Makes the target's next attempt, if it is worth its cost. Returns whether it gave a new code.
bool StillSearch::advance(OpenTarget& target, Work& work) {
  const int index = target.next++;
  Standing standing{.isAfterSymbol = hasFoundSymbol()};
  // What is not due with no rival is not due with one.
  if (!planAttempt(target, index, standing)) return false;
  for (const OpenTarget& other : targets_) {
    // A line across two rows of a stack fails its check too, and says nothing about each row.
    if (other.isMisprint && other.strip.height < kRowsOfStack * target.strip.height &&
        liesIn(target.strip, other.strip)) {
      // Only a reading beyond doubt would count there.
      target.closed = true;
      return index == 0 && attempt(target, {kAttempts[0].band, Effort::Edges}, work);
    }
    if (&other != &target && !other.closed && outranks(other, target))
      standing.leadersElements = std::max(standing.leadersElements, other.strip.elements);
  }
  const std::optional<Attempt> next = planAttempt(target, index, standing);
  return next && attempt(target, *next, work);
}

bool StillSearch::attempt(OpenTarget& target, Attempt attempt, Work& work) {
  const Look look = searcher_.look(target, attempt, nullptr, work);
  if (observer_ != nullptr) observer_(context_, target.number, look, searcher_);
  target.isMisprint = isMisprint(look.reading);
  hasMisprint_ = hasMisprint_ || target.isMisprint;
  target.closed = target.closed || look.barcode || target.isMisprint;
  if (!look.barcode || !finds_.add(searcher_.pyramid(), *look.barcode)) return false;
  work.grant(kWorkPerBarcode);
  forRows_.grant(kWorkForRowsPerBarcode);
  return true;
}

}  // namespace guardbar
