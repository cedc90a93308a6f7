#include "linear/linear_family.hpp"

#include <algorithm>
#include <new>

#include "family/scores.hpp"
#include "linear/locate/locator.hpp"
#include "linear/locate/slivers.hpp"
#include "linear/profile/row_tracer.hpp"
#include "linear/search/row_search.hpp"
#include "linear/search/targets.hpp"

namespace guardbar {
namespace {

/// Each region gets a quick look, and is searched for the rows within it. What looks like bars and did not
/// read gets more bands and deeper fits. Slivers and fragments are too low or too short to be regions.
enum Step : std::uint8_t { Sweep, AtRegion, AtFragment, SeekRow, AtRow, Retry, SeekSlivers, AtSliver };
/// More for seeking rows finds a code among more print, and slows pictures that have none.
constexpr std::array<Allowance, AtSliver + 1> kAllowances{{{1, 0, 0},
                                                           {20'000, 5'000, 4'000},
                                                           {2'000, 0, 0},
                                                           {1'200, 0, 500},
                                                           {15'000, 2'000, 4'000},
                                                           {30'000, 3'000, 2'000},
                                                           {1, 0, 0},
                                                           {1'200, 0, 200}}};

/// Modules of grids look like bars too, so those go first.
constexpr float kScoreOfRegion = score::kLikely - 0.5F;
/// Rows beside a code that has read are likely to be codes. A stack may also give no reading along its axis.
constexpr float kScoreOfRowsBesideCode = score::kRetry;
constexpr float kScoreOfOtherRows = score::kRetry - 0.75F;
constexpr float kScoreOfFragment = score::kRetry - 0.9F;
/// Attempts take turns: each further one on a target is worth a little less.
constexpr float kScoreOfRetry = score::kRetry - 1;
constexpr float kLossPerAttempt = 0.05F;
/// In video, bars that have shown characters must not wait for all the clutter.
constexpr float kGainOfCharacters = 2;

/// Once a code is read, a region with less than this share of the strongest one's strength must pass the
/// quick test for bars before it is probed.
constexpr float kWeakRegion = 0.015F;
/// This many regions are read even if they look only a little like bars.
constexpr int kDoubtfulRegions = 5;
/// While nothing is read, this many are searched for rows.
constexpr int kUnreadRegions = 6;
constexpr int kManyElements = 30;

/// One of a DataBar Stacked has 25, of which the probe may miss a few.
constexpr int kElementsOfShortestRow = 20;
constexpr Band kBandOfSliver{0, 0.5F};
/// A sliver shows nothing new of bars that were tried already, whose lines agreed so well, when it cuts them
/// at this sine of an angle, or when they are this many pixels high.
constexpr float kAgreementOfBars = 0.75F;
constexpr float kLeastCrossing = 0.1F;
constexpr float kHighBars = 6 * kSliverHeight;

class LinearFamily final : public Family {
 public:
  explicit LinearFamily(const Options& options) : searcher_(options) {}

  [[nodiscard]] std::span<const Allowance> allowances() const override { return kAllowances; }

  void propose(Board& board, std::span<const Carried> carried, Work& work) override {
    work.require(
        searcher_.start(board.pyramid(), board.isVideo ? Source::Video : Source::Still, board.motion));
    targets_.begin(board, carried);
    rows_.clear();
    cursors_.clear();
    unreadRegions_ = 0;
    // Noise can hide bars from the locator, while a fit at their last place still finds them.
    for (int i = 0; i < targets_.size(); ++i) {
      if (board.survey.wanted().touches(Box::around(targets_[i].strip.corners()))) proposeRetry(i, board);
    }
    const Box picture = Box::of(board.survey.picture());
    board.propose({picture, score::kSweep, 0, Sweep});
    board.propose({picture, score::kLongShot, 0, SeekSlivers});
  }

  void advance(const Proposal& candidate, Board& board, Work& work) override {
    switch (candidate.step) {
      case Sweep:
        return sweep(board, work);
      case AtRegion:
        return lookAtRegion(candidate.item, board, work);
      case AtFragment:
        return lookAtFragment(locator_.fragments()[candidate.item], board, work);
      case SeekRow:
        return seekRow(candidate, board, work);
      case AtRow:
        return lookAtRow(candidate, board, work);
      case Retry:
        return retry(candidate.item, board, work);
      case SeekSlivers:
        return seekSlivers(board, work);
      default:
        return lookAtSliver(slivers_[candidate.item], board, work);
    }
  }

  void conclude(Board& board) override { targets_.conclude(board); }

 private:
  static void proposeClues(std::span<const Region> regions, Step step, float best, Board& board) {
    for (int rank = 0; rank < static_cast<int>(regions.size()); ++rank) {
      const Box place = Box::around(regions[rank].corners());
      if (board.survey.wanted().touches(place))
        board.propose({place, best - score::lossAt(rank), rank, step, true});
    }
  }

  void sweep(Board& board, Work& work) {
    locator_.locate(board.survey, work);
    locator_.leaveOut([&](Point point) { return Finds(board).isForeign(point); });
    proposeClues(locator_.regions(), AtRegion, kScoreOfRegion, board);
    proposeClues(locator_.fragments(), AtFragment, kScoreOfFragment, board);
  }

  void lookAtRegion(int rank, Board& board, Work& work) {
    const Region& region = locator_.regions()[rank];
    const Finds finds(board);
    if (finds.isForeign(region.centre)) return;
    const bool mayHoldRows =
        !finds.touches(region) && probeRegion(region, rank < kDoubtfulRegions, board, work);
    if (finds.touches(region) || (mayHoldRows && !finds.empty())) {
      proposeRows(region, kScoreOfRowsBesideCode, board);
    } else if (mayHoldRows && ++unreadRegions_ <= kUnreadRegions) {
      proposeRows(region, kScoreOfOtherRows, board);
    }
  }

  /// Returns whether the region is enough like bars to be searched for rows.
  bool probeRegion(const Region& region, bool isAmongStrongest, Board& board, Work& work) {
    const Finds finds(board);
    const bool isWeak = !finds.empty() && region.strength < kWeakRegion * locator_.regions()[0].strength;
    if (isWeak && !searcher_.showsBars(region, work)) return false;
    const std::optional<Strip> strip = searcher_.probe(region, work);
    // The probe may have run along the gap between two rows.
    if (!strip) return isWeak || (isAmongStrongest && searcher_.showsBars(region, work));
    if (finds.touches(*strip) || openLowRow(*strip, board, work)) return true;
    if (repeatsTarget(*strip)) return false;

    const Looks looks = looksOf(*strip);
    if (looks >= (targets_.hasFoundSymbol(board) ? Looks::Plain : Looks::Likely)) {
      // The probe may have found more bars than the region holds.
      if (open(*strip, board, work) && strip->length > 2 * region.length)
        proposeRows(*strip, kScoreOfRowsBesideCode, board);
      return true;
    }
    if (looks != Looks::Unlike && isAmongStrongest) proposeRetry(targets_.open(*strip, false, work), board);
    return strip->elements >= kManyElements && (isAmongStrongest || searcher_.showsBars(region, work));
  }

  void lookAtFragment(const Region& fragment, Board& board, Work& work) {
    if (targets_.hasFoundSymbol(board) || board.codes.covers(fragment.centre)) return;
    if (const std::optional<Strip> strip = searcher_.probe(fragment, work)) openLowRow(*strip, board, work);
  }

  /// Returns whether the strip is part of a low stacked symbol, and that gave a new code.
  bool openLowRow(const Strip& strip, Board& board, Work& work) {
    const std::optional<Strip> row = searcher_.lowRowOf(strip, work);
    return row && !repeatsTarget(*row) && open(*row, board, work);
  }

  [[nodiscard]] bool repeatsTarget(const Strip& strip) const {
    return targets_.any([&strip](const Target& target) {
      return target.strip.isLowRow == strip.isLowRow && repeatsStrip(strip, target.strip);
    });
  }

  /// Gives a strip its first attempt, and keeps it for more if that fails. Returns whether it gave a new
  /// code.
  bool open(const Strip& strip, Board& board, Work& work) {
    const int index = targets_.open(strip, strip.isLowRow, work);
    if (index < 0) return false;
    const bool isNew = attemptNext(index, board, work);
    if (targets_[index].isClosed && !targets_[index].isMisprint) {
      targets_.discard(index);
    } else {
      proposeRetry(index, board);
    }
    return isNew;
  }

  /// The gradient map misses many low codes, so the rows next to one that reads are sought too.
  bool attemptNext(int index, Board& board, Work& work) {
    if (!targets_.advance(index, board, work)) return false;
    if (const std::optional<Region> around =
            surroundingsOfLow(board.codes.barcode(board.codes.size() - 1).corners))
      proposeRows(*around, score::kLongShot - 1, board);
    return true;
  }

  void proposeRetry(int index, Board& board) {
    if (index < 0) return;
    const Targets::Open& target = targets_[index];
    if (!target.isCarried) targets_.skipIdleAttempts(index, board);
    if (target.isClosed || target.next >= static_cast<int>(kAttempts.size())) return;
    const float gain = target.certainty >= Sighting::kLikelyCode ? kGainOfCharacters : 0;
    board.propose({Box::around(target.strip.corners()),
                   kScoreOfRetry + gain - kLossPerAttempt * static_cast<float>(target.next), index, Retry});
  }

  void retry(int index, Board& board, Work& work) {
    if (index >= targets_.size()) return;
    Targets::Open& target = targets_[index];
    if (target.isClosed || target.next >= static_cast<int>(kAttempts.size())) return;
    if (target.isCarried) target.resume();
    const Finds finds(board);
    target.isClosed = finds.isForeign(target.strip.centre);
    if (!target.isClosed && !finds.touches(target.strip)) attemptNext(index, board, work);
    if (finds.touches(target.strip)) {
      target.isClosed = true;
      proposeRows(target.strip, kScoreOfRowsBesideCode, board);
    }
    proposeRetry(index, board);
  }

  void proposeRows(const Region& region, float score, Board& board) {
    if (board.budget.require(cursors_.push(RowSearch::Cursor(region, board.start))))
      board.propose({Box::around(region.corners()), score, cursors_.size() - 1, SeekRow});
  }

  /// A row that is found is looked at before its region's search goes on.
  void seekRow(Proposal candidate, Board& board, Work& work) {
    RowSearch::Cursor& cursor = cursors_[candidate.item];
    const std::optional<Strip> row =
        rows_.next(cursor, searcher_.profiler(), board.pyramid(), Finds(board), work);
    if (row) {
      cursor.row = *row;
      board.propose({candidate.place, score::kImmediate, candidate.item, AtRow});
    }
    candidate.score += score::kAhead;
    if (row || !cursor.isFinished()) board.propose(candidate);
  }

  void lookAtRow(const Proposal& candidate, Board& board, Work& work) {
    const Strip row = cursors_[candidate.item].row;
    const Finds finds(board);
    if (targets_.any([&](const Target& target) {
          return target.attempts > 0 && isWholeOf(row, target.strip) && !finds.touches(target.strip);
        }))
      return;
    // Bars that have a target keep its further attempts.
    const bool isHeld = targets_.any([&](const Target& target) {
      return target.strip.height < kRowsOfStack * row.height && contains(target.strip.corners(), row.centre);
    });
    const int index = targets_.open(row, true, work);
    if (index < 0) return;
    if (attemptNext(index, board, work)) rows_.reopen(cursors_[candidate.item]);
    Targets::Open& target = targets_[index];
    if (isHeld || !target.promising || (target.isClosed && !target.isMisprint)) {
      target.isClosed = true;
      targets_.discard(index);
    } else {
      proposeRetry(index, board);
    }
  }

  void seekSlivers(Board& board, Work& work) {
    const GradientMap* map = board.survey.gradients(0, work);
    if (map == nullptr) return;
    findSlivers(*map, board.codes, slivers_);
    proposeClues({slivers_.begin(), slivers_.end()}, AtSliver, score::kLongShot, board);
  }

  /// While nothing is read, the longest slivers are all read. Otherwise only those that show bars are, since
  /// lines of print are crisp too, and many.
  void lookAtSliver(const Region& sliver, Board& board, Work& work) {
    if (targets_.hasFoundSymbol(board)) {
      if (barsAt(board.pyramid(), sliver, sliver.centre, work)) proposeRows(sliver, score::kRetry, board);
      return;
    }
    const auto wasTried = [&sliver](const Target& target) {
      return target.agreement > kAgreementOfBars && contains(target.strip.corners(), sliver.centre) &&
             (std::abs(cross(target.strip.axis, sliver.axis)) > kLeastCrossing ||
              target.strip.height > kHighBars);
    };
    if (targets_.any(wasTried)) return;
    const std::optional<Strip> strip = searcher_.probe(sliver, work);
    const int index =
        strip && strip->elements >= kElementsOfShortestRow ? targets_.open(*strip, true, work) : -1;
    if (index < 0) return;
    targets_.attempt(index, {kBandOfSliver, Effort::Edges}, board, work);
    targets_[index].isClosed = true;
    targets_.discard(index);
  }

  Searcher searcher_;
  Locator locator_;
  Targets targets_{searcher_};
  RowSearch rows_;
  List<RowSearch::Cursor> cursors_;
  Slivers slivers_;
  int unreadRegions_ = 0;
};

}  // namespace

std::unique_ptr<Family> makeLinearFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) LinearFamily(options));
}

}  // namespace guardbar
