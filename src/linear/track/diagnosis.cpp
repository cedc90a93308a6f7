#include "linear/track/diagnosis.hpp"

#include <algorithm>

#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

/// Gray levels. Cameras that give video range clip white at 235.
constexpr float kDimPaper = 62;
constexpr float kClipped = 228;
constexpr float kWhite = 250;
constexpr float kWashedOut = 0.85F * kClipped;
constexpr float kGlareAbovePaper = 15;
/// Elements of blank that should lie between the bars and the frame's border.
constexpr float kRoomAtBorder = 2.5F;
/// The share of the contrast that shows bars there.
constexpr float kSwingOfBars = 0.25F;
/// Bars that span this share of the frame cannot be brought into view by moving them sideways.
constexpr float kFillsFrame = 0.75F;
/// A symbol's lengths a millisecond that smear the narrow bars within a webcam's exposure.
constexpr float kFastMotion = 0.0013F;
/// Pixels. Narrower elements are lost to the sensor, and moving back would make them narrower still.
constexpr float kNarrowElement = 4;
constexpr float kShortStrip = 130;
/// Modules.
constexpr float kHeavyBlur = 0.8F;
constexpr float kBlurThatHidesEnds = 1.2F;
constexpr float kBlankOfWhole = 5;
constexpr int kElementsWhenBlurred = 30;

float rangeOf(std::span<const float> gray) {
  const auto [darkest, lightest] = std::minmax_element(gray.begin(), gray.end());
  return *lightest - *darkest;
}

/// Whether there are still bars where the frame ends the profile.
bool runsOutOfView(const Profile& profile) {
  const std::size_t near =
      std::min(static_cast<std::size_t>(kRoomAtBorder * kSamplesPerElement), profile.gray.size());
  const float swing = kSwingOfBars * rangeOf(profile.gray);
  return (profile.cutAtStart && rangeOf(profile.gray.first(near)) > swing) ||
         (profile.cutAtEnd && rangeOf(profile.gray.last(near)) > swing);
}

/// Whether some stretch of the bars is clipped white, far above the light between the other bars.
bool hasGlare(std::span<const float> gray) {
  const auto window = static_cast<std::size_t>(3 * kSamplesPerElement);
  const auto margin = static_cast<std::size_t>(7 * kSamplesPerElement);
  float lowestPeak = 255;
  float highestPeak = 0;
  bool washedOut = false;
  for (std::size_t first = margin; first + window + margin <= gray.size(); first += window / 2) {
    const auto [darkest, lightest] = std::minmax_element(&gray[first], &gray[first + window]);
    lowestPeak = std::min(lowestPeak, *lightest);
    highestPeak = std::max(highestPeak, *lightest);
    washedOut = washedOut || *darkest > kWashedOut;
  }
  return highestPeak >= kClipped && washedOut &&
         (lowestPeak < highestPeak - kGlareAbovePaper || highestPeak > kWhite);
}

}  // namespace

Hint diagnose(const Strip& strip, const Scan& scan, const Reading& reading, GrayView frame, float speed) {
  const std::span<const float> gray = scan.profile.gray;
  if (gray.empty()) return Hint::None;
  const Candidate& candidate = reading.candidate;
  const bool fitsWhole =
      candidate.complete && std::min(candidate.before.modules, candidate.after.modules) > kBlankOfWhole;
  // Under heavy blur the edge of a label near the border looks like one more bar.
  const bool looksWhole = fitsWhole && candidate.blur > kBlurThatHidesEnds;
  if (!looksWhole && runsOutOfView(scan.profile)) {
    const float room = std::min(static_cast<float>(frame.width) / (std::abs(strip.axis.x) + kTiny),
                                static_cast<float>(frame.height) / (std::abs(strip.axis.y) + kTiny));
    const bool bothEnds = scan.profile.cutAtStart && scan.profile.cutAtEnd;
    return bothEnds && strip.length > kFillsFrame * room ? Hint::MoveBack : Hint::PartlyOutOfView;
  }
  if (*std::max_element(gray.begin(), gray.end()) < kDimPaper) return Hint::MoreLight;
  if (hasGlare(gray)) return Hint::Glare;

  // A strip may take in the edges of the label, so a fit knows the length better.
  const float length =
      fitsWhole ? std::abs(candidate.end() - candidate.start()) * lengthOf(scan.line.step) : strip.length;
  if (strip.elementWidth < kNarrowElement || (length < kShortStrip && strip.length < 2 * kShortStrip))
    return Hint::MoveCloser;
  if (speed > kFastMotion * strip.length) return Hint::HoldStill;
  // A fixed-focus lens is sharper farther away. Heavy blur leaves only a third of the elements apart.
  const bool blurred =
      candidate.complete ? candidate.blur > kHeavyBlur : strip.elements < kElementsWhenBlurred;
  return blurred ? Hint::MoveBack : Hint::None;
}

}  // namespace guardbar
