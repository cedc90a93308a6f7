#pragma once

#include "linear/read/candidate.hpp"

namespace guardbar {

/// Adds up what several bands or frames saw of one symbol, character by character.
class Tally {
 public:
  /// Counts the candidate. When others agree with it, gives it their pooled values and evidence, and
  /// returns true.
  bool pool(Candidate& candidate);

  void clear() { symbology_ = nullptr; }

 private:
  struct Vote {
    Value value = 0;
    float lead = 0;     ///< Evidence for the value, less that for any other.
    float largest = 0;  ///< The most that one candidate gave.
  };

  [[nodiscard]] bool isOfSameSymbol(const Candidate& candidate) const;

  const Symbology* symbology_ = nullptr;
  FixedVector<Vote, kMaxCharacters> votes_;
  float residual_ = 0;
  float count_ = 0;
};

}  // namespace guardbar
