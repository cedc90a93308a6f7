#include "linear/track/tracker.hpp"

#include <algorithm>
#include <utility>

namespace guardbar {
namespace {

/// The part of a frame's allowance that is kept from the first look at its regions, for further bands and
/// deeper fits.
constexpr float kWorkForSearch = 1800;
/// For finding the rows within regions. Where the last frames read none, it is spent in every so many.
constexpr float kWorkForRows = 500;
constexpr int kFramesBetweenRows = 4;
constexpr int kFrameForRows = 2;
/// A share of the strongest region's strength.
constexpr float kWeakRegion = 0.1F;
/// Each code that a frame reads adds to both allowances, up to a number that bounds the frame's time.
constexpr float kWorkPerBarcode = 100;
constexpr int kCodesThatEarnWork = 40;
/// From this many codes in view, a pass over the regions may take several frames.
constexpr int kCrowd = 8;
/// The strongest regions are looked at first; the rest take turns when they are too many.
constexpr int kRegionsAlwaysSeen = 3;
constexpr double kTrackLifeMs = 300;
/// How far bars may move between frames, as a share of their length, and turn, as a sine.
constexpr float kMostMove = 0.5F;
constexpr float kMostTurn = 0.35F;
constexpr float kMostScale = 1.5F;
/// Stripes that gave no characters in this many frames get the model fit only in every so many.
constexpr int kPatience = 12;
constexpr int kFramesBetweenFits = 4;
/// Bars that show this many elements and no characters are not worth a deep fit, which would overrun the
/// frame.
constexpr int kElementsOfSharp = 100;
constexpr float kAgreementOfBars = 0.6F;
constexpr float kAgreementOfNoise = 0.4F;
/// Lines a pixel apart agree even in sensor noise, so bars in view must be coherent too.
constexpr float kCoherenceOfBars = 0.55F;
constexpr int kElementsForHint = 11;
/// The most further attempts on one track in a frame.
constexpr int kRoundsOfSearch = 3;
/// A band that is this share of the height from the middle lies beyond the strip, and never leads.
constexpr float kOuterBand = 0.5F;
constexpr int kFramesCounted = 1 << 30;

}  // namespace

Findings Tracker::push(double timeMs, Work& work) {
  if (!beginPass()) return {Status::OutOfMemory};
  nowMs_ = timeMs;
  frame_ = (frame_ + 1) % kFramesCounted;
  newCodes_ = 0;
  barsInView_ = false;
  diagnosis_ = Hint::None;
  diagnosedElements_ = kElementsForHint - 1;
  for (int i = tracks_.size() - 1; i >= 0; --i) {
    if (!(std::abs(timeMs - tracks_[i].seenMs) < kTrackLifeMs)) tracks_.erase(i);
  }

  sightings_.clear();
  forRows_ = Work(kWorkForRows);
  Work forRegions(work.left() - kWorkForSearch);
  if (ranOut_ && codes_.size() >= kCrowd) lookAtLikeLabels(forRegions);
  lookAtRegions(forRegions);
  lookAroundLowCodes(forRegions);
  lookAtLostTracks(forRegions);
  Work forSearch(kWorkForSearch + std::min(forRegions.left(), 0.0F));
  searchOn(forSearch);

  for (const Region& region : searcher_.regions()) {
    if (finds_.at(region.centre) == nullptr) sightings_.push({region.centre, region.axis * region.length});
  }
  if (!listCodes()) return {Status::OutOfMemory};
  return {Status::Ok, codes_.view(), sightings_.view(), barsInView_, diagnosis_};
}

/// A frame has time for a few dozen codes. When there are more, the next ones go on where it stopped, and the
/// codes that were read meanwhile count as still in view. Returns false when out of memory.
bool Tracker::beginPass() {
  const bool isCrowded = ranOut_ && codes_.size() >= kCrowd;
  resumesPass_ = isCrowded && newCodes_ > 0;
  if (resumesPass_) return true;
  earlier_.clear();
  for (const Barcode& barcode : finds_.codes()) {
    if (isCrowded && !earlier_.push(barcode)) return false;
  }
  return finds_.clear();
}

/// Codes that were read in different frames may have moved meanwhile, and pass for copies of themselves. So
/// in a crowd each text is listed once.
bool Tracker::listCodes() {
  const bool isOfOneFrame = earlier_.empty() && !resumesPass_;
  if (!ranOut_) earlier_.clear();
  codes_.clear();
  for (const std::span<const Barcode> codes : {finds_.codes(), earlier_.view()}) {
    for (const Barcode& barcode : codes) {
      const auto isSame = [&barcode](const Barcode& listed) { return listed.text == barcode.text; };
      if ((isOfOneFrame || std::none_of(codes_.begin(), codes_.end(), isSame)) && !codes_.push(barcode))
        return false;
    }
  }
  return !finds_.overflowed();
}

/// The labels of a sheet are equally strong, so each frame ranks them anew, and taking turns by rank would
/// pass over some. Those that are as long as one that was read come first, with half of the allowance.
void Tracker::lookAtLikeLabels(Work& work) {
  const float length = lengthOf(lengthwiseOf(codes_[0].corners));
  const float kept = work.left() / 2;
  const std::span<const Region> regions = searcher_.regions();
  for (std::size_t i = 0; i < regions.size() && work.left() > kept; ++i) {
    const Region& region = regions[i];
    if (region.length > kMostScale * length || region.length * kMostScale < length || finds_.touches(region))
      continue;
    const std::optional<Strip> strip = searcher_.probe(region, work);
    if (strip && looksOf(*strip) == Looks::Plain) lookAtStrip(*strip, false, work);
  }
}

void Tracker::lookAtStrip(const Strip& strip, bool isRow, Work& work) {
  if (Track* track = finds_.touches(strip) ? nullptr : trackFor(strip, isRow)) lookFirst(*track, work);
}

/// The strongest regions come first, and then those that the last frame had no time for. In every other frame
/// the waiting ones go first, since the strongest alone may use up the allowance; in a crowd they always do.
void Tracker::lookAtRegions(Work& work) {
  const auto count = static_cast<int>(searcher_.regions().size());
  const int waiting = resumeAt_ < count ? resumeAt_ : 0;
  const bool waitingFirst = ranOut_ && (frame_ % 2 == 0 || codes_.size() >= kCrowd);
  const int strongest = waitingFirst ? 0 : std::min(kRegionsAlwaysSeen, count);
  int index = 0;
  while (index < strongest && lookAtRegion(index, work)) ++index;
  index = std::max(index, waiting);
  while (index < count && lookAtRegion(index, work)) ++index;
  ranOut_ = index < count;
  resumeAt_ = ranOut_ ? index : 0;
}

/// Returns false when there was no time for all of it.
bool Tracker::lookAtRegion(int index, Work& work) {
  if (work.exhausted()) return false;
  const Region& region = searcher_.regions()[index];
  // While one code stays alone in view, a few frames a second are enough to notice another.
  if (isCalm() && frame_ % kFramesBetweenRows != kFrameForRows &&
      (region.strength < kWeakRegion * searcher_.regions()[0].strength || finds_.touches(region)))
    return true;
  if (!finds_.touches(region)) {
    const std::optional<Strip> strip = searcher_.probe(region, work);
    // In a stack the region itself may never read. Rows come first, since a failing fit takes the whole
    // frame.
    const bool rowsAreDue =
        frame_ - rowsReadInFrame_ <= kFramesBetweenRows || frame_ % kFramesBetweenRows == kFrameForRows;
    if (index < kRegionsAlwaysSeen && rowsAreDue) {
      searcher_.rows().begin(region);
      readRows(strip ? &*strip : nullptr, work);
    }
    if (const std::optional<Strip> row = strip ? searcher_.lowRowOf(*strip, work) : std::nullopt)
      lookAtStrip(*row, true, work);
    const Looks least = !finds_.empty() ? Looks::Plain : (index == 0 ? Looks::Doubtful : Looks::Likely);
    if (strip && looksOf(*strip) >= least) lookAtStrip(*strip, false, work);
    if (!finds_.touches(region) || (isCalm() && !rowsAreDue)) return true;
  }

  RowSearch& rows = searcher_.rows();
  rows.begin(region, index == resumeAt_ ? std::exchange(resumeRowsAt_, 0) : 0);
  readRows(nullptr, work);
  // Only among many codes is a region's search worth going on with in the next frame.
  if (rows.finished() || static_cast<int>(finds_.codes().size()) < kCrowd) return true;
  resumeRowsAt_ = rows.position();
  return false;
}

/// Reads the rows of the region that their search was begun on, but for one that is all of `whole`.
void Tracker::readRows(const Strip* whole, Work& work) {
  while (!work.exhausted()) {
    const std::optional<Strip> row = searcher_.nextRow(finds_, forRows_);
    if (!row) return;
    if (whole != nullptr && isWholeOf(*row, *whole)) continue;
    Track* track = trackFor(*row, true);
    if (track == nullptr) continue;
    const int known = newCodes_;
    lookFirst(*track, work);
    if (newCodes_ > known) {
      searcher_.rows().reopen();
      rowsReadInFrame_ = frame_;
    } else {
      sightings_.push({row->centre, row->axis * row->length});
    }
  }
}

void Tracker::lookAroundLowCodes(Work& work) {
  for (std::size_t i = 0; i < finds_.codes().size() && !work.exhausted(); ++i) {
    const std::optional<Region> around = surroundingsOfLow(finds_.codes()[i].corners);
    if (!around) continue;
    searcher_.rows().begin(*around);
    readRows(nullptr, work);
  }
}

/// A frame's first look at a track, on the band that last read it.
void Tracker::lookFirst(Track& track, Work& work) {
  const bool rests = (track.fruitlessFrames >= kPatience || !finds_.empty() || !codes_.empty()) &&
                     track.fruitlessFrames % kFramesBetweenFits != 0;
  const Look look = attempt(track, {kAttempts[track.lead].band, rests ? Effort::Edges : Effort::Quick}, work);
  track.fruitlessFrames = track.promising ? 0 : track.fruitlessFrames + 1;
  const bool isBars =
      track.promising || (track.agreement > kAgreementOfBars && track.strip.coherence > kCoherenceOfBars);
  if (track.settled || !isBars) return;
  barsInView_ = true;
  // The hint is about the bars that are most like a code.
  const int elements = track.strip.elements * (track.promising ? 2 : 1);
  if (elements <= diagnosedElements_) return;
  diagnosedElements_ = elements;
  diagnosis_ = diagnose(look.strip, look.scan, look.reading, searcher_.pyramid().level(0), track.speed);
}

/// Noise can hide bars from the locator, while a fit at their last place still finds them.
void Tracker::lookAtLostTracks(Work& work) {
  for (Track& track : tracks_) {
    if (work.exhausted()) return;
    if (track.seenFrame == frame_ || !track.lastFit.complete || finds_.touches(track.strip)) continue;
    track.beginFrame(frame_);
    attempt(track, {kAttempts[track.lead].band, Effort::Quick}, work);
    if (!track.promising) continue;
    track.seenMs = nowMs_;
    barsInView_ = true;
  }
}

/// Gives the bars that did not read their next bands and deeper fits, from where the last frame left off.
void Tracker::searchOn(Work& work) {
  for (int round = 0; round < kRoundsOfSearch; ++round) {
    for (const bool promising : {true, false}) {
      for (Track& track : tracks_) {
        if (work.exhausted()) return;
        if (track.seenFrame != frame_ || track.settled || track.promising != promising ||
            finds_.touches(track.strip))
          continue;
        // Glare on the middle band can hide all promise, so new stripes get the full search, and old ones a
        // band now and then.
        const bool isFresh = track.fruitlessFrames < kPatience && finds_.empty();
        const int period = finds_.empty() ? 2 : kFramesBetweenFits;
        const bool isDue = isFresh || (round == 0 && track.fruitlessFrames % period == 0);
        if (!promising && (!isDue || track.agreement < kAgreementOfBars)) continue;
        track.fallback = (track.fallback + 1) % static_cast<int>(kAttempts.size());
        Attempt next = kAttempts[track.fallback];
        if (!promising && (!isFresh || track.strip.elements > kElementsOfSharp)) next.effort = Effort::Quick;
        attempt(track, next, work);
        if (track.settled) track.lead = std::abs(next.band.offset) < kOuterBand ? track.fallback : 0;
      }
    }
  }
}

/// A track only helps bars that are hard to read, so when there are too many, one that did read gives way.
Tracker::Track& Tracker::newTrack() {
  if (tracks_.full()) {
    const Track* read =
        std::find_if(tracks_.begin(), &tracks_.back(), [](const Track& one) { return one.settled; });
    tracks_.erase(static_cast<int>(read - tracks_.begin()));
  }
  tracks_.push({});
  // Clutter gives new tracks in every frame, and not each of those should get a fit.
  if (isCalm()) tracks_.back().fruitlessFrames = frame_ % kFramesBetweenFits;
  return tracks_.back();
}

/// The track that a strip continues, or a new one; none if this frame has already seen these bars.
Tracker::Track* Tracker::trackFor(Strip strip, bool isRow) {
  Track* nearest = nullptr;
  // A row must not take the track of its neighbour, whose evidence is for another text.
  float distance = isRow ? strip.height / 2 : kMostMove * strip.length;
  for (Track& track : tracks_) {
    if (track.seenFrame == frame_) {
      if (!track.settled && repeatsStrip(strip, track.strip) && (!isRow || isWholeOf(strip, track.strip)))
        return nullptr;
      continue;
    }
    const float moved = lengthOf(strip.centre - track.strip.centre);
    if (moved < distance && std::abs(cross(strip.axis, track.strip.axis)) < kMostTurn &&
        strip.length < kMostScale * track.strip.length && track.strip.length < kMostScale * strip.length) {
      nearest = &track;
      distance = moved;
    }
  }
  if (nearest == nullptr) {
    nearest = &newTrack();
  } else {
    nearest->speed +=
        (distance / static_cast<float>(std::max(nowMs_ - nearest->seenMs, 1.0)) - nearest->speed) / 2;
    // The last fit tells its direction along the axis.
    if (dot(strip.axis, nearest->strip.axis) < 0) {
      strip.axis = strip.axis * -1;
      strip.bars = strip.bars * -1;
    }
  }
  nearest->strip = strip;
  nearest->seenMs = nowMs_;
  nearest->beginFrame(frame_);
  return nearest;
}

Look Tracker::attempt(Track& track, Attempt attempt, Work& work) {
  const Look look = searcher_.look(track, attempt, track.lastFit.complete ? &track.lastFit : nullptr, work);
  const Reading& reading = look.reading;
  track.settled = look.barcode || isMisprint(reading);
  // Sensor noise alone gives characters now and then, but its lines do not agree.
  track.promising = track.promising && track.agreement > kAgreementOfNoise;
  if (isPlausible(reading.candidate) && track.agreement > kAgreementOfNoise) {
    track.lastFit = reading.candidate;
    track.promising = true;
  } else if (track.attempts == 1) {
    track.lastFit.complete = false;
  }
  if (look.barcode && finds_.add(searcher_.pyramid(), *look.barcode) && ++newCodes_ <= kCodesThatEarnWork) {
    work.grant(kWorkPerBarcode);
    forRows_.grant(kWorkPerBarcode);
  }
  return look;
}

}  // namespace guardbar
