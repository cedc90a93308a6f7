#include "track/tracks.hpp"

#include <algorithm>
#include <utility>

#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

using Hold = Track::Hold;

/// One frame may take the parts of a damaged code for copies, so a copy must be read in this many.
constexpr int kReadsOfCopy = 3;
/// A code that left does not come back farther from that place than this share of the frame.
constexpr float kFarthestReturn = 0.6F;

/// A track that does not read is tried in every frame at first. After each so many tries it rests one frame
/// more between them, up to a limit.
constexpr int kTriesPerRest = 4;
constexpr int kEagerTries = 8;
constexpr int kLongestRest = 7;
/// One that moves by so many pixels a millisecond may read in any frame.
constexpr int kLongestRestInMotion = 2;
constexpr float kSpeedAtRest = 0.03F;
/// One that no family has seen for so many frames is no longer tried for its own sake.
constexpr int kFramesOfInterest = 2 * (kLongestRest + 1);
/// One that has not read is forgotten when so many tries have not sighted it.
constexpr int kLooksUnseen = 6;
constexpr int kMostUnread = 24;

/// A likeness cannot show every change of a large code, so each is read again after so many frames; but only
/// a few in any one.
constexpr int kFramesToRecheck = 45;
constexpr int kMostRechecks = 3;

/// Pixels around a verified code in which a change is taken for that code's own motion.
constexpr float kMarginOfVerified = TileMask::kTileSide / 2.0F;

/// What has not moved is still what it was seen to be, but must show itself anew to be tried eagerly.
constexpr float kMostLastingCertainty = 0.4F;

/// A sighting of a lost code is at least this share of its length, and at most the inverse.
constexpr float kLeastShareOfLength = 0.55F;

bool isDue(const Track& track, const TileMask& changed, bool hasLeisure) {
  const bool isWorthIt =
      track.hasRead ? track.isHeld() || track.framesSinceSeen < kFramesOfInterest
                    : track.certainty >= Sighting::kLikelyCode && track.framesSinceSeen <= kFramesOfInterest;
  if (!isWorthIt || track.isReplaced) return false;
  if (changed.touches(Box::around(track.corners)) || (track.hasRead && track.fruitlessTries == 0))
    return true;
  const bool isMoving = track.speed > kSpeedAtRest;
  const int rest = std::clamp((track.fruitlessTries - kEagerTries) / kTriesPerRest, 0,
                              isMoving ? kLongestRestInMotion : kLongestRest);
  return (isMoving || hasLeisure) && track.framesSinceTried > rest;
}

/// One end of an ITF is an ITF too. A still cannot tell that the rest is covered, but a stream has seen it.
bool isPieceOf(const Barcode& piece, const Barcode& whole) {
  const std::string_view text = whole.text.view();
  return piece.format == Format::Itf && whole.format == Format::Itf &&
         piece.text.size() < whole.text.size() &&
         (text.starts_with(piece.text.view()) || text.ends_with(piece.text.view()));
}

bool isBars(const Barcode& barcode) { return !FormatSet::twoDimensional().has(barcode.format); }

}  // namespace

void Tracks::follow(const Pyramid& pyramid, const ViewMotion& view, float elapsedMs, Work& work) {
  Point lastDrift;
  for (int i = tracks_.size() - 1; i >= 0; --i) {
    Track& track = tracks_[i];
    // Only one that a frame has missed can be gone: a pause between frames does not show that.
    const bool isGone = track.hasRead && track.readsToCount == 0
                            ? !track.isHeld() && track.lostMs + elapsedMs >= repeatAfterMs_
                            : !track.isHeld() || track.looksUnseen > kLooksUnseen;
    if (isGone) {
      erase(i);
    } else {
      track.follow(pyramid, view, lastDrift, elapsedMs, work);
      if (track.hold == Hold::Verified) lastDrift = track.drift();
    }
  }
}

