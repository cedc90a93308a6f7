#pragma once

#include <optional>

#include "base/work.hpp"
#include "correction/reed_solomon.hpp"

namespace guardbar {

/// The doubt of a codeword that could not be read at all. It is erased in every attempt.
constexpr float kUnread = 1;

/// No block is accepted with less safety. It is that of a flawless Micro QR M1, the weakest symbol there is.
constexpr float kLeastSafetyBits = 16;
/// Guessing which codewords to erase goes beyond what the standards ask of a reader, and must be safer.
constexpr float kLeastSafetyBitsOfGuesses = 22;

/// Repairs blocks with the help of what is known about each codeword's reliability: first errors alone, then
/// with ever more of the most doubtful codewords erased, since an erasure costs half as much as an error
/// (Forney's generalised minimum distance decoding, 1966). It is large, so keep it on the heap.
class BlockCorrector {
 public:
  /// `doubts` has, for each codeword, the chance that it is wrong, from 0 to `kUnread`. Sets the states, and
  /// on success the values. Returns the safety: minus the binary logarithm of the chance that random
  /// codewords would have been repaired as easily, in any of the attempts. With no work left it makes only
  /// the first attempt. A block of a length that the code cannot have fails.
  std::optional<float> correct(const BlockCode& code, std::span<InspectedCodeword> block,
                               std::span<const float> doubts, Work& work);

  /// How many more of its codewords would pass for check codewords, in the block that was just repaired.
  [[nodiscard]] int furtherRoots() const { return decoder_.furtherRoots(); }

 private:
  std::optional<float> attempt(float leastBits, int attempts);
  std::optional<float> guessErasures(std::span<const float> doubts);

  ReedSolomon decoder_;
  BlockCode code_;
  int length_ = 0;
  FixedVector<std::uint16_t, kMaxBlockLength> suspects_;  ///< Positions, the most doubtful first.
};

}  // namespace guardbar
