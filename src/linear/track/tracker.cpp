#include "linear/track/tracker.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// The part of a frame's allowance that is kept from the first look at its regions, for further bands and
/// deeper fits.
constexpr float kWorkForSearch = 1800;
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
constexpr float kAgreementOfBars = 0.6F;
constexpr float kAgreementOfNoise = 0.4F;
/// Lines a pixel apart agree even in sensor noise, so bars in view must be coherent too.
constexpr float kCoherenceOfBars = 0.55F;
constexpr int kElementsForHint = 11;

}  // namespace

Findings Tracker::push(double timeMs, Work& work) {
  read_.clear();
  nowMs_ = timeMs;
  frame_ = (frame_ + 1) % (1 << 30);
  barsInView_ = false;
  diagnosis_ = Hint::None;
  diagnosedElements_ = kElementsForHint - 1;
  for (int i = tracks_.size() - 1; i >= 0; --i) {
    if (!(std::abs(timeMs - tracks_[i].seenMs) < kTrackLifeMs)) tracks_.erase(i);
  }

  Work forRegions(work.left() - kWorkForSearch);
  lookAtRegions(forRegions);
  lookAtLostTracks(forRegions);
  Work forSearch(kWorkForSearch + std::min(forRegions.left(), 0.0F));
  searchOn(forSearch);

  sightings_.clear();
  for (const Region& region : searcher_.regions()) {
    if (!isRead(region)) sightings_.push({region.centre, region.axis * region.length});
  }
  return {Status::Ok, read_.view(), sightings_.view(), barsInView_, diagnosis_};
}

bool Tracker::isRead(const Region& region) const {
  return std::any_of(read_.begin(), read_.end(),
                     [&region](const Barcode& barcode) { return isPartOf(region, barcode.corners); });
}

/// The strongest regions come first, and then those that the last frame had no time for. In every other frame
/// the waiting ones go first, since the strongest alone may use up the allowance.
void Tracker::lookAtRegions(Work& work) {
  const auto count = static_cast<int>(searcher_.regions().size());
  const int waiting = resumeAt_ < count ? resumeAt_ : 0;
  const int strongest = waiting > 0 && frame_ % 2 == 0 ? 0 : std::min(kRegionsAlwaysSeen, count);
  int index = 0;
  for (; index < strongest && !work.exhausted(); ++index) lookAtRegion(index, work);
  for (index = std::max(index, waiting); index < count && !work.exhausted(); ++index)
    lookAtRegion(index, work);
  resumeAt_ = index < count ? index : 0;
}

void Tracker::lookAtRegion(int index, Work& work) {
  const Region& region = searcher_.regions()[index];
  if (isRead(region)) return;
  const std::optional<Strip> strip = searcher_.probe(region, work);
  const Looks least = !read_.empty() ? Looks::Plain : (index == 0 ? Looks::Doubtful : Looks::Likely);
  if (!strip || looksOf(*strip) < least || isRead(*strip)) return;
  if (Track* track = trackFor(*strip)) lookFirst(*track, work);
}

/// A frame's first look at a track, on the band that last read it.
void Tracker::lookFirst(Track& track, Work& work) {
  const bool rests = (track.fruitlessFrames >= kPatience || !read_.empty()) &&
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
    if (track.seenFrame == frame_ || !track.lastFit.complete || isRead(track.strip)) continue;
    track.beginFrame(frame_);
    attempt(track, {kAttempts[track.lead].band, Effort::Quick}, work);
    if (!track.promising) continue;
    track.seenMs = nowMs_;
    barsInView_ = true;
  }
}

/// Gives the bars that did not read their next bands and deeper fits, from where the last frame left off.
void Tracker::searchOn(Work& work) {
  for (int round = 0; round < 3; ++round) {
    for (const bool promising : {true, false}) {
      for (Track& track : tracks_) {
        if (work.exhausted()) return;
        if (track.seenFrame != frame_ || track.settled || track.promising != promising || isRead(track.strip))
          continue;
        // Glare on the middle band can hide all promise, so new stripes get the full search, and old ones a
        // band now and then.
        const bool isFresh = track.fruitlessFrames < kPatience && read_.empty();
        const bool isDue = isFresh || (round == 0 && track.fruitlessFrames % 2 == 0);
        if (!promising && (!isDue || track.agreement < kAgreementOfBars)) continue;
        track.fallback = (track.fallback + 1) % static_cast<int>(kAttempts.size());
        Attempt next = kAttempts[track.fallback];
        if (!promising && !isFresh) next.effort = Effort::Quick;
        attempt(track, next, work);
        if (track.settled) track.lead = std::abs(next.band.offset) < 0.5F ? track.fallback : 0;
      }
    }
  }
}

/// The track that a strip continues, or a new one; none if this frame has already seen these bars.
Tracker::Track* Tracker::trackFor(Strip strip) {
  Track* nearest = nullptr;
  float distance = kMostMove * strip.length;
  for (Track& track : tracks_) {
    if (track.seenFrame == frame_) {
      if (repeatsStrip(strip, track.strip)) return nullptr;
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
    if (tracks_.full()) tracks_.pop();
    tracks_.push({});
    nearest = &tracks_.back();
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
  if (look.barcode) read_.push(*look.barcode);
  return look;
}

}  // namespace guardbar
