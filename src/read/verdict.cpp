#include "read/verdict.hpp"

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

/// The share of the variance that a reading may leave unexplained, overall and in its worst character.
constexpr float kMostResidual = 0.13F;
constexpr float kMostWorstResidual = 0.45F;
/// Under heavy blur any bars fit some characters closely, so the limits shrink by this factor for each
/// module.
constexpr float kResidualShrink = 1.1F;
/// And by this factor where there is less to check.
constexpr float kWeakFormatResidual = 0.6F;

/// Modules of blank beside any symbol that has quiet zones, and beside one that could be a piece of another.
constexpr float kLeastBlank = 1.5F;
constexpr float kBlankOfPiece = 5;
constexpr float kBlankOfRow = 2;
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

bool fits(const Candidate& candidate, float strictness) {
  const float scale = strictness * std::exp(-kResidualShrink * std::max(candidate.blur - 0.5F, 0.0F));
  return candidate.residual < kMostResidual * scale && candidate.worstResidual < kMostWorstResidual * scale;
}

bool hasQuietZones(const Reading& reading, Source source) {
  const Candidate& candidate = reading.candidate;
  // Without a blank at both ends, a top row is also a bottom row read backwards as light on dark.
  const auto endsRow = [](QuietZone zone) { return zone.modules >= kBlankOfRow || zone.cut; };
  if (candidate.symbology->quietZone == 0)
    return !isRow(*candidate.symbology) || (endsRow(candidate.before) && endsRow(candidate.after));
  const float checkBits = checkBitsOf(reading);
  const float needed = isWeak(reading) ? kBlankOfPiece : kLeastBlank;
  if (candidate.symbology->role == Role::AddOn) {
    return candidate.after.modules >= (reading.interpretation.mayBePiece ? kBlankOfPiece - 1 : kLeastBlank) ||
           (candidate.after.cut && source == Source::Still && !reading.interpretation.mayBePiece);
  }
  // A still may be cropped to its bars; but a crop through a symbol leaves its other end blank.
  const bool isFlush = candidate.before.cut && candidate.after.cut && candidate.blur < kBlurOfCleanStill;
  const bool cropped =
      source == Source::Still &&
      (!isWeak(reading) || (isFlush && (checkBits > 0 || !reading.interpretation.mayBePiece)));
  const auto suffices = [&](QuietZone zone) { return zone.modules >= needed || (zone.cut && cropped); };
  return suffices(candidate.before) && suffices(candidate.after);
}

Failure failureOf(const Reading& reading, const Options& options, Source source) {
  const Candidate& candidate = reading.candidate;
  const Symbology& symbology = *candidate.symbology;
  const auto failureAt = [](const Alphabet* alphabet) {
    return alphabet == nullptr || alphabet->sets[0] == '|' ? Failure::GuardPattern
                                                           : Failure::UnreadableCharacter;
  };
  if (!candidate.complete) return failureAt(symbology.alphabetAt(candidate.values.size()));
  const float checkBits = checkBitsOf(reading);
  if (!fits(candidate, checkBits < kStrongCheckBits ? kWeakFormatResidual : 1))
    return failureAt(&candidate.alphabetOf(candidate.worstCharacter));

  const bool isShort = static_cast<float>(candidate.values.size()) + checkBits < kShortSymbolCharacters + 1;
  const float needed = std::max(kLeastEvidence, kEvidenceUnchecked - kEvidencePerCheckBit * checkBits) +
                       (isShort ? kEvidenceForShort : 0);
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
  if (!candidate.complete) return 0.2F + 2 / static_cast<float>(1 + candidate.values.size());
  // A few characters can be fitted to a piece of anything, and half of an EAN-13 is a perfect UPC-E.
  const auto characters = static_cast<float>(candidate.values.size());
  const bool isPiece =
      isRow(*candidate.symbology) || (isWeak(reading) && !hasQuietZones(reading, Source::Still));
  return (candidate.residual + 0.003F) * (1 + 20 / (characters * characters)) *
             std::max(candidate.blur, 0.7F) * (reading.interpretation.failure == Failure::None ? 1 : 1.5F) +
         (isPiece ? 0.36F : 0);
}

bool isPlausible(const Candidate& candidate) { return candidate.complete && fits(candidate, 1.5F); }

bool isPromising(const Candidate& candidate) {
  if (!candidate.complete) return candidate.values.size() >= kPromisingCharacters;
  return candidate.values.size() >= kPromisingCharacters && fits(candidate, kPromisingResidual);
}

bool isMisprint(const Reading& reading) {
  const Candidate& candidate = reading.candidate;
  return (reading.failure == Failure::CheckDigit || reading.failure == Failure::Parity) &&
         fits(candidate, 0.25F) && evidenceOf(candidate) > kEvidenceBeyondDoubt &&
         std::min(candidate.before.modules, candidate.after.modules) > kBlankOfPiece;
}

}  // namespace guardbar
