// Each rule of the verdict, on candidates that differ from a good one in one respect.
#include "linear/read/verdict.hpp"

#include "linear/symbology/descriptions.hpp"
#include "support/candidates.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Candidate ean13() { return candidateOf(kEan13, symbolOf(Kind::Ean13, "400638133393")); }
Candidate itf() { return candidateOf(kItf, symbolOf(Kind::Itf, "24681357902468135790")); }

Reading judged(const Candidate& candidate, Source source = Source::Still, const Options& options = {}) {
  Reading reading{.candidate = candidate, .interpretation = {}};
  judge(reading, options, source);
  return reading;
}

Failure failureOf(const Candidate& candidate, Source source = Source::Still) {
  return judged(candidate, source).failure;
}

Candidate with(Candidate candidate, void (*change)(Candidate&)) {
  change(candidate);
  return candidate;
}

}  // namespace

TEST_CASE("a clean symbol is convincing, and an unfinished one is not", "[verdict]") {
  CHECK(judged(ean13()).interpretation.content.text.view() == "4006381333931");
  CHECK(failureOf(ean13()) == Failure::None);
  CHECK(failureOf(itf(), Source::Video) == Failure::None);
  Candidate half = ean13();
  half.complete = false;
  half.values.resize(5);
  CHECK(failureOf(half) == Failure::UnreadableCharacter);
  half.values.resize(7);
  CHECK(failureOf(half) == Failure::GuardPattern);
}

TEST_CASE("a poor fit is refused sooner under blur, and with no check", "[verdict]") {
  const auto loose = [](Candidate& candidate) { candidate.residual = candidate.worstResidual = 0.1F; };
  CHECK(failureOf(with(ean13(), loose)) == Failure::None);
  CHECK(failureOf(with(itf(), loose)) == Failure::UnreadableCharacter);
  Candidate blurred = with(ean13(), loose);
  blurred.blur = 1.2F;
  CHECK(failureOf(blurred) == Failure::UnreadableCharacter);
}

TEST_CASE("a guard must fit better than a digit", "[verdict]") {
  Candidate candidate = ean13();
  candidate.residual = 0.06F;
  candidate.worstResidual = 0.35F;
  CHECK(failureOf(candidate) == Failure::None);
  candidate.worstCharacter = 0;
  CHECK(failureOf(candidate) == Failure::GuardPattern);
}

TEST_CASE("with no check, one character that fits much worse than the rest is damage", "[verdict]") {
  const auto damaged = [](Candidate& candidate) {
    candidate.residual = 0.02F;
    candidate.worstResidual = 0.15F;
  };
  CHECK(failureOf(with(ean13(), damaged)) == Failure::None);
  Candidate candidate = with(itf(), damaged);
  CHECK(failureOf(candidate) == Failure::UnreadableCharacter);
  candidate.residual = 0.06F;
  CHECK(failureOf(candidate) == Failure::None);
}

TEST_CASE("a doubtful character needs a check, or in video another frame", "[verdict]") {
  const auto doubtful = [](Candidate& candidate) { candidate.evidence[2] = 5; };
  CHECK(failureOf(with(ean13(), doubtful)) == Failure::None);
  CHECK(failureOf(with(ean13(), doubtful), Source::Video) == Failure::TooLittleEvidence);
  CHECK(failureOf(with(itf(), doubtful)) == Failure::TooLittleEvidence);
  // Doubts add up.
  CHECK(failureOf(candidateOf(kEan13, symbolOf(Kind::Ean13, "400638133393"), 5)) ==
        Failure::TooLittleEvidence);
}

TEST_CASE("a failed check is a misprint only when the bars leave no doubt", "[verdict]") {
  Candidate candidate = ean13();
  ++candidate.values[9];
  CHECK(failureOf(candidate) == Failure::CheckDigit);
  CHECK(isMisprint(judged(candidate)));
  candidate.evidence[9] = 6;
  CHECK(failureOf(candidate) == Failure::CheckDigit);
  CHECK(!isMisprint(judged(candidate)));
}

TEST_CASE("a symbol that could be a piece needs wide blanks, and wider under blur", "[verdict]") {
  const auto trimmed = [](Candidate& candidate) { candidate.after = {3, 3}; };
  CHECK(failureOf(with(ean13(), trimmed)) == Failure::None);
  CHECK(failureOf(with(itf(), trimmed)) == Failure::QuietZone);
  Candidate candidate = itf();
  candidate.after = {6, 6};
  CHECK(failureOf(candidate) == Failure::None);
  candidate.blur = 0.9F;
  CHECK(failureOf(candidate) == Failure::QuietZone);
}