void Tracks::brief(Board& board, Leisure leisure, History& history) {
  for (const Track& track : tracks_) {
    if (track.hold == Hold::Verified) history.changed().remove(track.corners, kMarginOfVerified);
  }
  const Box frame = Box::of(board.survey.picture());
  int rechecked = 0;
  history.hasFreshCode = {};
  for (int i = 0; i < tracks_.size(); ++i) {
    Track& track = tracks_[i];
    // Two tracks that have come to lie on one code: the older keeps it.
    if (track.isHeld() && board.codes.covers(track.centre())) track.hold = Hold::Lost;
    const bool isSettled = track.hold == Hold::Verified && track.readsToCount == 0;
    if (isSettled &&
        !(leisure.rechecks && track.framesSinceTried > kFramesToRecheck && ++rechecked <= kMostRechecks)) {
      const Barcode barcode = barcodeOf(i);
      board.budget.require(board.codes.add(barcode, {coverOf(barcode), track.family, true}));
    } else if ((isSettled || isDue(track, history.changed(), leisure.retries)) &&
               frame.holds(track.centre())) {
      history.favoured().add(Box::around(track.corners));
      track.framesSinceTried = 0;
      if (++track.fruitlessTries <= kEagerTries && !track.hasRead && !track.symptoms.isCut)
        history.hasFreshCode[track.family] = true;
    }
  }
}

void Tracks::carry(History& history, Work& work) const {
  for (const Evidence& evidence : evidence_) {
    const Track* track = std::find_if(tracks_.begin(), tracks_.end(), [&](const Track& each) {
      return each.id == evidence.track && each.hold == Hold::Alike;
    });
    if (track != tracks_.end())
      work.require(
          history.carry(evidence.family, {evidence.item, Move::between(evidence.corners, track->corners)}));
  }
}

bool Tracks::note(const Pyramid& pyramid, Board& board) {
  const int known = tracks_.size();
  for (Track& track : tracks_)
    track.looksUnseen += track.framesSinceTried == 0 || track.certainty == 0 ? 1 : 0;
  for (int i = 0; i < board.codes.size(); ++i) {
    const Codes::Entry& entry = board.codes.entry(i);
    if (!entry.isVerified && !entry.isWithdrawn)
      board.budget.require(noteCode(pyramid, board.codes.barcode(i), entry.family));
  }
  const bool hasNewCode = tracks_.size() > known;
  // The surest sighting of a place speaks for it.
  evidence_.clear();
  while (!board.sightings.empty()) {
    const Sighting* surest =
        std::max_element(board.sightings.begin(), board.sightings.end(),
                         [](const auto& a, const auto& b) { return a.certainty < b.certainty; });
    board.budget.require(noteSighting(pyramid, *surest));
    board.sightings.erase(static_cast<int>(surest - board.sightings.begin()));
  }
  return hasNewCode;
}

/// The track with a code's text that lies in its place; or else the nearest that is lost, since a hand may
/// have taken it anywhere. -1 if there is neither.
int Tracks::continuedBy(const Barcode& barcode, Point frame) const {
  int best = -1;
  float least = kHuge;
  for (int i = 0; i < tracks_.size(); ++i) {
    const Track& track = tracks_[i];
    if (!track.hasRead || !saySame(barcodes_[i], barcode)) continue;
    const float distance = lengthOf(track.centre() - centreOf(barcode.corners));
    const bool isHere = track.isAt(barcode.corners);
    // In a stack, a track that is not verified may have slipped to the next row.
    const bool isElsewhere = track.isHeld() ? track.hold == Hold::Verified || distance > track.length() / 2
                                            : track.hasLeft && !Box::around(track.centre(), 0)
                                                                    .grown(frame * kFarthestReturn)
                                                                    .holds(centreOf(barcode.corners));
    if (!isHere && isElsewhere) continue;
    // What is not yet counted as a copy may be the very code that is lost.
    const float rank = track.readsToCount > 0 ? kHuge / 2 : isHere && track.isHeld() ? 0 : distance;
    if (rank >= least) continue;
    best = i;
    least = rank;
  }
  return best;
}

/// It keeps the id under which it was sighted.
Track Tracks::newTrackFor(const Barcode& barcode) {
  Track track;
  for (int i = 0; i < tracks_.size(); ++i) {
    Track& other = tracks_[i];
    if (!other.hasRead) {
      // One sighting may span several codes.
      if (track.id == 0 && other.isAt(barcode.corners)) track.id = std::exchange(other.id, ++lastId_);
    } else if (saySame(barcodes_[i], barcode)) {
      // A pack shows its GTIN on several faces, and a till must count it once.
      track.isTwin = !barcode.gtin.empty() && !countsCopies_;
      if (track.isTwin) {
        track.id = other.id;
        track.hasFired = other.hasFired;
        return track;
      }
      if (other.isHeld()) track.readsToCount = kReadsOfCopy;
    }
  }
  if (track.id == 0) track.id = ++lastId_;
  return track;
}

