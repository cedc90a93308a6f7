#include "linear/search/targets.hpp"

#include <algorithm>

#include "linear/search/finds.hpp"
#include "linear/search/symptoms.hpp"

namespace guardbar {
namespace {

/// A strip continues a carried one within this sine of an angle, and this ratio of lengths.
constexpr float kMostTurn = 0.35F;
constexpr float kMostScale = 1.5F;
/// Sensor noise alone gives characters now and then, but its lines do not agree.
constexpr float kAgreementOfNoise = 0.4F;
constexpr int kAttemptCount = static_cast<int>(kAttempts.size());

/// A row must not take the evidence of its neighbour, which is for another text.
bool continues(const Strip& strip, bool isRow, const Strip& earlier) {
  const float reach = isRow ? strip.height / 2 : std::max(strip.height, earlier.height);
  const Point apart = strip.centre - earlier.centre;
  return std::abs(cross(strip.axis, earlier.axis)) < kMostTurn &&
         std::abs(cross(strip.axis, apart)) < reach && lengthOf(apart) < strip.length / 2 &&
         strip.length < kMostScale * earlier.length && earlier.length < kMostScale * strip.length;
}

}  // namespace

void Targets::begin(const Board& board, std::span<const Carried> carried) {
  for (Open& target : targets_) target.isCarried = false;
  for (const auto& [item, move] : carried) {
    Open& target = targets_[item];
    target.strip.moveBy(move);
    target.resumeAt = target.next < kAttemptCount ? std::max(target.next, target.resumeAt) : 0;
    target.next = target.attempts = 0;
    target.isClosed = target.isMisprint = false;
    target.isCarried = true;
  }
  const Open* end =
      std::remove_if(targets_.begin(), targets_.end(), [](const Open& one) { return !one.isCarried; });
  while (targets_.end() > end) targets_.pop();
  opened_ = 0;
  hasMisprint_ = false;
  inspector_.begin(board.inspection);
}

int Targets::open(const Strip& strip, bool isRow, Work& work) {
  for (int i = 0; i < targets_.size(); ++i) {
    Open& target = targets_[i];
    if (!target.isCarried || !continues(strip, isRow, target.strip)) continue;
    // The last fit tells its direction along the axis.
    const float sign = dot(strip.axis, target.strip.axis) < 0 ? -1 : 1;
    target.strip = strip;
    target.strip.axis = strip.axis * sign;
    target.strip.bars = strip.bars * sign;
    target.resume();
    return i;
  }
  return work.require(targets_.push({{strip, {}}, opened_++})) ? targets_.size() - 1 : -1;
}

void Targets::discard(int index) {
  if (index == targets_.size() - 1) targets_.pop();
}

void Targets::skipIdleAttempts(int index, const Board& board) {
  Open& target = targets_[index];
  while (
      target.next < kAttemptCount &&
      !planAttempt(target, target.next, {.isAfterSymbol = hasFoundSymbol(board), .isVideo = board.isVideo}))
    ++target.next;
}

bool Targets::advance(int index, Board& board, Work& work) {
  Open& target = targets_[index];
  const int step = target.next;
  target.next = std::max(step + 1, target.resumeAt);
  target.resumeAt = 0;
  Standing standing{.isAfterSymbol = hasFoundSymbol(board), .isVideo = board.isVideo};
  // What is not due with no rival is not due with one.
  if (!planAttempt(target, step, standing)) return false;
  for (const Open& other : targets_) {
    // A line across two rows of a stack fails its check too, and says nothing about each row.
    if (other.isMisprint && other.strip.height < kRowsOfStack * target.strip.height &&
        liesIn(target.strip, other.strip)) {
      // Only a reading beyond doubt would count there.
      target.isClosed = true;
      return step == 0 && attempt(index, {kAttempts[0].band, Effort::Edges}, board, work);
    }
    if (&other != &target && !other.isClosed && outranks(other, target))
      standing.leadersElements = std::max(standing.leadersElements, other.strip.elements);
  }
  const std::optional<Attempt> next = planAttempt(target, step, standing);
  return next && attempt(index, *next, board, work);
}

bool Targets::attempt(int index, Attempt attempt, Board& board, Work& work) {
  Open& target = targets_[index];
  const bool isSeeded = board.isVideo && target.lastFit.complete;
  const Look look = searcher_.look(target, attempt, isSeeded ? &target.lastFit : nullptr, work);
  inspector_.note(target.number, look, searcher_);
  target.isMisprint = isMisprint(look.reading);
  hasMisprint_ = hasMisprint_ || target.isMisprint;
  target.isClosed = target.isClosed || look.barcode || target.isMisprint;
  if (look.barcode) return Finds(board).add(*look.barcode);
  if (!board.isVideo) return false;

  const bool fits = isPlausible(look.reading.candidate) && target.agreement > kAgreementOfNoise;
  if (fits) target.lastFit = look.reading.candidate;
  if (!fits && target.attempts == 1) target.lastFit.complete = false;
  target.promising = fits || (target.promising && target.agreement > kAgreementOfNoise);
  if (target.attempts == 1) target.symptoms = symptomsOf(look);
  target.certainty = certaintyOf(target, target.symptoms);
  return false;
}

void Targets::conclude(Board& board) {
  inspector_.conclude(board);
  for (int i = 0; board.isVideo && i < targets_.size(); ++i) {
    const Open& target = targets_[i];
    const bool isUnfinished =
        target.isCarried ? target.resumeAt > 0 : target.next > 0 && target.next < kAttemptCount;
    const bool goesOn = !target.isClosed && (target.promising || isUnfinished);
    if ((goesOn || target.certainty > 0) && !Finds(board).touches(target.strip))
      board.sight(
          {target.strip.corners(), target.certainty, target.symptoms, goesOn ? i : Sighting::kNoItem});
  }
}

}  // namespace guardbar
