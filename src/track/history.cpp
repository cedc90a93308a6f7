#include "track/history.hpp"

#include "family/scores.hpp"

namespace guardbar {
namespace {

/// In frames. A dead end rests twice as long after each failure, up to a limit. That is low while the view
/// moves, since any frame may then be the sharp one.
constexpr int kFirstRest = 4;
constexpr int kLongestRest = 32;
constexpr int kLongestRestInMotion = 16;
constexpr int kMostFailures = 6;
/// It is forgotten after so many, and at once when there are too many.
constexpr int kLife = 2 * kLongestRest;
constexpr int kMostDeadEnds = 4'096;
constexpr int kUsualDeadEnds = 512;

/// A clue repeats another whose corners lie within this share of its size, and a few pixels.
constexpr float kSameCorner = 0.2F;
constexpr float kJitter = 3;

float toleranceOf(const Box& box) { return kSameCorner * box.longerSide() + kJitter; }

}  // namespace

bool History::follow(GrayView frame, const ViewMotion& view) {
  isViewStill_ = view.isStill() || !view.isKnown();
  int kept = 0;
  for (DeadEnd end : deadEnds_) {
    end.box =
        Box::around(view.move().of(end.box.centre()), 0).grown(end.box.size() * (view.move().scale() / 2));
    if (++end.frames < kLife && Box::of(frame).overlaps(end.box)) deadEnds_[kept++] = end;
  }
  const Tiling before = postponed_.tiling();
  if (!deadEnds_.resize(std::max(kept, kUsualDeadEnds)) || !deadEnds_.resize(kept) ||
      !changed_.reset(frame, false) || !favoured_.reset(frame, false))
    return false;
  changed_.add(view.changed());
  return changed_.tiling() == before || postponed_.reset(frame, false);
}

bool History::beginSearch(GrayView frame, bool isThorough) {
  isThorough_ = isThorough;
  for (List<Carried>& carried : carried_) carried.clear();
  if (!index_.reset(frame) || !postponed_.reset(frame, false)) return false;
  for (int i = 0; i < deadEnds_.size(); ++i) {
    if (!index_.add(i, Box::around(deadEnds_[i].box.centre(), 0))) return false;
  }
  return true;
}

DeadEnd* History::find(const DeadEnd& clue) const {
  const float tolerance = toleranceOf(clue.box);
  DeadEnd* found = nullptr;
  index_.any(Box::around(clue.box.centre(), tolerance), [&](int index) {
    DeadEnd& end = deadEnds_[index];
    if (end.kind == clue.kind && Box::around(end.box.first, tolerance).holds(clue.box.first) &&
        Box::around(end.box.last, tolerance).holds(clue.box.last))
      found = &end;
    return found != nullptr;
  });
  return found;
}

std::optional<float> History::handicapOf(const DeadEnd& clue, float score) const {
  if (favoured_.touches(clue.box)) return 0;
  const DeadEnd* end = find(clue);
  float handicap = 0;
  bool rests = false;
  if (end != nullptr) {
    // Each failure halves the chance of the next try, and each first rest that has passed makes up for one.
    handicap =
        std::max(static_cast<float>(end->failures) - static_cast<float>(end->frames) / kFirstRest, 0.0F);
    const int rest = std::min(kFirstRest << std::min(end->failures - 1, kFirstRest),
                              isViewStill_ ? kLongestRest : kLongestRestInMotion);
    rests = end->isFinished && end->frames < rest && !changed_.touches(clue.box);
  }
  const bool isSpared = rests || (!isThorough_ && score - handicap <= score::kLongShot);
  return isSpared ? std::nullopt : std::optional(handicap);
}

/// A view that moves offers new clutter all the time, and would never be done with.
void History::postpone(const Proposal& candidate, bool hasRead) {
  if (isViewStill_ || hasRead || candidate.score >= score::kLikely) postponed_.add(candidate.place);
}

bool History::noteFailure(const DeadEnd& clue, bool wasTried) {
  DeadEnd* end = find(clue);
  if (end == nullptr) {
    return !wasTried || deadEnds_.size() >= kMostDeadEnds ||
           deadEnds_.push({clue.box, clue.kind, 1, 0, clue.isFinished});
  }
  // Several clues of one frame may be alike. They fail once, and rest only when all are finished.
  if (wasTried && end->frames > 0)
    *end = {clue.box, clue.kind, std::min(end->failures + 1, kMostFailures), 0, true};
  end->isFinished = end->isFinished && wasTried && clue.isFinished;
  return true;
}

}  // namespace guardbar
