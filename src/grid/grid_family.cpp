#include "grid/grid_family.hpp"

#include <algorithm>
#include <new>
#include <utility>

#include "family/scores.hpp"
#include "grid/aztec/aztec_finder.hpp"
#include "grid/data_matrix/data_matrix_finder.hpp"
#include "grid/maxi_code/maxi_reader.hpp"
#include "grid/maxi_code/maxi_rings.hpp"
#include "grid/qr/qr_finder.hpp"
#include "grid/search/grid_sightings.hpp"
#include "grid/search/grid_sweep.hpp"

namespace guardbar {
namespace {

/// The sweep finds eyes and blobs. Each format's finder turns those into poses, and samples them at once.
/// What does not read that way is fitted.
enum Step : std::uint8_t {
  Sweep,
  GatherEyes,
  AtBullseye,
  AtTimedEyes,
  AtLoneEye,
  AtOtherEyes,
  AtPairOfEyes,
  AtCorner,
  InBlob,
  InOutline,
  Fit,
};
constexpr std::array<Allowance, Fit + 1> kAllowances{{{25'000, 15'000, 2'000},
                                                      {1, 0, 0},
                                                      {25'000, 15'000, 4'000},
                                                      {20'000, 10'000, 4'000},
                                                      {8'000, 4'000, 2'000},
                                                      {15'000, 8'000, 2'000},
                                                      {10'000, 5'000, 2'000},
                                                      {15'000, 10'000, 2'000},
                                                      {15'000, 10'000, 2'000},
                                                      {15'000, 10'000, 2'000},
                                                      {45'000, 25'000, 4'000}}};
/// The scores of the steps from `AtBullseye` to `AtPairOfEyes` on a flawless eye, and what a poor one loses.
constexpr std::array kScoresAtEye{score::kDistinct + 1, score::kDistinct + 0.5F, score::kDistinct,
                                  score::kDistinct - 0.5F, score::kDistinct - 1};
constexpr float kLossOfPoorEye = 1.5F;
constexpr float kScoreOfCorner = score::kLikely + 0.2F;
/// Following a small format from the eye of a QR Code can take all of a frame, and most true ones read for
/// less.
constexpr float kFrugalWorkAtLoneEye = 500;
constexpr float kWorkOfSweepStep = 3'000;
/// In modules, from an eye's centre to its border.
constexpr float kReachOfEye = 3.5F;

/// Outlines whose corners lie within this share of a turn of the light are the same, unless one saw more
/// turns.
constexpr float kSameOutline = 0.15F;
constexpr float kMoreTurns = 1.3F;
constexpr float kMostOddityOfBlurred = 5;

/// For each module. The start of a fit cannot be broken off, so it is not begun if it would overdraw the work
/// by much. That keeps the largest symbols in video to the fast path.
constexpr float kWorkToStartSharp = 0.8F;
constexpr float kWorkToStartBlurred = 1.8F;
constexpr float kMostOverdraft = 2'500;

bool repeats(const Outline& outline, const Outline& earlier) {
  const float near = kSameOutline * lengthOf(outline.corners[1] - outline.corners[0]) / outline.turns.x;
  if (earlier.inverted != outline.inverted ||
      lengthOf(centreOf(outline.corners) - centreOf(earlier.corners)) > near ||
      outline.turns.x + outline.turns.y > kMoreTurns * (earlier.turns.x + earlier.turns.y)) {
    return false;
  }
  return std::all_of(outline.corners.begin(), outline.corners.end(), [&](Point corner) {
    return std::any_of(earlier.corners.begin(), earlier.corners.end(),
                       [&](Point other) { return lengthOf(corner - other) < near; });
  });
}

class GridFamily final : public Family {
 public:
  explicit GridFamily(const Options& options) : formats_(options.formats) {}

  [[nodiscard]] std::span<const Allowance> allowances() const override { return kAllowances; }

  void propose(Board& board, std::span<const Carried> carried, Work& work) override {
    workspace_.begin(board);
    workspace_.leads.keep(carried);
    for (const Lead& lead : workspace_.leads.all()) {
      if (board.survey.wanted().touches(Box::around(lead.corners))) proposeFit(board, lead);
    }
    outlines_.clear();
    proposedBlobs_ = {};
    isResumed_ = false;
    work.require(outlinePlaces_.reset(board.survey.picture()));
    sweep_.begin(board.pyramid());
    const Box picture = Box::of(board.survey.picture());
    board.propose({picture, score::kSweep, 0, Sweep});
    board.propose({picture, score::kSweep - score::kAhead, 0, GatherEyes});
  }

  void advance(const Proposal& candidate, Board& board, Work& work) override {
    const int known = workspace_.leads.added();
    const int read = board.codes.size();
    if (candidate.step == Sweep) {
      sweep(candidate, board, work);
    } else if (candidate.step == GatherEyes) {
      gatherEyes(board);
    } else if (!board.codes.covers(candidate.place.centre())) {
      Examiner examiner(board, workspace_, formats_, work);
      if (candidate.step <= AtPairOfEyes) lookAtEye(candidate, board, examiner);
      if (candidate.step == AtCorner) findDataMatrixAt(sweep_.blobs[candidate.item], examiner);
      if (candidate.step == InBlob) lookInBlob(candidate, board, examiner);
      if (candidate.step == InOutline) findDataMatrixIn(outlines_[candidate.item], examiner);
      if (candidate.step == Fit) fit(candidate, board, examiner);
      // A still's sweep that ran out of work goes on with what each code adds.
      if (!board.isVideo && board.codes.size() > read && !sweep_.isFinished()) {
        board.propose({Box::of(board.survey.picture()), score::kSweep, 0, Sweep});
        isResumed_ = true;
      }
    }
    for (const Lead& lead : workspace_.leads.all()) {
      if (lead.number >= known) proposeFit(board, lead);
    }
  }

  void conclude(Board& board) override {
    if (board.isVideo) sightGrids(board, workspace_.leads, sweep_.eyes.view());
  }

 private:
  void sweep(const Proposal& candidate, Board& board, Work& work) {
    const int known = sweep_.blobs.size();
    Loan stretch(work, kWorkOfSweepStep);
    Examiner examiner(board, workspace_, formats_, stretch);
    sweep_.advance(board, examiner);
    // Most fine blobs are pieces of coarse ones, which come first. A corner is the surer clue, and the
    // cheaper.
    for (int i = known; i < sweep_.blobs.size(); ++i) {
      const Blob& blob = sweep_.blobs[i];
      const float best = blob.isCorner ? kScoreOfCorner : score::kLikely;
      const int rank = proposedBlobs_[blob.isCorner ? 1 : 0]++;
      board.propose({Box::around(blob.corners), best - score::lossAt(rank), i,
                     blob.isCorner ? AtCorner : InBlob, true});
    }
    if (!sweep_.isFinished()) board.propose(candidate);
    if (sweep_.isFinished() && std::exchange(isResumed_, false)) gatherEyes(board);
  }

  [[nodiscard]] Proposal atEye(int index, int step) const {
    const Eye& eye = sweep_.eyes[index];
    return {Box::around(eye.centre, kReachOfEye * eye.module()),
            kScoresAtEye[step - AtBullseye] - kLossOfPoorEye * (1 - eye.quality), index,
            static_cast<std::uint8_t>(step), step <= AtTimedEyes};
  }

  void gatherEyes(Board& board) const {
    for (int i = 0; i < sweep_.eyes.size(); ++i)
      board.propose(atEye(i, sweep_.eyes[i].kind == EyeKind::Finder ? AtTimedEyes : AtBullseye));
  }

  /// A finder pattern goes through its steps in turn, from the groups that are surest to be a symbol.
  void lookAtEye(const Proposal& candidate, Board& board, Examiner& examiner) {
    const std::span<const Eye> eyes = sweep_.eyes.view();
    const Eye& eye = eyes[candidate.item];
#ifndef GUARDBAR_NO_RARE
    if (eye.kind == EyeKind::Rings) return maxiReader_.read(eye, board, examiner.work);
#endif
    if (candidate.step == AtBullseye) return findAztecAt({&eye, 1}, examiner);
    if (candidate.step == AtTimedEyes) findQrCodeAt(eye, eyes, QrGroup::Timed, examiner);
    if (candidate.step == AtLoneEye) {
      Loan brief(examiner.work, board.isFrugal ? kFrugalWorkAtLoneEye : examiner.work.left());
      Examiner briefly(board, workspace_, formats_, brief);
      findSmallQrCodeAt(eye, false, briefly);
    }
    if (candidate.step == AtOtherEyes) findQrCodeAt(eye, eyes, QrGroup::Untimed, examiner);
    if (candidate.step == AtPairOfEyes) return findQrCodeAt(eye, eyes, QrGroup::Pair, examiner);
    if (!examiner.isRead(eye.centre)) board.propose(atEye(candidate.item, candidate.step + 1));
  }

  void lookInBlob(const Proposal& candidate, Board& board, Examiner& examiner) {
#ifndef GUARDBAR_NO_RARE
    if (formats_.has(Format::MaxiCode)) {
      const std::optional<Eye> rings = maxi::ringsIn(sweep_.blobs[candidate.item].corners, sweep_.eyes.view(),
                                                     examiner.pyramid, examiner.work);
      if (rings && examiner.work.require(sweep_.eyes.push(*rings)))
        return maxiReader_.read(*rings, board, examiner.work);
    }
#endif
    const std::optional<Outline> outline =
        outlineOf(examiner.pyramid, sweep_.blobs[candidate.item], examiner.work);
    if (!outline) return;
    const Box middle = Box::around(centreOf(outline->corners), 0);
    if (outlinePlaces_.any(middle.grown(kSameOutline * candidate.place.longerSide()),
                           [&](int earlier) { return repeats(*outline, outlines_[earlier]); }) ||
        !examiner.work.require(outlinePlaces_.add(outlines_.size(), middle) && outlines_.push(*outline)))
      return;
    // Sharp symbols of the formats with eyes have been found by those.
    if (outline->oddity < kMostOddityOfBlurred &&
        (findQrCodesIn(*outline, examiner) || findAztecIn(*outline, examiner)))
      return;
    board.propose({candidate.place, candidate.score + score::kAhead, outlines_.size() - 1, InOutline});
  }

  /// Most sure leads read, which spares their other blobs. The rest wait for the best pose that the finders
  /// have.
  [[nodiscard]] float scoreOf(const Lead& lead) const {
    const float priority = workspace_.leads.priorityOf(lead);
    return (Leads::isSure(lead, priority) ? score::kDistinct - 0.1F : score::kRetry - 1) + priority -
           Leads::kLeastPromise;
  }

  void proposeFit(Board& board, const Lead& lead) const {
    if (!lead.isDropped) board.propose({Box::around(lead.corners), scoreOf(lead), 0, Fit});
  }

  /// One round for the best of the rivals at a place.
  void fit(const Proposal& candidate, Board& board, Examiner& examiner) {
    Lead* lead = workspace_.leads.bestIn(candidate.place);
    if (lead != nullptr && scoreOf(*lead) >= candidate.score) {
      const float toStart = static_cast<float>(lead->pose.shape.modules()) *
                            (lead->isSharp() ? kWorkToStartSharp : kWorkToStartBlurred);
      if (lead->model != nullptr || toStart < examiner.work.left() + kMostOverdraft) {
        examiner.fitOneRound(*lead);
      } else {
        Leads::drop(*lead);
      }
      lead = workspace_.leads.bestIn(candidate.place);
    }
    if (lead != nullptr) board.propose({candidate.place, scoreOf(*lead), 0, Fit});
  }

  FormatSet formats_;
  GridSweep sweep_;
  std::array<int, 2> proposedBlobs_{};  ///< Of hulls, and of corners.
  bool isResumed_ = false;
  List<Outline> outlines_;
  PlaceIndex outlinePlaces_;
  GridWorkspace workspace_;
#ifndef GUARDBAR_NO_RARE
  maxi::Reader maxiReader_;
#endif
};

}  // namespace

std::unique_ptr<Family> makeGridFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) GridFamily(options));
}

}  // namespace guardbar
