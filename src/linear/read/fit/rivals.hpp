#pragma once

#include "linear/read/fit/refiner.hpp"

namespace guardbar {

/// Asks of each character of a fitted symbol what its best rivals would cost, alone and with a rival of a
/// neighbour, if the model's parameters were fitted anew for them. Check digits play no part in this.
///
/// A rival adds d to the model. With r the residuals, and q(v) the part of v that the parameters can mimic
/// (`Refiner::project`), the squared error after one more Gauss-Newton step rises by
///
///   cost(d)     = d.(d - 2r) - q(d).(q(d) - 2q(r))
///   cost(d + e) = cost(d) + cost(e) + 2 (d.e - q(d).q(e))
///
/// A character's evidence is the least cost of changing it, over twice the variance of the noise there.
class Rivals {
 public:
  /// Sets the candidate's evidence. Where rivals fit better it takes their values, and returns true.
  bool weigh(const Refiner& fit, Candidate& candidate, Work& work);

 private:
  static constexpr int kRivalsKept = 4;
  static constexpr int kMaxSpan = 68;

  struct Character {
    int value = -1;
    Pattern pattern = 0;  ///< Matters only where the alphabet is a rule.
  };

  struct Rival {
    std::array<float, kMaxSpan> change;  ///< d, over the place's cells.
    Parameters projection;               ///< q(d).
    float cost;
    Character character;
  };

  /// The cells that a change of one character shows in, and its cheapest rivals.
  struct Place {
    int firstCell = 0;
    int cells = 0;
    FixedVector<Rival, kRivalsKept> rivals;
  };

  /// The cheapest change that begins at a character: to it, and perhaps to the next as well.
  struct Move {
    float cost = kCertain;
    Character character;
    Character next;
  };

  static void findRivals(const Refiner& fit, const Candidate& candidate, int index, Place& place);
  static void drawCharacter(const SymbolModel& model, const Candidate& candidate, int index, Pattern pattern,
                            const Place& place, float* out);
  void weighAlone(int index, const Place& place);
  void weighInPairs(int index, const Place& left, const Place& right);
  [[nodiscard]] bool isBestAround(int index, int count) const;

  std::array<Place, 2> places_;  ///< Of the last two characters.
  std::array<Move, kMaxCharacters> moves_;
  std::array<float, kMaxCharacters> margins_{};  ///< The least cost of any change that involves each.
};

}  // namespace guardbar
