#include "schedule/attention.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// In units of `Work`. A wholly new view earns what a still may take, so that a steady stream comes to read
/// what a still of it reads. Beyond that each frame earns a little, and more while the view moves.
constexpr float kWorkOfNewView = 200'000;
constexpr float kWorkAtRest = 150;
constexpr float kWorkInMotion = 900;
/// What is searched at once runs up no more debt than this.
constexpr float kMostDebt = 6'000;
/// A face or a hand changes all the time, and is not new. This is the weight of each frame in what is usual.
constexpr float kHabit = 0.3F;

/// A thumbnail shows neither a change of focus nor a faint code, so all of the view is searched this often:
/// while it moves, and while it is still. No frame counts for less time than a camera's.
constexpr float kWholeLookInMotionMs = 90;
constexpr float kWholeLookAtRestMs = 350;
constexpr float kShortestFrameMs = 33;

/// Of those in motion every other is a glance, and one in so many takes in the long shots too.
constexpr int kLooksPerThorough = 4;

/// A change of this share of the frame is more than parallax.
constexpr float kShareOfLargeChange = 0.04F;

/// In cells: how far a pattern is followed out of a part of the view that is wanted for itself.
constexpr int kReachOfPart = 4;
/// The least share of its height that a search narrows to, and the factor by which it widens again.
constexpr float kNarrowestBand = 1.0F / 8;
constexpr float kWidening = 1.3F;

}  // namespace

bool Attention::isWholeLookDue(const ViewMotion& view) const {
  return view.isStill() ? hasSavings() && msSinceWholeLook_ >= kWholeLookAtRestMs
                        : msSinceWholeLook_ >= kWholeLookInMotionMs;
}

bool Attention::earn(const ViewMotion& view, const TileMask& changed) {
  const float change = changed.share();
  savings_ += (view.isStill() ? kWorkAtRest : kWorkInMotion) +
              kWorkOfNewView * std::max(change - 2 * usualChange_, 0.0F);
  savings_ = std::min(savings_, kWorkOfNewView);
  const bool isNew = change > 2 * usualChange_;
  usualChange_ += kHabit * (change - usualChange_);
  return isNew;
}

bool Attention::choose(Board& board, const ViewMotion& view, History& history, const Box& region,
                       float elapsedMs) {
  Survey& survey = board.survey;
  TileMask& wanted = survey.wanted();
  if (!board.budget.require(
          setAside_.reset(survey.picture(), false) &&
          (gathered_.tiling() == wanted.tiling() || gathered_.reset(survey.picture(), false))))
    return false;
  const bool isWhole = isWholeLookDue(view) || history.changed().isAll();
  msSinceWholeLook_ = isWhole ? 0 : msSinceWholeLook_ + std::max(elapsedMs, kShortestFrameMs);
  const bool isNew = earn(view, history.changed());
  // The usual change gathers for a frame, and is then searched at one go. In a moving view a small one waits
  // for the next whole look.
  gathered_.add(history.changed());
  const bool isUrgent = view.isStill() || gathered_.share() > kShareOfLargeChange;
  const bool takesChange = isWhole || (isUrgent && (isNew || !tookChange_));
  tookChange_ = takesChange && !gathered_.isEmpty();
  if (isWhole) wholeLooks_ = view.isStill() || !view.isKnown() ? 0 : (wholeLooks_ + 1) % kLooksPerThorough;
  if (takesChange) history.changed().add(gathered_);
  board.isGlance = isWhole && wholeLooks_ % 2 == 1;
  board.isFrugal = board.isGlance || (!isWhole && !view.isStill() && !hasSavings());
  if (!isWhole) {
    wanted.clear();
    if (takesChange) wanted.add(gathered_);
    wanted.add(history.favoured());
    (hasSavings() ? wanted : setAside_).add(history.postponed());
    survey.reach = kReachOfPart;
  }
  wanted.keepWithin(region);
  if (takesChange) gathered_.clear();
  if (wanted.isEmpty()) return false;
  if (band_ < 1) narrowToBand(survey);
  // Even a band may be too much, so every other one or so gets a glance, which reaches the finest level.
  board.isGlance = board.isGlance || (band_ < 1 && board.phase < 0.5F);
  return true;
}

/// Where a sweep of all that is wanted would use up the frame, it takes a band of that, and the next frame
/// the band below. Else the finest levels would never have their turn.
void Attention::narrowToBand(Survey& survey) {
  const Point frame = Box::of(survey.picture()).last;
  Box band{};
  do {
    const float top = nextBand_ < 1 ? nextBand_ : 0;
    nextBand_ = top + band_;
    band = {{0, top * frame.y}, {frame.x, nextBand_ * frame.y}};
  } while (!survey.wanted().touches(band));
  setAside_.add(survey.wanted());
  survey.wanted().keepWithin(band);
  setAside_.remove(survey.wanted());
  survey.reach = kReachOfPart;
}

/// A search that reads pays for itself.
void Attention::settle(float spent, bool hasRead, History& history) {
  savings_ = hasRead ? std::max(savings_, 0.0F) + spent : std::max(savings_ - spent, -kMostDebt);
  history.postponed().add(setAside_);
  band_ = std::clamp(history.wasOverwhelmed ? band_ / 2 : band_ * kWidening, kNarrowestBand, 1.0F);
}

}  // namespace guardbar
