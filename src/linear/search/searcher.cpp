#include "linear/search/searcher.hpp"

#include <algorithm>

#include "linear/search/add_on.hpp"
#include "linear/search/low_stack.hpp"
#include "linear/search/piece_ends.hpp"

namespace guardbar {
namespace {

/// The agreement of a band's lines that earns a model fit when its strip hardly looks like bars, and when
/// the strip is as coherent as that.
constexpr float kLeastDoubtfulAgreement = 0.9F;
constexpr float kLeastNoisyAgreement = 0.58F;
constexpr int kFramesOfMisprint = 30;

bool deservesFit(const Strip& strip, const Scan& scan) {
  if (mayBePrint(strip)) return false;
  if (looksOf(strip) < Looks::Likely) return scan.agreement > kLeastDoubtfulAgreement;
  // Noise lowers the agreement of lines however near they are; print lowers the coherence more.
  const bool isNoisy = scan.agreement > kLeastNoisyAgreement && strip.coherence > kLeastNoisyAgreement;
  return isNoisy || scan.agreement > kLeastAgreementForFit;
}

}  // namespace

bool Searcher::start(const Pyramid& pyramid, Source source) {
  tools_.pyramid = &pyramid;
  tools_.source = source;
  rows_.clear();
  misprints_.age(source == Source::Video ? kFramesOfMisprint : 1);
  return tools_.reader.reserve() && locator_.locate(pyramid);
}

std::optional<Strip> Searcher::probe(const Region& region, Work& work) {
  const std::optional<Strip> strip = tools_.profiler.probe(pyramid(), region, work);
  const std::optional<Strip> row = strip ? rowOfLowStack(tools_, *strip, work) : std::nullopt;
  return row ? row : strip;
}

Look Searcher::look(Target& target, Attempt attempt, const Candidate* seed, Work& work) {
  const Scan scan = tools_.profiler.scan(pyramid(), target.strip, attempt.band, gray_, work);
  const Effort effort = deservesFit(target.strip, scan) ? attempt.effort : Effort::Edges;
  Look look{target.strip, scan, effort,
            tools_.reader.read(scan.profile, {effort, tools_.source, &target.tally, seed}, work)};
  const Reading& reading = look.reading;
  if (isMisprint(reading))
    misprints_.add(scan.line.at(reading.candidate.start()), scan.line.at(reading.candidate.end()));
  ++target.attempts;
  target.agreement = std::max(target.agreement, scan.agreement);
  target.promising = target.promising || reading.promising || reading.convincing();
  if (reading.convincing()) {
    // The next frame may show another code in this place.
    if (tools_.source == Source::Video) target.tally.clear();
    complete(look, work);
  }
  return look;
}

/// Looks around a convincing reading for what its profile cannot show, and asks the verdict again.
void Searcher::complete(Look& look, Work& work) {
  Reading& reading = look.reading;
  const Candidate& candidate = reading.candidate;
  Barcode barcode{reading.interpretation.content,
                  tools_.profiler.outline(pyramid(), look.scan, candidate.start(), candidate.end(), work)};
  if (candidate.symbology->role == Role::Retail && tools_.options.addOns != AddOns::Ignore)
    barcode.addOn = readAddOn(tools_, look, barcode.corners, work);

  const Surroundings surroundings{
      .nearMisprint = misprints_.isNear(look.scan.line.at((candidate.start() + candidate.end()) / 2)),
      .mayGoOn = reading.interpretation.mayBePiece && !endsInBlanks(pyramid(), look, barcode.corners),
      .hasAddOn = !barcode.addOn.empty()};
  judgeInPlace(reading, surroundings, tools_.options);
  if (!reading.convincing()) return;
  look.barcode = reading.interpretation.isRow ? rows_.complete(tools_, look, barcode.corners, work) : barcode;
}

}  // namespace guardbar
