// The numbers of the verdict, for verdict.cpp alone.
#pragma once

namespace guardbar::limits {

// Each limit trades reads against wrong reads, and the simulator measures both. More evidence, wider blanks
// and faster shrinking are stricter; a larger residual or blur is more lenient.

/// The evidence that a whole symbol needs: minus the logarithm of the chance that a character is wrong.
namespace evidence {
constexpr float kUnchecked = 9;
constexpr float kLessPerCheckBit = 1;
constexpr float kLeast = 3;
/// A symbol with fewer characters and check bits together turns up by chance, and needs more.
constexpr float kShortSymbol = 12;
constexpr float kMoreForShort = 1.5F;
/// Of an alphabet too large to list, only the nearest rivals are weighed. The longer and the more blurred a
/// character is, the more of the others may fit it too.
constexpr float kMorePerRuledElement = 0.3F;
/// Every frame is another chance of a lucky check digit, and the next one can add what this one lacks.
constexpr float kMoreForVideo = 3;
constexpr float kBeyondDoubt = 14;
/// More for one character changes nothing, and would underflow.
constexpr float kAmple = 60;
}  // namespace evidence

/// The share of the variance that a reading may leave unexplained.
namespace residual {
constexpr float kMost = 0.13F;
constexpr float kMostInCharacter = 0.45F;
/// A guard has no rivals to give evidence, so its fit is its only test.
constexpr float kMostInGuard = 0.3F;
constexpr float kMostInTwoWidthEdges = 0.1F;
/// Factors on the first three: where there is little to check, where blurred bars may go on, and for the
/// grades of a candidate.
constexpr float kWeakFormat = 0.6F;
constexpr float kMayGoOn = 0.3F;
constexpr float kBeyondDoubt = 0.25F;
constexpr float kPromising = 1.2F;
constexpr float kPlausible = 1.5F;
/// Under heavy blur any bars fit some characters closely, so the limits shrink by exp(-rate * blur) beyond a
/// sharp picture's blur, and faster where there is less to check.
constexpr float kShrink = 1.1F;
constexpr float kShrinkWhenWeak = 2;
constexpr float kShrinkWhenUnchecked = 2.8F;
/// With no check, a character is damaged from this residual on, if it is this many times that of the others.
constexpr float kLeastOutlier = 0.08F;
constexpr float kOutlier = 4;
}  // namespace residual

/// Modules of blank beside a symbol.
namespace blank {
constexpr float kLeast = 1.5F;
constexpr float kBesideFinders = 2;
constexpr float kAfterShortAddOn = 4;
/// Under this, a bar lies on the border of the picture.
constexpr float kFlush = 0.3F;
/// Beside a symbol with little to check, and where the picture's border ends that blank.
constexpr float kOfWeak = 5;
constexpr float kMoreThanGap = 2;  ///< Than that between its characters.
constexpr float kWiderThanWideSpace = 3.7F;
constexpr float kWiderThanFourModules = 4.7F;
constexpr float kTwoSpacesAndBar = 9;
/// Blur hides a lone narrow bar, so beside a possible piece each module of blur calls for this much more;
/// twice that with no check.
constexpr float kMorePerBlur = 2.5F;
/// After half a retail symbol a whole digit of narrow bars may blur into an even gray, which passes for a
/// shadow.
constexpr float kMorePerBlurOfHalf = 10;
/// The clean part of a blank seems this long when there is none, since the symbol's own blur is passed over.
constexpr float kLeastClean = 1.05F;
constexpr float kLeastCleanPerBlur = 2.7F;
/// How much the two margins of a cropped file, and of a printed frame, may differ.
constexpr float kUneven = 1;
constexpr float kUnevenFrame = 3;
}  // namespace blank

/// The terms of `distanceOf`. They choose which failure is shown and pooled, and never what is reported.
namespace distance {
constexpr float kOfNothing = 1e9F;
constexpr float kOfUnfinished = 0.1F;
constexpr float kLeastResidual = 0.003F;
constexpr float kFewCharacters = 20;
constexpr float kLeastBlur = 0.7F;
constexpr float kFailedCheck = 1.5F;
constexpr float kOfPiece = 0.45F;
constexpr float kOfPieceLackingOnlyBlanks = 0.3F;
}  // namespace distance

/// In modules.
constexpr float kSharpBlur = 0.5F;
constexpr float kBlurThatHidesEnds = 0.9F;
constexpr float kBlurThatGraysBars = 1.2F;
constexpr float kBlurThatHidesBars = 0.38F;
constexpr float kMostBlurInFrame = 0.65F;
/// Unchecked symbols with fewer characters, and those that are half of a retail symbol, are read only up to
/// this blur: beyond it, other bars fit them as well as their own.
constexpr int kFlimsyCharacters = 7;
constexpr float kMostBlurOfFlimsy = 0.95F;
constexpr float kBitsOfCheckDigit = 3.3F;
constexpr float kStrongCheckBits = 5;
/// Fewer characters than these say nothing: of an unfinished symbol, and of whether more effort may pay.
constexpr int kCharactersOfBeginning = 4;
constexpr int kPromisingCharacters = 8;

}  // namespace guardbar::limits
