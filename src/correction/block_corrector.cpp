#include "correction/block_corrector.hpp"

#include <algorithm>
#include <cmath>

namespace guardbar {
namespace {

constexpr float kWorkPerStep = 0.0015F;
/// Erasing a codeword that is surer than this nearly always wastes a check codeword.
constexpr float kLeastDoubt = 0.02F;
/// More sets of erasures would find little that these miss, and each costs time and safety.
constexpr int kMostGuesses = 12;

float bitsOf(int count) { return std::log2(static_cast<float>(count)); }

/// In a field of q elements, C(n, t) (q - 1)^t patterns have t errors among n codewords. This is the binary
/// logarithm of the factor by which that grows from t - 1 to t.
float bitsOfError(int t, int n, int q) {
  return std::log2(static_cast<float>((n - t + 1) * (q - 1)) / static_cast<float>(t));
}

}  // namespace

std::optional<float> BlockCorrector::correct(const BlockCode& code, std::span<InspectedCodeword> block,
                                             std::span<const float> doubts, Work& work) {
  code_ = code;
  length_ = static_cast<int>(block.size());
  int unread = 0;
  for (int position = 0; position < length_; ++position) {
    block[position].state = CodewordState::Lost;
    unread += doubts[position] >= kUnread;
  }
  if (length_ <= code.checkCount || length_ >= code.field.size || length_ > kMaxBlockLength ||
      unread > code.checkCount - code.reserved) {
    return {};
  }

  decoder_.start(code, block);
  for (int position = 0; position < length_; ++position) {
    if (doubts[position] >= kUnread) decoder_.erase(position);
  }
  std::optional<float> safety = attempt(kLeastSafetyBits, 1);
  if (!safety && !work.exhausted()) safety = guessErasures(doubts);
  work.spend(kWorkPerStep * static_cast<float>(decoder_.steps()));
  return safety;
}

/// Random codewords give each of the q^spare values of the syndromes alike, and each pattern of errors
/// accounts for one. Patterns with fewer errors are too few to count.
std::optional<float> BlockCorrector::attempt(float leastBits, int attempts) {
  const int spare = code_.checkCount - decoder_.erasures();
  const int kept = length_ - decoder_.erasures();
  const int size = code_.field.size;
  const float flawless = static_cast<float>(spare) * bitsOf(size) - bitsOf(attempts);
  if (flawless < leastBits) return {};

  int mostErrors = (spare - code_.reserved) / 2;
  float bits = flawless;
  for (int t = 1; t <= mostErrors; ++t) {
    bits -= bitsOfError(t, kept, size);
    if (bits < leastBits) mostErrors = t - 1;
  }

  const int errors = decoder_.repair(mostErrors);
  if (errors < 0) return {};
  bits = flawless;
  for (int t = 1; t <= errors; ++t) bits -= bitsOfError(t, kept, size);
  return bits;
}

std::optional<float> BlockCorrector::guessErasures(std::span<const float> doubts) {
  suspects_.clear();
  for (int position = 0; position < length_; ++position) {
    if (doubts[position] < kLeastDoubt || doubts[position] >= kUnread) continue;
    suspects_.insertSorted(position, [doubts](int a, int b) { return doubts[a] > doubts[b]; });
  }

  const int neededForSafety = static_cast<int>(kLeastSafetyBitsOfGuesses / bitsOf(code_.field.size)) + 1;
  const int room = code_.checkCount - std::max(code_.reserved, neededForSafety) - decoder_.erasures();
  const int most = std::min(suspects_.size(), room);
  if (most <= 0) return {};
  // Two more erasures cost one error, so a smaller step would gain nothing.
  const int step = 2 * ((most - 1) / (2 * kMostGuesses) + 1);
  const int guesses = (most - 1) / step + 1;
  for (int count = 1; count <= most; ++count) {
    decoder_.erase(suspects_[count - 1]);
    if ((most - count) % step != 0) continue;
    if (const auto safety = attempt(kLeastSafetyBitsOfGuesses, guesses)) return safety;
  }
  return {};
}

}  // namespace guardbar
