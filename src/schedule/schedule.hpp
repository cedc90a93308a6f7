#pragma once

#include <array>
#include <memory>

#include "family/family.hpp"
#include "schedule/queue.hpp"
#include "track/history.hpp"

namespace guardbar {

/// What new codes add to a budget.
struct Reward {
  float perCode = 0;
  float most = 0;  ///< In all.
};

/// Decides which candidate is advanced next, and with how much work.
class Schedule {
 public:
  using Families = std::array<std::unique_ptr<Family>, kMostFamilies>;

  /// Searches the board's picture: advances the best candidate until there is none, or the budget ends.
  /// In video, `history` tells what earlier frames found at each place, and
  /// learns what this one did. A family may be null.
  void search(const Families& families, Board& board, Reward reward, History* history);

 private:
  /// A finder's clue, and what became of it.
  struct Clue {
    DeadEnd place;
    float handicap = 0;  ///< For earlier failures here. All that follows from it has the same.
    int waiting = 0;     ///< Its candidates in the queue.
    float spent = 0;
  };

  /// What one kind of step has cost on this picture, and how much since its family last read.
  struct Account {
    float spent = 0;
    float wasted = 0;
    float gain = 0;  ///< On its score, for the earlier frames that left it waiting.
    bool isWaiting = false;
    bool isSweep = false;
  };

  /// Moves what the family at work has proposed into the queue. It follows from `clue`, if that is not -1.
  void enqueue(Board& board, int clue, History* history);
  /// Returns how many codes it gave.
  int advance(const Queue::Entry& entry, Family& family, Board& board);
  void remember(Board& board, History& history);

  Queue queue_;
  List<Clue> clues_;
  List<Queue::Entry> leftOver_;  ///< The candidates that had no turn.
  std::array<Account, Family::kMostSteps * kMostFamilies> accounts_{};
  std::array<bool, kMostFamilies> hasRead_{};
  std::array<bool, kMostFamilies> isReadingCrowd_{};
  float mostWasted_ = 0;
};

}  // namespace guardbar
