#include "linear/search/symptoms.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Lines a pixel apart agree even in sensor noise, so bars must be coherent too.
constexpr float kAgreementOfBars = 0.6F;
constexpr float kCoherenceOfBars = 0.55F;
constexpr int kLeastElements = 11;
/// Stripes with no characters are less certain than `Sighting::kLikelyCode`, however many they are.
constexpr float kCertaintyPerElement = 0.01F;
constexpr float kMostCertaintyOfStripes = 0.4F;
constexpr float kCertaintyOfCharacters = 0.3F;

constexpr float kLeastModuleOfCharacters = 1.2F;  ///< In pixels.

/// A code that is too near to be in focus has modules of so many pixels, and lines that agree so well.
constexpr float kModuleOfNearCode = 2.4F;
constexpr float kAgreementOfNearCode = 0.9F;

/// Elements of blank that should lie between the bars and the frame's border.
constexpr float kRoomAtBorder = 2.5F;
/// The share of the contrast that shows bars there.
constexpr float kSwingOfBars = 0.25F;
/// In modules.
constexpr float kBlurThatHidesEnds = 1.2F;
constexpr float kBlankOfWhole = 5;
/// Such blur leaves only so many elements of a retail code apart, along its so many modules.
constexpr int kElementsWhenBlurred = 30;
constexpr float kModulesOfRetail = 95;
/// As a share of a profile's range. A part of a sharp code has few elements too.
constexpr float kStepOfSharpEdge = 0.3F;

float rangeOf(std::span<const float> gray) {
  const auto [darkest, lightest] = std::minmax_element(gray.begin(), gray.end());
  return *lightest - *darkest;
}

/// Whether no step between two samples comes near that of a sharp edge.
bool isSoft(std::span<const float> gray) {
  float steepest = 0;
  for (std::size_t i = 1; i < gray.size(); ++i)
    steepest = std::max(steepest, std::abs(gray[i] - gray[i - 1]));
  return steepest < kStepOfSharpEdge * rangeOf(gray);
}

/// Whether there are still bars where the frame ends the profile.
bool runsOutOfView(const Profile& profile) {
  if (profile.gray.empty()) return false;
  const std::size_t near =
      std::min(static_cast<std::size_t>(kRoomAtBorder * kSamplesPerElement), profile.gray.size());
  const float swing = kSwingOfBars * rangeOf(profile.gray);
  return (profile.cutAtStart && rangeOf(profile.gray.first(near)) > swing) ||
         (profile.cutAtEnd && rangeOf(profile.gray.last(near)) > swing);
}

}  // namespace

float certaintyOf(const Target& target, const Symptoms& symptoms) {
  const Strip& strip = target.strip;
  // Heavy blur leaves half of the elements apart at most.
  const bool isBlurredCode = symptoms.blur >= kBlurThatHidesEnds &&
                             symptoms.pixelsPerModule >= kModuleOfNearCode &&
                             target.agreement > kAgreementOfNearCode;
  const float ofStripes =
      std::min(kCertaintyPerElement * static_cast<float>(strip.elements * (isBlurredCode ? 2 : 1)),
               kMostCertaintyOfStripes);
  // Any fine texture fits some characters, if their modules may be too narrow to be seen.
  if (target.promising && symptoms.pixelsPerModule >= kLeastModuleOfCharacters)
    return std::max(ofStripes + kCertaintyOfCharacters, Sighting::kLikelyCode);
  const bool isBars =
      target.promising || (target.agreement > kAgreementOfBars && strip.coherence > kCoherenceOfBars &&
                           strip.elements >= kLeastElements);
  return isBars ? ofStripes : 0;
}

Symptoms symptomsOf(const Look& look) {
  const Candidate& fit = look.reading.candidate;
  const Strip& strip = look.strip;
  const bool fitsWhole = fit.complete && std::min(fit.before.modules, fit.after.modules) > kBlankOfWhole;
  // Under heavy blur the edge of a label near the border looks like one more bar.
  const bool isCut = !(fitsWhole && fit.blur > kBlurThatHidesEnds) && runsOutOfView(look.scan.profile);
  if (fitsWhole) return {fit.module * lengthOf(look.scan.line.step), fit.blur, isCut};
  if (strip.elements < kElementsWhenBlurred && !look.scan.profile.gray.empty() &&
      isSoft(look.scan.profile.gray))
    return {strip.length / kModulesOfRetail, kBlurThatHidesEnds, isCut};
  return {strip.elementWidth / kModulesPerElement, fit.complete ? fit.blur : 0, isCut};
}

}  // namespace guardbar