TEST_CASE("the border is a blank in a still, and not in video", "[verdict]") {
  const Candidate flush = with(ean13(), [](Candidate& candidate) { candidate.after = {0, 0, true}; });
  CHECK(failureOf(flush) == Failure::None);
  CHECK(failureOf(flush, Source::Video) == Failure::QuietZone);
}

TEST_CASE("a printed frame may stand in a quiet zone, but not close to a few unchecked characters",
          "[verdict]") {
  const auto inFrame = [](const char* text, float margin) {
    Candidate candidate = candidateOf(kCodabar, symbolOf(Kind::Codabar, text));
    candidate.before = candidate.after = {.modules = margin, .cleanModules = margin, .framed = true};
    return failureOf(candidate);
  };
  CHECK(inFrame("A12345678B", 2) == Failure::None);
  CHECK(inFrame("B++A", 4) == Failure::None);
  // These bars and their frame are also an MSI Plessey.
  CHECK(inFrame("B++A", 2) == Failure::QuietZone);
}

TEST_CASE("under heavy blur a gray blank may be more bars, so the fit must be closer", "[verdict]") {
  // As measured on an EAN-13 that the frame cut, whose remaining bars were fitted by another number.
  Candidate squeezed = ean13();
  squeezed.blur = 1.63F;
  squeezed.residual = 0.018F;
  squeezed.worstResidual = 0.075F;
  squeezed.before = {.modules = 9.3F, .cleanModules = 9.3F};
  CHECK(failureOf(squeezed, Source::Video) == Failure::None);
  squeezed.before.cleanModules = 5.1F;
  CHECK(failureOf(squeezed, Source::Video) == Failure::TooLittleEvidence);
}

TEST_CASE("a UPC-E that could be half of an EAN-13 needs even margins, or a wide blank", "[verdict]") {
  const auto seen = [](const char* digits, float blur, QuietZone before, QuietZone after) {
    Candidate candidate = candidateOf(kUpcE, symbolOf(Kind::UpcE, digits));
    candidate.blur = blur;
    candidate.before = before;
    candidate.after = after;
    return failureOf(candidate);
  };
  const QuietZone flush{0.7F, 0.7F, true};
  CHECK(seen("1231410", 0.3F, flush, flush) == Failure::None);
  CHECK(seen("1231410", 0.3F, {10, 10, true}, flush) == Failure::QuietZone);
  CHECK(seen("0231410", 0.3F, {10, 10, true}, flush) == Failure::None);
  CHECK(seen("1930620", 0.9F, {15, 15}, {10, 10}) == Failure::None);
  CHECK(seen("1930620", 0.9F, {15, 15}, {7.4F, 7.4F}) == Failure::QuietZone);
}

TEST_CASE("the surroundings can refuse a convincing reading", "[verdict]") {
  const auto inPlace = [](const Candidate& candidate, Surroundings surroundings,
                          const Options& options = {}) {
    Reading reading = judged(candidate);
    REQUIRE(reading.convincing());
    judgeInPlace(reading, surroundings, options);
    return reading.failure;
  };
  const Candidate doubtful = with(ean13(), [](Candidate& candidate) { candidate.evidence[2] = 8; });
  CHECK(inPlace(doubtful, {}) == Failure::None);
  CHECK(inPlace(doubtful, {.nearMisprint = true}) == Failure::TooLittleEvidence);
  CHECK(inPlace(ean13(), {.nearMisprint = true}) == Failure::None);
  CHECK(inPlace(itf(), {.mayGoOn = true}) == Failure::QuietZone);
  CHECK(inPlace(itf(), {.crossesRows = true}) == Failure::UnreadableCharacter);
  CHECK(inPlace(ean13(), {.isRowOfStack = true}) == Failure::GuardPattern);
  CHECK(inPlace(ean13(), {}, {.addOns = AddOns::Require}) == Failure::GuardPattern);
  CHECK(inPlace(ean13(), {.hasAddOn = true}, {.addOns = AddOns::Require}) == Failure::None);
  CHECK(inPlace(itf(), {}, {.addOns = AddOns::Require}) == Failure::None);
}

TEST_CASE("of two failures, a whole symbol is nearer than a piece that fits better", "[verdict]") {
  Candidate whole = ean13();
  whole.residual = 0.05F;
  whole.evidence[2] = 0;
  const Candidate piece = with(itf(), [](Candidate& candidate) { candidate.after = {2, 2}; });
  CHECK(distanceOf(judged(whole)) < distanceOf(judged(piece)));
  CHECK(distanceOf(judged(piece)) < distanceOf(Reading{}));
}
