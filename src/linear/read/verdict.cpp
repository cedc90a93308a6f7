#include "linear/read/verdict.hpp"

#include <algorithm>

#include "linear/read/verdict_limits.hpp"

namespace guardbar {
namespace {

using namespace limits;

float checkBitsOf(const Reading& reading) {
  const float bits = reading.candidate.symbology->checkBits;
  // Some formats have a check digit only by option, or at one length.
  const bool hasCheckDigit =
      reading.interpretation.expectedCheck >= 0 || !reading.interpretation.content.gtin.empty();
  return bits == 0 && hasCheckDigit ? kBitsOfCheckDigit : bits;
}

/// Whether other bars could pass the symbol's own checks.
bool isWeak(const Reading& reading) {
  return reading.interpretation.mayBePiece || checkBitsOf(reading) < kStrongCheckBits;
}

/// The chances that each character is wrong add up.
float evidenceOf(const Candidate& candidate) {
  float doubt = 0;
  for (const float one : candidate.evidence) doubt += std::exp(-std::min(one, evidence::kAmple));
  return -std::log(doubt);
}

float excessBlurOf(const Candidate& candidate) { return std::max(candidate.blur - kSharpBlur, 0.0F); }

float narrowerBlankOf(const Candidate& candidate) {
  return std::min(candidate.before.modules, candidate.after.modules);
}

bool fits(const Candidate& candidate, float factor, float shrink = residual::kShrink) {
  const float scale = factor * std::exp(-shrink * excessBlurOf(candidate));
  const bool isGuard = candidate.alphabetOf(candidate.worstCharacter).isGuard;
  return candidate.residual < residual::kMost * scale &&
         candidate.worstResidual < (isGuard ? residual::kMostInGuard : residual::kMostInCharacter) * scale;
}

bool isBeyondDoubt(const Candidate& candidate) {
  return fits(candidate, residual::kBeyondDoubt) && evidenceOf(candidate) > evidence::kBeyondDoubt;
}

bool endsBesideFinders(const Candidate& candidate, QuietZone zone) {
  return zone.modules >= blank::kBesideFinders || (zone.cut && !candidate.inverted);
}

/// DataBar needs no quiet zone, but only a blank tells some symbols and rows from others read backwards as
/// light on dark.
bool hasBlankBesideFinders(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  const auto ends = [&](QuietZone zone) { return endsBesideFinders(candidate, zone); };
  if (candidate.symbology->endsInSpace) {
    const bool isCropped = source == Source::Still && candidate.before.cut && candidate.after.cut;
    // The last bars of an ITF can pass for a DataBar Limited, so its start needs a blank too.
    return ends(candidate.before) &&
           (candidate.after.modules >= blank::kWiderThanFourModules || (isCropped && ends(candidate.after)));
  }
  if (!candidate.inverted && !reading.interpretation.isTwoFaced && candidate.blur < kSharpBlur &&
      isBeyondDoubt(candidate))
    return true;
  // One blank is enough for a whole symbol of dark bars that is read beyond doubt: the other end may touch
  // print.
  const bool mayTouch =
      !reading.interpretation.isRow && !candidate.inverted && evidenceOf(candidate) > evidence::kBeyondDoubt;
  return mayTouch ? ends(candidate.before) || ends(candidate.after)
                  : ends(candidate.before) && ends(candidate.after);
}

bool isClear(QuietZone zone, Source source) {
  return zone.modules >= blank::kLeast || (zone.cut && source == Source::Still);
}

/// A well checked symbol is no piece of another, so its label may be trimmed to its bars on one side.
bool hasBlanksOfStrong(const Candidate& candidate, Source source) {
  const bool before = isClear(candidate.before, source);
  const bool after = isClear(candidate.after, source);
  const bool isSure =
      !candidate.before.cut && !candidate.after.cut && evidenceOf(candidate) > evidence::kBeyondDoubt;
  return isSure ? before || after : before && after;
}

/// One in ten left halves of an EAN-13 passes every check of such a symbol.
bool mayBeHalfOfRetail(const Reading& reading) {
  return reading.candidate.symbology->role == Role::Retail && reading.interpretation.mayBePiece;
}

/// A few unchecked characters, or half of a retail symbol: other bars often are one by chance.
bool isFlimsy(const Reading& reading) {
  return (checkBitsOf(reading) == 0 && reading.candidate.values.size() < kFlimsyCharacters) ||
         mayBeHalfOfRetail(reading);
}

/// A printed frame stands evenly around the bars, and nothing lies beyond it. Around a flimsy symbol it may
/// as well be the outer bars of another format, unless it stands off farther than a wide space.
bool isFramed(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  return candidate.before.framed && candidate.after.framed &&
         narrowerBlankOf(candidate) >= (isFlimsy(reading) ? blank::kWiderThanWideSpace : blank::kLeast) &&
         std::abs(candidate.before.modules - candidate.after.modules) < blank::kUnevenFrame &&
         candidate.blur < kMostBlurInFrame && isBeyondDoubt(candidate);
}

/// Only its blanks show that a weak symbol is whole.
bool hasBlanksOfWeak(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  const bool mayBePiece = reading.interpretation.mayBePiece;
  const bool isUncheckedPiece = mayBePiece && checkBitsOf(reading) == 0;
  // A sharp still may be cropped to its bars, while a crop through a symbol leaves its other end blank.
  const bool isSharpStill = source == Source::Still && candidate.blur < kSharpBlur;
  if (isSharpStill && candidate.before.cut && candidate.after.cut) {
    // Where no check does, only equal margins tell an encoder's file from a crop through both ends.
    const float unevenness = std::abs(candidate.before.modules - candidate.after.modules);
    if (!(isUncheckedPiece || mayBeHalfOfRetail(reading)) ||
        (unevenness < blank::kUneven && isBeyondDoubt(candidate)))
      return true;
  }

  if (isFramed(reading)) return true;

  float perBlur = mayBePiece ? blank::kMorePerBlur * (isUncheckedPiece ? 2.0F : 1.0F) : 0;
  if (mayBeHalfOfRetail(reading)) perBlur = blank::kMorePerBlurOfHalf;
  const float inOpen = std::max(blank::kOfWeak, candidate.proportions.gap + blank::kMoreThanGap) +
                       perBlur * excessBlurOf(candidate);
  const float atBorder =
      candidate.symbology->twoWidths ? blank::kWiderThanWideSpace : blank::kWiderThanFourModules;
  const auto isWide = [&](QuietZone zone) {
    return zone.cleanModules >= (isSharpStill && zone.cut ? atBorder : inOpen);
  };
  return isWide(candidate.before) && isWide(candidate.after);
}

/// Whether the last bar ends a flawless picture, as an encoder saves it. A crop seldom falls so exactly.
bool endsFile(const Candidate& candidate, Source source) {
  return source == Source::Still && candidate.after.cut && candidate.after.modules < blank::kFlush &&
         candidate.blur < kSharpBlur && isBeyondDoubt(candidate);
}

bool hasQuietZones(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  if (!candidate.symbology->hasQuietZones()) return hasBlankBesideFinders(reading, source);
  // Before an add-on stands its symbol. Two digits are also how five begin.
  if (candidate.symbology->role == Role::AddOn) {
    return reading.interpretation.mayBePiece
               ? candidate.after.cleanModules >= blank::kAfterShortAddOn || endsFile(candidate, source)
               : isClear(candidate.after, source);
  }
  return isWeak(reading) ? hasBlanksOfWeak(reading, source) : hasBlanksOfStrong(candidate, source);
}

Failure failureAt(const Alphabet* alphabet) {
  return alphabet == nullptr || alphabet->isGuard ? Failure::GuardPattern : Failure::UnreadableCharacter;
}

/// Blames the character at which a good beginning broke off.
Failure failureOfUnfinished(const Candidate& candidate) {
  const bool hasBegun = candidate.values.size() >= kCharactersOfBeginning &&
                        candidate.residual < residual::kMost * residual::kWeakFormat;
  return failureAt(hasBegun ? candidate.symbology->alphabetAt(candidate.values.size()) : nullptr);
}

/// Whether faint ink begins where the blur of the outer bars ends. Heavy blur leaves no more of narrow bars.
bool hasGrayBlank(const Candidate& candidate) {
  return candidate.blur > kBlurThatGraysBars &&
         std::min(candidate.before.cleanModules, candidate.after.cleanModules) <
             blank::kLeastClean + blank::kLeastCleanPerBlur * candidate.blur;
}

bool fitsWellEnough(const Candidate& candidate, float checkBits) {
  if (checkBits < kStrongCheckBits) {
    return fits(candidate, residual::kWeakFormat,
                checkBits > 0 ? residual::kShrinkWhenWeak : residual::kShrinkWhenUnchecked);
  }
  // Where a blank is no wider than a space the bars may go on, and a blurred piece fits a smaller symbol.
  const bool mayGoOn = candidate.symbology->hasQuietZones() &&
                       (narrowerBlankOf(candidate) < blank::kOfWeak || hasGrayBlank(candidate));
  const bool isDoubtful = mayGoOn && candidate.blur > kBlurThatHidesEnds;
  return fits(candidate, isDoubtful ? residual::kMayGoOn : 1,
              mayGoOn ? residual::kShrinkWhenWeak : residual::kShrink);
}

/// A character that fits much worse than the others is damaged. What is left of it may be nearest to another.
bool hasOutlier(const Candidate& candidate) {
  const auto characters = static_cast<float>(candidate.values.size());
  const float others = (characters * candidate.residual - candidate.worstResidual) / (characters - 1);
  return candidate.worstResidual > std::max(residual::kLeastOutlier, residual::kOutlier * others);
}

/// Whether the blank beside a possible piece may be two spaces of a longer symbol, with a faint bar between
/// them.
bool mayHideBar(const Reading& reading) {
  return reading.interpretation.mayBePiece && narrowerBlankOf(reading.candidate) < blank::kTwoSpacesAndBar;
}

/// Do the characters explain the light?
Failure failureOfFit(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  const Failure ofWorstCharacter = failureAt(&candidate.alphabetOf(candidate.worstCharacter));
  if (!fitsWellEnough(candidate, checkBitsOf(reading))) {
    // Where only the stricter limits of heavy blur fail, no character is to blame.
    if (fits(candidate, residual::kWeakFormat, 0)) return Failure::TooLittleEvidence;
    return candidate.residual < 2 * residual::kMost ? ofWorstCharacter : Failure::GuardPattern;
  }
  // Misread bars can be whole in the other direction but for a guard, which the model fit judges better.
  const bool needsModelFit = candidate.symbology->twoWidths && candidate.method == Method::Edges &&
                             candidate.worstResidual > residual::kMostInTwoWidthEdges;
  return needsModelFit || (checkBitsOf(reading) == 0 && hasOutlier(candidate)) ? ofWorstCharacter
                                                                               : Failure::None;
}

/// Could no other characters explain it as well?
bool hasEnoughEvidence(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  const float checkBits = checkBitsOf(reading);
  if ((isFlimsy(reading) || candidate.symbology->isMonotonous) && candidate.blur > kMostBlurOfFlimsy)
    return false;

  float needed = std::max(evidence::kLeast, evidence::kUnchecked - evidence::kLessPerCheckBit * checkBits);
  if (static_cast<float>(candidate.values.size()) + checkBits < evidence::kShortSymbol)
    needed += evidence::kMoreForShort;
  if (const Alphabet& data = candidate.alphabetOf(1); data.patterns.empty())
    needed += evidence::kMorePerRuledElement * static_cast<float>(data.elements) *
              (1 + 2 * excessBlurOf(candidate));
  if (source == Source::Video) needed += evidence::kMoreForVideo;
  return evidenceOf(candidate) >= needed;
}

/// The first test that fails, in the order in which they say most about the picture.
Failure failureOf(const Reading& reading, const Options& options, Source source) {
  const Candidate& candidate = reading.candidate;
  if (!candidate.complete) return failureOfUnfinished(candidate);
  if (const Failure failure = failureOfFit(reading); failure != Failure::None) return failure;
  if (!hasEnoughEvidence(reading, source)) return Failure::TooLittleEvidence;
  if (reading.interpretation.failure != Failure::None) return reading.interpretation.failure;
  // EAN-13 and UPC-A share a description, and only the digits tell which it is.
  if (candidate.symbology->role == Role::Retail &&
      !options.formats.has(reading.interpretation.content.format))
    return Failure::GuardPattern;
  return hasQuietZones(reading, source) ? Failure::None : Failure::QuietZone;
}

}  // namespace

void judge(Reading& reading, const Options& options, Source source) {
  const Candidate& candidate = reading.candidate;
  reading.interpretation =
      candidate.complete
          ? candidate.symbology->interpret({candidate.values.begin(), candidate.values.end()}, options)
          : Interpretation{};
  reading.failure = failureOf(reading, options, source);
}

bool needsSecondOpinion(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  if (!reading.convincing() || candidate.method != Method::Edges || candidate.blur <= kBlurThatHidesBars)
    return false;
  return (candidate.symbology->twoWidths && checkBitsOf(reading) == 0) || mayHideBar(reading);
}

void judgeBySecondOpinion(Reading& reading, const Candidate& fitted, Source source) {
  if (checkBitsOf(reading) == 0 && hasOutlier(fitted)) {
    reading.failure = failureAt(&fitted.alphabetOf(fitted.worstCharacter));
  } else if (mayHideBar(reading) && !hasQuietZones({fitted, reading.interpretation}, source)) {
    reading.failure = Failure::QuietZone;
  }
}

void judgeInPlace(Reading& reading, const Surroundings& surroundings, const Options& options) {
  const bool needsAddOn =
      reading.candidate.symbology->role == Role::Retail && options.addOns == AddOns::Require;
  if (surroundings.nearMisprint && !isBeyondDoubt(reading.candidate)) {
    reading.failure = Failure::TooLittleEvidence;
  } else if (surroundings.mayGoOn) {
    reading.failure = Failure::QuietZone;
  } else if (surroundings.crossesRows) {
    reading.failure = Failure::UnreadableCharacter;
  } else if (surroundings.isRowOfStack || (needsAddOn && !surroundings.hasAddOn)) {
    reading.failure = Failure::GuardPattern;
  }
}

float distanceOf(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  if (candidate.symbology == nullptr) return distance::kOfNothing;
  const auto characters = static_cast<float>(candidate.values.size());
  if (!candidate.complete) return distance::kOfUnfinished + 2 / (1 + characters) + 4 * candidate.residual;

  // A few characters can be fitted to a piece of anything, and so can heavily blurred ones.
  const float misfit = (candidate.residual + distance::kLeastResidual) *
                       (1 + distance::kFewCharacters / (characters * characters)) *
                       std::max(candidate.blur, distance::kLeastBlur) *
                       (reading.interpretation.failure == Failure::None ? 1 : distance::kFailedCheck);
  // Half of an EAN-13 is a perfect UPC-E.
  if (reading.interpretation.isRow) return misfit + distance::kOfPiece;
  // The edges of any bars are near some characters that are given by a rule, and their light near a few
  // unchecked ones. Such a reading is chance when it fails both as a picture and as a text.
  const bool fitsAnyBars = (candidate.method == Method::Edges && !candidate.symbology->hasQuietZones()) ||
                           checkBitsOf(reading) == 0;
  if (fitsAnyBars && reading.interpretation.failure != Failure::None &&
      reading.failure != reading.interpretation.failure)
    return misfit + distance::kOfPiece;
  const bool needsBlanks = isWeak(reading) || candidate.symbology->endsInSpace;
  if (!needsBlanks || hasQuietZones(reading, Source::Still)) return misfit;
  return misfit +
         (reading.failure == Failure::QuietZone ? distance::kOfPieceLackingOnlyBlanks : distance::kOfPiece);
}

bool isPlausible(const Candidate& candidate) {
  return candidate.complete && fits(candidate, residual::kPlausible + 2 * candidate.noiseShare);
}

bool isPromising(const Candidate& candidate) {
  if (candidate.values.size() < kPromisingCharacters) return false;
  // Lines of print pass for the loose patterns of two-width formats, though seldom with blanks.
  if (candidate.symbology->twoWidths) {
    return candidate.complete && fits(candidate, residual::kWeakFormat) &&
           narrowerBlankOf(candidate) > blank::kLeast;
  }
  return candidate.complete ? fits(candidate, residual::kPromising)
                            : candidate.residual < residual::kMost * residual::kWeakFormat;
}

bool isHemmedIn(const Candidate& candidate) {
  return !endsBesideFinders(candidate, candidate.before) || !endsBesideFinders(candidate, candidate.after);
}

bool mayBeStartOfLonger(const Reading& reading) {
  const auto mayBeSpace = [](QuietZone zone) { return !zone.cut && zone.modules <= kWidestElement; };
  return reading.interpretation.isRow &&
         (mayBeSpace(reading.candidate.before) || mayBeSpace(reading.candidate.after));
}

bool isMisprint(const Reading& reading) {
  return (reading.failure == Failure::CheckDigit || reading.failure == Failure::Parity) &&
         isBeyondDoubt(reading.candidate) && narrowerBlankOf(reading.candidate) > blank::kOfWeak;
}

}  // namespace guardbar
