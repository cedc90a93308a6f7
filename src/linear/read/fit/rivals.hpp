#pragma once

#include "linear/read/fit/symbol_model.hpp"

namespace guardbar {

/// Asks of each character of a fitted symbol what its best rivals would cost, alone and with a rival of a
/// neighbour, if the model's parameters were fitted anew for them. Check digits play no part in this.
class Rivals {
 public:
  /// Sets the candidate's evidence. Where rivals fit better it takes their values, and returns true.
  bool weigh(const SymbolModel& model, Candidate& candidate, Work& work);

 private:
  static constexpr int kRivalsKept = 4;
  static constexpr int kMaxSpan = 56;

  struct Character {
    int value = -1;
    std::uint32_t pattern = 0;  ///< Matters only where the alphabet is a rule.
  };

  struct Rival {
    std::array<float, kMaxSpan> change;  ///< To the model, over the place's cells.
    SymbolModel::Vector projection;
    float cost;  ///< The rise in the squared error.
    Character character;
  };

  struct Place {
    int firstCell = 0;
    int cells = 0;
    FixedVector<Rival, kRivalsKept> rivals;
  };

  /// The cheapest change that involves a character: to it, and perhaps to the next as well.
  struct Move {
    float cost;
    Character character;
    Character next;
  };

  static void findRivals(const SymbolModel& model, const Candidate& candidate, int index, Place& place);
  static void drawCharacter(const SymbolModel& model, const Candidate& candidate, int index, Pattern pattern,
                            const Place& place, float* out);
  static float interaction(const Place& left, const Rival& a, const Place& right, const Rival& b);

  std::array<Place, 2> places_;
};

}  // namespace guardbar
