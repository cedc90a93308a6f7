#pragma once

#include "family/board.hpp"
#include "linear/search/attempt_plan.hpp"
#include "linear/search/inspector.hpp"

namespace guardbar {

/// The strips of one picture that are being read, and the attempts on them. In video their evidence, their
/// last fits and their places in `kAttempts` are carried from frame to frame.
class Targets {
 public:
  struct Open : Target {
    int number = 0;  ///< Counts all that were ever opened on this picture, for the inspector.
    int next = 0;    ///< Index into `kAttempts`.
    bool isClosed = false;
    bool isMisprint = false;

    Candidate lastFit{};  ///< Where the next frame's fit starts, if it is complete.
    int resumeAt = 0;     ///< The attempt after the first, where an earlier frame has made those before it.
    bool isCarried = false;  ///< It has not been looked at in this frame.
    float certainty = 0;     ///< For its sighting, as are the symptoms.
    Symptoms symptoms{};

    /// A carried one must show itself anew in this frame.
    void resume() {
      isCarried = promising = false;
      agreement = certainty = 0;
    }
  };

  explicit Targets(Searcher& searcher) : searcher_(searcher) {}

  /// Begins on a picture with those that are carried on, whose items are indices.
  void begin(const Board& board, std::span<const Carried> carried);

  /// Adds a strip, and returns its index; or -1 when out of memory. It takes over a carried target of the
  /// same bars.
  int open(const Strip& strip, bool isRow, Work& work);
  /// Forgets the newest, if that is `index`.
  void discard(int index);

  /// Passes over the attempts that are not worth their cost even with no rival.
  void skipIdleAttempts(int index, const Board& board);
  /// Makes a target's next attempt, if that is worth its cost. Both return whether it gave a new code.
  bool advance(int index, Board& board, Work& work);
  bool attempt(int index, Attempt attempt, Board& board, Work& work);

  /// Whether any that has been looked at in this picture passes a test.
  template <typename Test>
  [[nodiscard]] bool any(Test test) const {
    return std::any_of(targets_.begin(), targets_.end(),
                       [&](const Open& target) { return !target.isCarried && test(target); });
  }
  /// From then on, only bars that look plain or show characters are worth much work.
  [[nodiscard]] bool hasFoundSymbol(const Board& board) const {
    return hasMisprint_ || board.codes.countOf(board.family) > 0;
  }
  [[nodiscard]] int size() const { return targets_.size(); }
  Open& operator[](int index) const { return targets_[index]; }

  /// See `Family::conclude`.
  void conclude(Board& board);

 private:
  Searcher& searcher_;
  List<Open> targets_;
  int opened_ = 0;
  bool hasMisprint_ = false;
  BarInspector inspector_;
};

/// A strip that is this many times as high as a row within it may hold other rows.
constexpr float kRowsOfStack = 2;

}  // namespace guardbar
