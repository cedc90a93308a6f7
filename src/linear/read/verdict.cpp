#include "linear/read/verdict.hpp"

#include <algorithm>

namespace guardbar {
namespace {

// Raising any of these costs reads; lowering it lets wrong ones through. The simulator measures both.

/// The evidence that the whole symbol needs: minus the logarithm of the chance that a character is wrong.
constexpr float kEvidenceUnchecked = 9;
/// Each bit of check takes this much off.
constexpr float kEvidencePerCheckBit = 1.0F;
constexpr float kLeastEvidence = 3;
/// A symbol with fewer bits than this in its bars and checks turns up by chance, and needs more.
constexpr float kShortSymbolCharacters = 11;
constexpr float kEvidenceForShort = 1.5F;
/// Every frame is another chance of a lucky check digit, and the next one can add what this one lacks.
constexpr float kEvidenceForVideo = 3;

/// The share of the variance that a reading may leave unexplained, overall and in its worst character.
constexpr float kMostResidual = 0.13F;
constexpr float kMostWorstResidual = 0.45F;
/// A guard has no rivals to give evidence, so its fit is its only test.
constexpr float kMostGuardResidual = 0.3F;
/// Under heavy blur any bars fit some characters closely, so the limits shrink at this rate for each
/// module.
constexpr float kResidualShrink = 1.1F;
/// Where there is less to check they start lower, and shrink faster.
constexpr float kWeakFormatResidual = 0.6F;
constexpr float kWeakFormatShrink = 2;
constexpr float kUncheckedShrink = 2.8F;
constexpr float kMostTwoWidthResidual = 0.1F;
/// Unchecked symbols with fewer characters, and those that are half of a retail symbol, are read only up to
/// this blur: beyond it, other bars fit them as well as their own.
constexpr int kFlimsyCharacters = 7;
constexpr float kMostBlurOfFlimsy = 0.95F;

/// Modules of blank beside any symbol that has quiet zones, and beside one that could be a piece of another.
constexpr float kLeastBlank = 1.5F;
constexpr float kBlankOfPiece = 5;
/// Blur hides a lone narrow bar, so each module of it calls for this much more; twice that with no check.
constexpr float kBlankPerBlur = 2.5F;
constexpr float kBlankBesideFinders = 2;
constexpr float kBlurOfCleanStill = 0.5F;
constexpr float kStrongCheckBits = 5;
constexpr float kEvidenceBeyondDoubt = 14;
constexpr int kPromisingCharacters = 8;
constexpr float kPromisingResidual = 1.2F;

float checkBitsOf(const Reading& reading) {
  const float bits = reading.candidate.symbology->checkBits;
  // Some formats have a check digit only by option, or at one length.
  return bits == 0 &&
                 (reading.interpretation.expectedCheck >= 0 || !reading.interpretation.content.gtin.empty())
             ? 3.3F
             : bits;
}

bool isWeak(const Reading& reading) {
  return reading.interpretation.mayBePiece || checkBitsOf(reading) < kStrongCheckBits;
}

float evidenceOf(const Candidate& candidate) {
  float doubt = 1e-30F;
  for (const float evidence : candidate.evidence) doubt += std::exp(-std::min(evidence, 60.0F));
  return -std::log(doubt);
}

bool fits(const Candidate& candidate, float strictness, float shrink = kResidualShrink) {
  const float scale = strictness * std::exp(-shrink * std::max(candidate.blur - 0.5F, 0.0F));
  const bool isGuard = candidate.alphabetOf(candidate.worstCharacter).isGuard;
  return candidate.residual < kMostResidual * scale &&
         candidate.worstResidual < (isGuard ? kMostGuardResidual : kMostWorstResidual) * scale;
}

bool hasQuietZones(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  const Symbology& symbology = *candidate.symbology;
  const bool mayBePiece = reading.interpretation.mayBePiece;
  const auto bothEnds = [&candidate](auto test) { return test(candidate.before) && test(candidate.after); };
  if (!symbology.hasQuietZones()) {
    // Only a blank tells a DataBar symbol or row from another one read backwards as light on dark.
    const auto ends = [&](QuietZone zone) {
      return zone.modules >= kBlankBesideFinders || (zone.cut && !candidate.inverted);
    };
    return isRow(symbology) ? bothEnds(ends) : ends(candidate.before) || ends(candidate.after);
  }
  const auto isClear = [source](QuietZone zone) {
    return zone.modules >= kLeastBlank || (zone.cut && source == Source::Still);
  };
  if (symbology.role == Role::AddOn)
    return mayBePiece ? candidate.after.cleanModules >= kBlankOfPiece - 1 : isClear(candidate.after);
  if (!isWeak(reading)) {
    // A label may be trimmed to its bars on one side, and a well checked symbol is no piece of another.
    const bool isSure =
        !candidate.before.cut && !candidate.after.cut && evidenceOf(candidate) > kEvidenceBeyondDoubt;
    return isSure ? isClear(candidate.before) || isClear(candidate.after) : bothEnds(isClear);
  }

  // A clean still may be cropped to its bars, while a crop through a symbol leaves its other end blank.
  const bool isCleanStill = source == Source::Still && candidate.blur < kBlurOfCleanStill;
  const bool isUncheckedPiece = mayBePiece && checkBitsOf(reading) == 0;
  if (isCleanStill && !isUncheckedPiece && candidate.before.cut && candidate.after.cut) return true;
  const float needed = kBlankOfPiece + (mayBePiece ? kBlankPerBlur * (isUncheckedPiece ? 2 : 1) *
                                                         std::max(candidate.blur - kBlurOfCleanStill, 0.0F)
                                                   : 0);
  const float widerThanAnySpace = symbology.twoWidths ? 3.7F : 4.7F;
  return bothEnds([&](QuietZone zone) {
    return zone.cleanModules >= (isCleanStill && zone.cut ? widerThanAnySpace : needed);
  });
}

Failure failureOf(const Reading& reading, const Options& options, Source source) {
  const Candidate& candidate = reading.candidate;
  const Symbology& symbology = *candidate.symbology;
  const auto failureAt = [](const Alphabet* alphabet) {
    return alphabet == nullptr || alphabet->isGuard ? Failure::GuardPattern : Failure::UnreadableCharacter;
  };
  if (!candidate.complete) {
    const bool hasBegun =
        candidate.values.size() > 3 && candidate.residual < kMostResidual * kWeakFormatResidual;
    return failureAt(hasBegun ? symbology.alphabetAt(candidate.values.size()) : nullptr);
  }
  const float checkBits = checkBitsOf(reading);
  const float weakShrink = checkBits > 0 ? kWeakFormatShrink : kUncheckedShrink;
  // Where a blank is no wider than a space the bars may go on, and a blurred piece fits a smaller symbol.
  const bool mayGoOn = symbology.hasQuietZones() &&
                       std::min(candidate.before.modules, candidate.after.modules) < kBlankOfPiece;
  if (!(checkBits < kStrongCheckBits ? fits(candidate, kWeakFormatResidual, weakShrink)
                                     : fits(candidate, 1, mayGoOn ? kWeakFormatShrink : kResidualShrink))) {
    // Where only the stricter limits of heavy blur fail, no character is to blame.
    if (fits(candidate, kWeakFormatResidual, 0)) return Failure::TooLittleEvidence;
    return failureAt(candidate.residual < 2 * kMostResidual ? &candidate.alphabetOf(candidate.worstCharacter)
                                                            : nullptr);
  }

  // Misread bars can be whole in the other direction but for a guard, which the model fit judges better.
  if (symbology.twoWidths && candidate.method == Method::Edges &&
      candidate.worstResidual > kMostTwoWidthResidual) {
    return failureAt(&candidate.alphabetOf(candidate.worstCharacter));
  }
  const bool isFlimsy = (checkBits == 0 && candidate.values.size() < kFlimsyCharacters) ||
                        (symbology.role == Role::Retail && reading.interpretation.mayBePiece);
  if (isFlimsy && candidate.blur > kMostBlurOfFlimsy) return Failure::TooLittleEvidence;

  const bool isShort = static_cast<float>(candidate.values.size()) + checkBits < kShortSymbolCharacters + 1;
  const float needed = std::max(kLeastEvidence, kEvidenceUnchecked - kEvidencePerCheckBit * checkBits) +
                       (isShort ? kEvidenceForShort : 0) + (source == Source::Video ? kEvidenceForVideo : 0);
  if (!(evidenceOf(candidate) >= needed)) return Failure::TooLittleEvidence;
  if (reading.interpretation.failure != Failure::None) return reading.interpretation.failure;
  if (symbology.role == Role::Retail && !options.formats.has(reading.interpretation.content.format))
    return Failure::GuardPattern;
  return hasQuietZones(reading, source) ? Failure::None : Failure::QuietZone;
}

}  // namespace

void judge(Reading& reading, const Options& options, Source source) {
  const Candidate& candidate = reading.candidate;
  const bool isWhole = candidate.complete && !isRow(*candidate.symbology);
  reading.interpretation =
      isWhole ? candidate.symbology->interpret({candidate.values.begin(), candidate.values.end()}, options)
              : Interpretation{};
  reading.failure = failureOf(reading, options, source);
}

float distanceOf(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  if (candidate.symbology == nullptr) return 1e9F;
  if (!candidate.complete)
    return 0.1F + 2 / static_cast<float>(1 + candidate.values.size()) + 4 * candidate.residual;
  // A few characters can be fitted to a piece of anything, and half of an EAN-13 is a perfect UPC-E.
  const auto characters = static_cast<float>(candidate.values.size());
  const bool isPiece =
      isRow(*candidate.symbology) || (isWeak(reading) && !hasQuietZones(reading, Source::Still));
  return (candidate.residual + 0.003F) * (1 + 20 / (characters * characters)) *
             std::max(candidate.blur, 0.7F) * (reading.interpretation.failure == Failure::None ? 1 : 1.5F) +
         (isPiece ? (reading.failure == Failure::QuietZone && !isRow(*candidate.symbology) ? 0.3F : 0.45F)
                  : 0);
}

bool isPlausible(const Candidate& candidate) {
  return candidate.complete && fits(candidate, 1.5F + 2 * candidate.noiseShare);
}

bool isPromising(const Candidate& candidate) {
  if (candidate.values.size() < kPromisingCharacters) return false;
  // Lines of print pass for the loose patterns of two-width formats, though seldom with blanks.
  if (!candidate.symbology->twoWidths)
    return candidate.complete ? fits(candidate, kPromisingResidual)
                              : candidate.residual < kMostResidual * kWeakFormatResidual;
  return candidate.complete && fits(candidate, kWeakFormatResidual) &&
         std::min(candidate.before.modules, candidate.after.modules) > kLeastBlank;
}

bool isBeyondDoubt(const Candidate& candidate) {
  return fits(candidate, 0.25F) && evidenceOf(candidate) > kEvidenceBeyondDoubt;
}

bool isMisprint(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  return (reading.failure == Failure::CheckDigit || reading.failure == Failure::Parity) &&
         isBeyondDoubt(candidate) &&
         std::min(candidate.before.modules, candidate.after.modules) > kBlankOfPiece;
}

}  // namespace guardbar
