#include "linear/read/reader.hpp"

#include <algorithm>

#include "linear/read/pixel_steps.hpp"

namespace guardbar {
namespace {

/// Swings that count as elements, as shares of the contrast: the usual one, one that passes over dirt, and
/// one that finds faded narrow bars.
constexpr float kUsualSwing = 0.1F;
constexpr float kCoarseSwing = 0.25F;
constexpr float kFineSwing = 0.035F;
constexpr float kSharpenedSwing = 0.06F;
constexpr float kSharpening = 2;
constexpr int kLeastSamples = 24;
/// A start, one character and a stop.
constexpr int kLeastCharacters = 3;

constexpr float kWorkPerSample = 0.025F;
constexpr float kWorkPerElement = 0.06F;
constexpr float kWorkPerCharacter = 0.5F;
/// The edge reader goes on past the allowance by this much, which is ample for any one code.
constexpr float kOverdraft = 300;

}  // namespace

Reading Reader::read(const Profile& profile, const Request& request, Work& work) {
  if (profile.gray.size() < kLeastSamples || profile.gray.size() > kMaxProfileLength) return {};
  request_ = request;
  options_ = request.anyFormat ? Options{} : asked_;
  nearest_ = {};
  row_.failure = Failure::GuardPattern;
  promising_ = false;
  samplesPerPixel_ = profile.samplesPerPixel;
  light_.assign(profile);
  if (!tryEachWay(profile, work)) {
    poolNearest(work);
    if (!nearest_.convincing() && row_.convincing()) nearest_ = row_;
  }
  nearest_.promising = promising_;
  return nearest_;
}

/// The cheapest first. Like each of its steps, it returns whether the search is over.
bool Reader::tryEachWay(const Profile& profile, Work& work) {
  if (readEdges(profile.gray, kUsualSwing, work)) return true;
  if (nearest_.candidate.complete && settle(nearest_.candidate, work)) return true;
  if (request_.effort == Effort::Edges) return false;

  fit_.start(light_, elements_);
  if (request_.seed != nullptr && resume(*request_.seed, work)) return true;
  // A frame of video has had its quick rounds before any deep one.
  const bool deep = request_.effort == Effort::Deep;
  const bool quick = !deep || request_.source == Source::Still;
  if (quick && (search(Layout::FixedLength, false, work) || search(Layout::Finders, false, work) ||
                search(Layout::AnyLength, false, work)))
    return true;
  return deep && (search(Layout::FixedLength, true, work) || readEdgesOtherwise(profile, work) ||
                  search(Layout::Finders, true, work) || search(Layout::AnyLength, true, work));
}

bool Reader::readEdges(std::span<const float> gray, float swing, Work& work) {
  findElements(gray, swing, elements_);
  work.spend(kWorkPerSample * static_cast<float>(light_.size()));
  if (readElements(work) || (undoRoundingToPixels(samplesPerPixel_, elements_) && readElements(work)))
    return true;
  if (nearest_.candidate.symbology == nullptr && request_.effort != Effort::Deep) return false;
  placeEdgesByArea(light_, elements_);
  return readElements(work);
}

/// Tries other thresholds and a sharpened profile, and leaves the light as it was.
bool Reader::readEdgesOtherwise(const Profile& profile, Work& work) {
  if (work.exhausted()) return false;
  if (readEdges(profile.gray, kCoarseSwing, work) || readEdges(profile.gray, kFineSwing, work)) return true;
  const std::span<const float> sharpened = std::span(sharpened_).first(profile.gray.size());
  bool found = false;
  for (const float amount : {kSharpening, 3 * kSharpening}) {
    sharpen(light_, amount, sharpened_.data());
    light_.assign({sharpened, profile.cutAtStart, profile.cutAtEnd});
    found = readEdges(sharpened, kSharpenedSwing, work);
    light_.assign(profile);
    if (found) break;
  }

  return found;
}

bool Reader::readElements(Work& work) {
  // Half of a symbol looks like a row of a stacked one, so rows come last.
  struct Pass {
    Sign sign;
    bool isOfRows;
  };
  constexpr std::array<Pass, 4> kPasses{
      {{Sign::WideBlank, false}, {Sign::NarrowBlank, false}, {Sign::Finder, false}, {Sign::Finder, true}}};
  for (const Pass pass : kPasses) {
    // Bars that are nearly one symbol are seldom another, and looking for it takes most of the time.
    if (pass.sign == Sign::NarrowBlank && request_.effort == Effort::Quick && promising_ &&
        nearest_.candidate.symbology->hasQuietZones())
      break;
    for (const bool backwards : {false, true}) {
      edgeReader_.start(light_, elements_, backwards);
      work.spend(kWorkPerElement * static_cast<float>(elements_.size()));
      for (const Symbology* symbology : symbologies()) {
        if (symbology->formats.intersects(options_.formats) &&
            (symbology->role == Role::Row) == pass.isOfRows && symbology->isSoughtAs(request_.role) &&
            readEdgesAs(*symbology, pass.sign, work)) {
          return true;
        }
      }
    }
  }
  return false;
}

bool Reader::readEdgesAs(const Symbology& symbology, Sign sign, Work& work) {
  for (int first = 0; work.left() > -kOverdraft; ++first) {
    first = edgeReader_.nextStart(symbology, sign, first);
    if (first == edgeReader_.size()) break;
    edgeReader_.read(symbology, first, trial_.candidate);
    work.spend(kWorkPerCharacter * static_cast<float>(trial_.candidate.values.size()));
    if (trial_.candidate.values.size() < kLeastCharacters) continue;

    if (consider(work)) return true;
  }
  return false;
}

bool Reader::settle(const Candidate& candidate, Work& work) {
  trial_.candidate = candidate;
  return fit_.refine(light_, trial_.candidate, work) && consider(work);
}

/// Stretches an earlier fit over this profile's likeliest extent.
bool Reader::resume(Candidate fit, Work& work) {
  if (fit_.extents().empty()) return false;
  const Extent& extent = fit_.extents()[0];
  const float left = std::min(fit.start(), fit.end());
  const float scale = extent.length() / std::abs(fit.end() - fit.start());
  for (float& bound : fit.bounds) bound = extent.left.position + (bound - left) * scale;
  return settle(fit, work);
}

bool Reader::search(Layout layout, bool deep, Work& work) {
  if (request_.only && *request_.only != layout) return false;
  fit_.plan({layout, deep, request_.role}, options_.formats, work);
  while (fit_.next(trial_.candidate, work)) {
    if (consider(work)) return true;
  }
  return false;
}

void Reader::judgeTrial(Work& work) {
  judge(trial_, options_, request_.source);
  if (!needsSecondOpinion(trial_)) return;
  Candidate fitted = trial_.candidate;
  if (fit_.refine(light_, fitted, work)) judgeBySecondOpinion(trial_, fitted, request_.source);
}

/// Judges the trial, keeps it if it is the nearest so far, and returns whether the search is over.
bool Reader::consider(Work& work) {
  judgeTrial(work);
  // The first characters of a damaged symbol may look like a row, so the search for all of it goes on.
  // It also goes on from a row with no blanks, which may be another one in the other polarity.
  const bool isDoubtfulRow = trial_.interpretation.isRow && isHemmedIn(trial_.candidate);
  if (trial_.convincing() && (isDoubtfulRow || (mayBeStartOfLonger(trial_) && request_.role != Role::Row))) {
    if (!row_.convincing() || (isHemmedIn(row_.candidate) && !isDoubtfulRow)) row_ = trial_;
    return false;
  }
  const bool isFinal = trial_.convincing() || isMisprint(trial_);
  promising_ = promising_ || isPromising(trial_.candidate);
  if (isFinal || distanceOf(trial_) < distanceOf(nearest_)) nearest_ = trial_;
  return isFinal;
}

void Reader::poolNearest(Work& work) {
  if (request_.tally == nullptr || !isPlausible(nearest_.candidate)) return;
  trial_ = nearest_;
  if (!request_.tally->pool(trial_.candidate)) return;
  judgeTrial(work);
  if (trial_.convincing()) nearest_ = trial_;
}

}  // namespace guardbar