bool Tracks::noteCode(const Pyramid& pyramid, const Barcode& barcode, int family) {
  for (int i = 0; i < tracks_.size(); ++i) {
    if (!tracks_[i].isReplaced &&
        lengthOf(tracks_[i].centre() - centreOf(barcode.corners)) < tracks_[i].length() &&
        isPieceOf(barcode, barcodes_[i]))
      return true;
  }
  int index = continuedBy(barcode, Box::of(pyramid.level(0)).last);
  if (index < 0) {
    if (!add(newTrackFor(barcode), barcode)) return false;
    index = tracks_.size() - 1;
  }
  Track& track = tracks_[index];
  track.family = family;
  track.readsToCount = std::max(track.readsToCount - 1, 0);
  track.read(pyramid, barcode.corners, isBars(barcode));
  if (barcode.composite.size() > barcodes_[index].composite.size() && !barcodes_.set(index, barcode))
    return false;
  if (!barcode.addOn.empty()) barcodes_[index].addOn = barcode.addOn;

  for (int i = tracks_.size() - 1; i >= 0; --i) {
    Track& other = tracks_[i];
    const bool isReadNow = other.hold == Hold::Verified && other.framesSinceSeen == 0;
    if (isReadNow || !other.isAt(barcode.corners) || (other.hold == Hold::Verified && other.family != family))
      continue;
    other.hold = Hold::Lost;
    other.isReplaced = true;
  }
  return true;
}

bool Tracks::noteSighting(const Pyramid& pyramid, const Sighting& sighting) {
  const float length = lengthOf(lengthwiseOf(sighting.corners));
  const auto isItsTrack = [&](const Track& track) {
    if (track.isReplaced || !track.isAt(sighting.corners)) return false;
    if (track.isHeld() || !track.hasRead) return true;
    const auto [shorter, longer] = std::minmax({length, track.length()});
    return sighting.certainty > 0 && track.family == sighting.family && !track.hasLeft &&
           shorter > kLeastShareOfLength * longer;
  };
  Track* track = std::find_if(tracks_.begin(), tracks_.end(), isItsTrack);
  if (track == tracks_.end()) {
    // The least certain gives way.
    int unread = 0;
    Track* weakest = nullptr;
    for (Track& each : tracks_) {
      unread += each.hasRead ? 0 : 1;
      if (!each.hasRead && (weakest == nullptr || each.certainty < weakest->certainty)) weakest = &each;
    }
    if (unread >= kMostUnread) {
      if (weakest->certainty >= sighting.certainty) return true;
      erase(static_cast<int>(weakest - tracks_.begin()));
    }
    if (!add({}, {})) return false;
    track = &tracks_.back();
    track->id = ++lastId_;
  }

  // A poorer look at a part of it says nothing about the whole.
  const bool isGlimpse = track->isHeld() && sighting.certainty < track->certainty &&
                         length < kLeastShareOfLength * track->length();
  if (isGlimpse) track->looksUnseen = 0;
  const float lasting = track->isHeld() && track->speed < kSpeedAtRest ? track->certainty : 0;
  if (!isGlimpse && (track->framesSinceSeen > 0 || !track->isHeld())) {
    if (!track->hasRead) {
      track->family = sighting.family;
      track->see(pyramid, sighting.corners);
    } else if (!track->isHeld()) {
      track->see(pyramid, Move{centreOf(sighting.corners) - track->centre()}.of(track->corners));
    }
    track->framesSinceSeen = track->looksUnseen = 0;
    track->certainty = std::max(sighting.certainty, std::min(lasting, kMostLastingCertainty));
    track->symptoms = sighting.symptoms;
  }
  return sighting.item == Sighting::kNoItem ||
         evidence_.push({track->id, sighting.family, sighting.item, track->corners});
}

void Tracks::fire(std::uint32_t id) {
  for (Track& track : tracks_) track.hasFired = track.hasFired || (track.hasRead && track.id == id);
}

Barcode Tracks::barcodeOf(int index) const {
  Barcode barcode = barcodes_[index];
  barcode.corners = tracks_[index].corners;
  barcode.id = tracks_[index].id;
  return barcode;
}

bool Tracks::add(const Track& track, const Barcode& barcode) {
  if (!tracks_.push(track)) return false;
  if (barcodes_.push(barcode)) return true;
  tracks_.pop();
  return false;
}

void Tracks::erase(int index) {
  tracks_.erase(index);
  barcodes_.erase(index);
}

}  // namespace guardbar
