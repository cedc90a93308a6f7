#include "schedule/schedule.hpp"

#include "family/scores.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

constexpr float kWorkPerCandidate = 0.2F;
/// A clue that fails with less work is quicker to try again than to look up.
constexpr float kWorthRemembering = 12;
/// A frame has much less than the allowances of a still. So no kind of step may waste more than this share of
/// it, nor should all sweeps together.
constexpr float kMostShareWasted = 0.45F;
/// What a kind of step gains for each frame in a row that leaves it waiting, and in all.
constexpr float kGainOfWaiting = 1.5F;
constexpr float kMostGain = 6;
/// A family that has read a code and had candidates left is in a crowd. It goes on before the others sweep,
/// as does one that has just sighted a code.
constexpr float kGainOfCrowd = 7;

bool isSweep(const Proposal& candidate, const Board& board) {
  return candidate.score >= score::kDistinct &&
         candidate.place.holds(Box::of(board.survey.picture()).corners());
}

}  // namespace

void Schedule::search(const Families& families, Board& board, Reward reward, History* history) {
  queue_.clear();
  clues_.clear();
  leftOver_.clear();
  for (Account& account : accounts_) account = {.gain = history != nullptr ? account.gain : 0};
  mostWasted_ = history != nullptr ? kMostShareWasted * board.budget.left() : kHuge;
  const auto forEachFamily = [&](auto call) {
    for (board.family = 0; board.family < kMostFamilies; ++board.family) {
      if (families[board.family] != nullptr && !board.budget.lacksMemory()) call(*families[board.family]);
    }
  };

  forEachFamily([&](Family& family) {
    family.propose(board, history != nullptr ? history->carried(board.family) : std::span<const Carried>{},
                   board.budget);
    enqueue(board, -1, history);
  });
  hasRead_ = {};
  while (!queue_.empty() && !board.budget.exhausted()) {
    const Queue::Entry best = queue_.take();
    const int codes = advance(best, *families[best.family], board);
    const float earned = std::min(reward.perCode * static_cast<float>(codes), reward.most);
    board.budget.grant(earned);
    reward.most -= earned;
    hasRead_[best.family] = hasRead_[best.family] || codes > 0;
    enqueue(board, best.clue, history);
  }
  forEachFamily([&](Family& family) { family.conclude(board); });
  if (history != nullptr) remember(board, *history);
}

void Schedule::enqueue(Board& board, int clue, History* history) {
  for (const Proposal& candidate : board.proposed) {
    board.budget.spend(kWorkPerCandidate);
    const int kind = board.family * Family::kMostSteps + candidate.step;
    int own = clue;
    if (history != nullptr && board.isFrugal && candidate.score < score::kRetry &&
        !history->favoured().touches(candidate.place))
      continue;
    if (candidate.isClue && history != nullptr) {
      const DeadEnd place{candidate.place, kind};
      const std::optional<float> handicap = history->handicapOf(place, candidate.score);
      if (!handicap || !board.budget.require(clues_.push({place, *handicap}))) continue;
      own = clues_.size() - 1;
    }
    if (own >= 0) ++clues_[own].waiting;
    // Waiting takes nothing ahead of the sweeps that it depends on.
    const float waited = std::min(candidate.score + accounts_[kind].gain, score::kSweep - 1);
    const bool isInFavour = history != nullptr &&
                            (isReadingCrowd_[board.family] || history->hasFreshCode[board.family]) &&
                            candidate.score >= score::kRetry;
    const float priority = (isInFavour ? candidate.score + kGainOfCrowd : std::max(candidate.score, waited)) -
                           (own >= 0 ? clues_[own].handicap : 0);
    board.budget.require(queue_.add({candidate, board.family, own, priority}));
  }
  board.proposed.clear();
}

/// A candidate whose kind of step has used up its allowance is dropped. If that has only used up its share of
/// a frame, it is left for the next.
int Schedule::advance(const Queue::Entry& entry, Family& family, Board& board) {
  Account* const ofFamily = &accounts_[entry.family * Family::kMostSteps];
  Account& account = ofFamily[entry.candidate.step];
  const int known = board.codes.countOf(entry.family);
  const float left =
      family.allowances()[entry.candidate.step].on(board.survey.picture(), known) - account.spent;
  board.family = entry.family;
  if (left <= 0) return 0;
  if (account.wasted >= mostWasted_) {
    board.budget.require(leftOver_.push(entry));
    return 0;
  }
  Loan work(board.budget, std::min(left, mostWasted_ - account.wasted));
  family.advance(entry.candidate, board, work);
  account.spent += work.spent();
  account.wasted += work.spent();
  account.isSweep = isSweep(entry.candidate, board);
  if (entry.clue >= 0) {
    --clues_[entry.clue].waiting;
    clues_[entry.clue].spent += work.spent() + kWorkPerCandidate;
  }
  const int codes = std::max(board.codes.countOf(entry.family) - known, 0);
  for (int step = 0; codes > 0 && step < Family::kMostSteps; ++step) ofFamily[step].wasted = 0;
  return codes;
}

void Schedule::remember(Board& board, History& history) {
  isReadingCrowd_ = {};
  for (const Queue::Entry& entry : queue_.waiting()) board.budget.require(leftOver_.push(entry));
  bool hasLeftLikely = false;
  for (const Queue::Entry& entry : leftOver_) {
    hasLeftLikely = hasLeftLikely || entry.candidate.score >= score::kLikely - 1;
    history.postpone(entry.candidate, hasRead_[entry.family]);
    isReadingCrowd_[entry.family] = hasRead_[entry.family];
    accounts_[entry.family * Family::kMostSteps + entry.candidate.step].isWaiting = true;
  }
  history.postponed().keepWithin(board.survey.wanted());

  float sweeping = 0;
  for (Account& account : accounts_) {
    const bool isStarved = account.isWaiting && account.wasted < mostWasted_ / 2;
    account.gain = isStarved ? std::min(account.gain + kGainOfWaiting, kMostGain) : 0;
    sweeping += account.isSweep ? account.spent : 0;
  }
  history.wasOverwhelmed = hasLeftLikely && sweeping >= mostWasted_;

  for (Clue& clue : clues_) {
    clue.place.isFinished = clue.waiting == 0;
    if ((clue.spent == 0 || clue.spent > kWorthRemembering) && !board.codes.covers(clue.place.box.centre()))
      board.budget.require(history.noteFailure(clue.place, clue.spent > 0));
  }
}

}  // namespace guardbar
