#include "stacked/tally.hpp"

#include <algorithm>

#include "stacked/message.hpp"

namespace guardbar::pdf417 {
namespace {

/// A match with a greater misfit is of something else than a codeword.
constexpr float kMostMisfit = 0.5F;
/// The standard keeps two check codewords for detecting errors.
constexpr int kReservedCheckWords = 2;
/// A repair must be this unlikely to happen by chance: one in four million.
constexpr float kLeastRepairBits = 22;
/// Evidence above which a match is seldom wrong.
constexpr float kFirmEvidence = 3;
/// The doubt of a codeword with no evidence to speak of. Most of those are wrong.
constexpr float kMostDoubt = 0.9F;

}  // namespace

std::uint32_t Tally::settledColumns() const {
  if (!wasCutShort_) return 0;
  const Layout& layout = layout_;
  std::uint32_t settled = 0;
  for (int column = 0; column < layout.columns; ++column) {
    int doubtful = 0;
    for (int cell = column; cell < layout.cells(); cell += layout.columns)
      doubtful += votes_[cell].lead < 1 ? 1 : 0;
    // Its share of the check codewords repairs this many errors.
    if (2 * doubtful * layout.columns < layout.checkWords()) settled |= 1U << column;
  }
  return settled;
}

void Tally::add(const Lattice& lattice) {
  if (isEmpty()) {
    votes_ = {};
    wasCutShort_ = false;
  }
  wasCutShort_ = wasCutShort_ || lattice.isCutShort;
  layout_ = lattice.layout;
  corners_ = lattice.corners();
  for (int cell = 0; cell < layout_.cells(); ++cell) {
    const Match& match = lattice.matches[cell];
    if (match.misfit < kMostMisfit)
      votes_[cell].add(match.value, match.evidence * (1 - match.misfit / kMostMisfit));
  }
}

void Tally::carry(const Move& move, float fade) {
  corners_ = move.of(corners_);
  for (int cell = 0; cell < layout_.cells(); ++cell) votes_[cell].lead *= fade;
}

Failure Verdict::judge(const Tally& tally, const Lattice& lattice, Work& work, Dialect dialect) {
  const Layout& layout = lattice.layout;
  codewords_.resize(layout.cells());
  for (int cell = 0; cell < layout.cells(); ++cell) {
    codewords_[cell].value = tally[cell].value;
    doubts_[cell] = tally[cell].lead > 0 ? kMostDoubt * std::exp(-tally[cell].lead) : kUnread;
  }
  const std::optional<float> safetyBits = corrector_.correct(
      {kField929, 1, layout.checkWords(), kReservedCheckWords}, {codewords_.begin(), codewords_.end()},
      std::span(doubts_).first(layout.cells()), work);
  if (!safetyBits) return Failure::ErrorCorrection;
  if (!isSafe(*safetyBits) || !isShownBy(lattice)) return Failure::TooLittleEvidence;

  // The first codeword counts the data codewords, itself included. Some encoders leave it 0.
  const int room = layout.cells() - layout.checkWords();
  const int length = codewords_[0].value == 0 ? room : codewords_[0].value;
  if (length > room) return Failure::Encoding;
  std::array<std::uint16_t, kMaxCells> data;
  for (int i = 0; i < length; ++i) data[i] = static_cast<std::uint16_t>(codewords_[i].value);
  return parseMessage(std::span(data).subspan(1, length - 1), payload_, dialect) ? Failure::None
                                                                                 : Failure::Encoding;
}

/// Where the checks left over are few, the codewords that were kept must be sound on their own evidence.
bool Verdict::isSafe(float safetyBits) const {
  float chanceOfError = 0;
  bool isFlawless = true;
  for (int cell = 0; cell < codewords_.size(); ++cell) {
    const CodewordState state = codewords_[cell].state;
    isFlawless = isFlawless && state == CodewordState::Sound;
    chanceOfError += state == CodewordState::Sound ? doubts_[cell] : state == CodewordState::Erased ? 0 : 1;
  }
  return isFlawless || safetyBits >= kLeastRepairBits ||
         chanceOfError < std::exp2(safetyBits - kLeastRepairBits);
}

/// A tally may still hold a ticket that has given way to the next. Their data can be nearly the same, but
/// their check codewords differ throughout.
bool Verdict::isShownBy(const Lattice& lattice) const {
  int lead = 0;
  for (int cell = codewords_.size() - lattice.layout.checkWords(); cell < codewords_.size(); ++cell) {
    const Match& match = lattice.matches[cell];
    if (match.evidence > 0 && match.value == codewords_[cell].value) {
      lead += 2;
    } else if (match.evidence > kFirmEvidence) {
      --lead;
    }
  }
  return lead > 0;
}

}  // namespace guardbar::pdf417
