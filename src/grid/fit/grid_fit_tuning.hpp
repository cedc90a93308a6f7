#pragma once

#include <array>

/// The numbers that steer a `GridFit`. Lengths are in modules, and darkness runs from 0 for paper to 1 for
/// ink.
namespace guardbar::tuning {

// The start.
constexpr float kFirstRadius = 1.3F;  ///< Of the disc, in the middle of what the fit can read.
constexpr float kSharpRadius = 0.5F;  ///< And the softness, for a symbol that the fast path nearly read.
constexpr int kStartSteps = 5;
constexpr int kSharpStartSteps = 2;
/// From this step of the start on, the sheet may bend as a quadratic, which also mends its perspective.
constexpr int kFirstCurvedStep = 3;
/// A blurred symbol's contrast over the deviation of its light, and the share of it that is ink, margin
/// included.
constexpr float kContrastPerDeviation = 4;
constexpr float kShareOfInk = 0.45F;
constexpr float kLeastContrast = 1e-4F;

// The weights of the samples, as variances of darkness.
constexpr float kFirstNoise = 0.005F;
constexpr float kLeastNoise = 0.001F;
constexpr float kNoisePerResidual = 2;
constexpr float kCauchyFactor = 0.1F;
/// A glint counts in the residual for no more than this.
constexpr float kMostSquaredError = 0.05F;

// The step of the disc and the tone. Pulls are in the units of the weights: 1 over a variance.
constexpr float kNudge = 0.03F;  ///< Of a parameter, for its finite difference.
constexpr float kDiscDamping = 20;
constexpr float kUsualSoftness = 0.6F;
constexpr float kPullOfSoftness = 300;
constexpr float kPullOfRoundness = 100;
constexpr float kPullOfTone = 1'000;
constexpr float kMostDiscStep = 0.4F;
constexpr float kMostTone = 0.8F;

/// The modules have just absorbed a part of any error in the optics, so those steps are lengthened.
constexpr float kDiscGain = 1.6F;
constexpr float kShiftGain = 1.5F;
constexpr float kMostShiftStep = 0.6F;
/// As shares of the contrast.
constexpr float kMostContrastLoss = 0.5F;
constexpr float kMostContrastGain = 2;

/// The push of modules towards 0 or 1 grows over so many rounds, to `kFirmness` o^1.5, where o is
/// `Overlap::own`. Sooner or harder would fix wrong modules in place.
constexpr float kRoundsToFirm = 10;
constexpr float kFirmness = 0.14F;
/// The solver's steps: its problem's condition grows with the blur.
constexpr float kStepsPerSquaredBlur = 90;
constexpr int kLeastSteps = 6;
constexpr int kMostSteps = 60;

/// The rounds after which the light and the shifts each gain a degree of freedom, from linear on. The light
/// ends free at every node. The shifts of a blurred symbol never do, as they would drift.
inline constexpr std::array kRoundsOfLight{2, 4, 10};
inline constexpr std::array kRoundsOfShifts{1, 5};

}  // namespace guardbar::tuning
