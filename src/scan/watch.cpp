#include "scan/watch.hpp"

#include <numbers>

namespace guardbar {
namespace {

/// In units of `Work`: the most that following the tracks may take before it stops seeking lost ones, and the
/// budget of a frame's search. Codes add to that, up to a limit that bounds the frame's time.
constexpr float kWorkToFollow = 8'000;
constexpr Allowance kFrame{7'500, 1'500, 100};
constexpr float kMostReward = 5'000;
/// The least share of its height that a search narrows to, and the factor by which it widens again.
constexpr float kNarrowestBand = 1.0F / 8;
constexpr float kWidening = 1.3F;

/// A thumbnail shows neither a change of focus nor a faint code, so all of the view is searched this often:
/// while it moves, and while it is still. No frame counts for less time than a camera's.
constexpr float kWholeLookInMotionMs = 250;
constexpr float kWholeLookAtRestMs = 380;
constexpr float kShortestFrameMs = 33;

/// Pixels around a verified code in which a change is taken for that code's own motion.
constexpr float kMarginOfVerified = TileMask::kTileSide / 2.0F;

/// In cells: how far a pattern is followed out of a part of the view that is wanted for itself.
constexpr int kReachOfChange = 4;

}  // namespace

/// Tracks come first: they are cheap, and what they cover need not be searched.
Status Watch::read(GrayView frame, float elapsedMs) {
  if (const Status status = search_.begin(frame, kFrame.on(frame, 0)); status != Status::Ok) return status;
  Board& board = search_.board;
  if (!view_.update(pyramid()) || !history_.follow(pyramid().level(0), view_)) return Status::OutOfMemory;
  Work toFollow(kWorkToFollow);
  tracks.follow(pyramid(), view_, elapsedMs, toFollow);
  board.elapsedMs += elapsedMs;
  board.motion = board.motion.then(view_.move());
  if (chooseWanted(elapsedMs)) searchWanted();
  return search_.status();
}

bool Watch::chooseWanted(float elapsedMs) {
  Board& board = search_.board;
  msSinceWholeLook_ += std::max(elapsedMs, kShortestFrameMs);
  const bool isWholeLook = msSinceWholeLook_ >= (view_.isStill() ? kWholeLookAtRestMs : kWholeLookInMotionMs);
  if (isWholeLook) msSinceWholeLook_ = 0;

  TileMask& changed = history_.changed();
  for (const Track& track : tracks.all()) {
    if (track.hold == Track::Hold::Verified) changed.remove(track.corners, kMarginOfVerified);
  }
  tracks.brief(board, isWholeLook, history_);
  // Dithered frames are smoothed in turn, and what failed one way may read the other.
  const bool hasDither = isDithered(pyramid().level(0));
  isSmoothed_ = hasDither && !isSmoothed_;
  if (hasDither) changed.add(Box::of(pyramid().level(0)));

  TileMask& wanted = board.survey.wanted();
  if (!isWholeLook) {
    wanted.clear();
    for (const TileMask* part : {&changed, &history_.favoured(), &history_.postponed()}) wanted.add(*part);
    board.survey.reach = kReachOfChange;
  }
  search_.confine(region);
  return !wanted.isEmpty() && narrowToBand();
}

/// Where a sweep of all that is wanted would use up the frame, it takes a band of that, and the next frame
/// the band below. Else the finest levels would never have their turn.
bool Watch::narrowToBand() {
  Survey& survey = search_.board.survey;
  const Box frame = Box::of(survey.picture());
  if (!search_.board.budget.require(setAside_.reset(survey.picture(), false))) return false;
  if (band_ == 1) return true;
  const auto bandAt = [&](float from) {
    return Box{{0, from * frame.last.y}, {frame.last.x, (from + band_) * frame.last.y}};
  };
  float top = 0;
  do {
    top = nextBand_ < 1 ? nextBand_ : 0;
    nextBand_ = top + band_;
  } while (!survey.wanted().touches(bandAt(top)));
  setAside_.add(survey.wanted());
  setAside_.remove(bandAt(top).corners(), 0);
  survey.wanted().keepWithin(bandAt(top));
  survey.reach = kReachOfChange;
  return true;
}

void Watch::searchWanted() {
  Board& board = search_.board;
  board.isVideo = true;
  board.start = history_.postponed().isEmpty() ? 0 : board.phase;
  if (isSmoothed_) search_.smooth();
  board.budget.require(history_.beginSearch(pyramid().level(0), msSinceWholeLook_ == 0));
  tracks.carry(history_, board.budget);
  search_.run({kFrame.perCode, kMostReward}, &history_);
  // Steps of the golden ratio spread most evenly, however many are taken.
  board.phase += std::numbers::phi_v<float> - 1;
  board.phase -= std::floor(board.phase);
  history_.postponed().add(setAside_);
  band_ = std::clamp(history_.wasOverwhelmed ? band_ / 2 : band_ * kWidening, kNarrowestBand, 1.0F);
  tracks.note(pyramid(), board);
  board.elapsedMs = 0;
  board.motion = {};
}

}  // namespace guardbar
