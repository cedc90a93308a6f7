#include "scan/watch.hpp"

#include <numbers>

namespace guardbar {
namespace {

/// In units of `Work`: the most that following the tracks may take before it stops seeking lost ones, and the
/// budget of a frame's search. Codes add to that, up to a limit that bounds the frame's time.
constexpr float kWorkToFollow = 8'000;
constexpr Allowance kFrame{7'500, 1'500, 100};
constexpr float kMostReward = 5'000;

}  // namespace

/// Tracks come first: they are cheap, and what they cover need not be searched.
Status Watch::read(GrayView frame, float elapsedMs) {
  if (const Status status = search_.begin(frame, kFrame.on(frame, 0)); status != Status::Ok) return status;
  Board& board = search_.board;
  const GrayView picture = pyramid().level(0);
  if (!view_.update(pyramid()) || !history_.follow(picture, view_)) return Status::OutOfMemory;
  board.elapsedMs += elapsedMs;
  board.motion = board.motion.then(view_.move());

  Work toFollow(kWorkToFollow);
  tracks.follow(pyramid(), view_, elapsedMs, toFollow);
  tracks.brief(board, {attention_.hasSavings(), attention_.isWholeLookDue(view_)}, history_);
  if (attention_.choose(board, view_, history_, search_.boxOf(region), elapsedMs)) searchWanted();
  return search_.status();
}

void Watch::searchWanted() {
  Board& board = search_.board;
  const GrayView picture = pyramid().level(0);
  board.isVideo = true;
  board.start = history_.postponed().isEmpty() ? 0 : board.phase;
  // A dithered view is searched as it is and smoothed, in turn. What failed one way may read the other.
  const bool hasDither = isDithered(picture);
  isSmoothed_ = hasDither && !isSmoothed_;
  if (isSmoothed_) search_.smooth();
  if (hasDither) history_.changed().add(board.survey.wanted());

  board.budget.require(history_.beginSearch(picture, attention_.isThorough()));
  tracks.carry(history_, board.budget);
  const float budget = board.budget.left();
  search_.run({kFrame.perCode, kMostReward}, &history_);
  if (hasDither) history_.postponed().add(board.survey.wanted());
  attention_.settle(budget - board.budget.left(), tracks.note(pyramid(), board), history_);

  board.elapsedMs = 0;
  board.motion = {};
  // Steps of the golden ratio spread most evenly, however many are taken.
  board.phase += std::numbers::phi_v<float> - 1;
  board.phase -= std::floor(board.phase);
}

}  // namespace guardbar
