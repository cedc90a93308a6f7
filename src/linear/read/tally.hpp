#pragma once

#include "linear/read/candidate.hpp"
#include "numeric/vote.hpp"

namespace guardbar {

/// Adds up what several bands or frames saw of one symbol, character by character.
class Tally {
 public:
  /// Counts the candidate. When others agree with it, gives it their pooled values and evidence, and
  /// returns true.
  bool pool(Candidate& candidate);

  void clear() { symbology_ = nullptr; }

 private:
  struct CharacterVote : Vote<Value> {
    float largest = 0;  ///< The most of the lead that one candidate gave.
  };

  [[nodiscard]] bool isOfSameSymbol(const Candidate& candidate) const;

  const Symbology* symbology_ = nullptr;
  FixedVector<CharacterVote, kMaxCharacters> votes_;
  float residual_ = 0;
  float count_ = 0;
};

}  // namespace guardbar
