#include "linear/search/searcher.hpp"

#include <algorithm>

#include "linear/profile/row_tracer.hpp"
#include "linear/search/add_on.hpp"
#include "linear/search/bars_beyond.hpp"
#include "linear/search/low_stack.hpp"
#include "linear/search/one_row.hpp"
#include "linear/search/piece_ends.hpp"

namespace guardbar {
namespace {

/// The agreement of a band's lines that earns a model fit when its strip hardly looks like bars, and when
/// the strip is as coherent as that.
constexpr float kLeastDoubtfulAgreement = 0.9F;
constexpr float kLeastNoisyAgreement = 0.58F;
/// The lines of a low band are so near each other that even those of print agree nearly this well.
constexpr float kLeastAgreementOfLow = 0.85F;
/// In modules. No symbol reads under more blur, and any stripes fit one.
constexpr float kBlurThatFitsAll = 1.7F;
constexpr float kCloseFit = 0.01F;  ///< A residual.
constexpr int kFramesOfMisprint = 30;
constexpr int kFramesOfPiece = 10;
/// The whole symbol has another middle than its piece, and may read on another band.
constexpr float kReachOfPiece = 0.1F;
/// Shares of a region's height. The gaps of a stack never fall on all of them.
constexpr std::array kTestedHeights{-0.3F, -0.08F, 0.17F};

bool deservesFit(const Strip& strip, const Scan& scan) {
  if (mayBePrint(strip)) return false;
  if (looksOf(strip) < Looks::Likely) return scan.agreement > kLeastDoubtfulAgreement;
  // Noise lowers the agreement of lines however near they are; print lowers the coherence more.
  const bool isNoisy = scan.agreement > kLeastNoisyAgreement && strip.coherence > kLeastNoisyAgreement;
  return isNoisy || scan.agreement > kLeastAgreementForFit;
}

bool deservesEdges(const Strip& strip, const Scan& scan) {
  return scan.agreement > (mayBePrint(strip) ? kLeastAgreementOfLow : kLeastNoisyAgreement);
}

bool showsPromise(const Look& look) {
  const Reading& reading = look.reading;
  const Candidate& candidate = reading.candidate;
  if (reading.convincing()) return true;
  if (look.scan.agreement < kLeastNoisyAgreement || (candidate.complete && candidate.blur > kBlurThatFitsAll))
    return false;
  // Dirt in the blank beside a short symbol may spare another band.
  return reading.promising || (reading.failure == Failure::QuietZone && candidate.residual < kCloseFit);
}

}  // namespace

bool Searcher::start(const Pyramid& pyramid, Source source, const Move& motion) {
  tools_.pyramid = &pyramid;
  tools_.source = source;
  stackedRows_.clear();
  misprints_.age(source == Source::Video ? kFramesOfMisprint : 1, motion);
  pieces_.age(source == Source::Video ? kFramesOfPiece : 1, motion);
  stacks_.age(source == Source::Video ? kFramesOfPiece : 1, motion);
  return tools_.reader.reserve();
}

std::optional<Strip> Searcher::probe(const Region& region, Work& work) {
  // Glare and wide bars cut regions short, so the probe reaches a whole length past each end.
  return tools_.profiler.probe(pyramid(), region, region.length, work);
}

std::optional<Strip> Searcher::lowRowOf(const Strip& strip, Work& work) {
  return rowOfLowStack(tools_, strip, work);
}

bool Searcher::showsBars(const Region& region, Work& work) const {
  return std::any_of(kTestedHeights.begin(), kTestedHeights.end(), [&](float share) {
    return barsAt(pyramid(), region, region.centre + region.bars * (share * region.height), work).has_value();
  });
}

Look Searcher::look(Target& target, Attempt attempt, const Candidate* seed, Work& work) {
  const Scan scan = tools_.profiler.scan(pyramid(), target.strip, attempt.band, gray_, work);
  const Effort effort = deservesFit(target.strip, scan) ? attempt.effort : Effort::Edges;
  Look look{target.strip, scan, effort, {}};
  if (effort != Effort::Edges || deservesEdges(target.strip, scan)) {
    const Request request{.effort = effort,
                          .source = tools_.source,
                          .tally = &target.tally,
                          .seed = seed,
                          .only = target.strip.isLowRow ? Layout::Finders : attempt.only};
    Loan toRead(work, attempt.mostWork);
    look.reading = tools_.reader.read(scan.profile, request, toRead);
  }
  const Reading& reading = look.reading;
  if (isMisprint(reading))
    misprints_.add(scan.line.at(reading.candidate.start()), scan.line.at(reading.candidate.end()), 1);
  if (target.attempts++ == 0) target.unevenness = scan.unevenness;
  target.agreement = std::max(target.agreement, scan.agreement);
  target.promising = target.promising || showsPromise(look);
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
      .mayGoOn = reading.interpretation.mayBePiece && mayGoOn(look, barcode.corners, work),
      .crossesRows = !reading.interpretation.isRow && !staysInOneRow(tools_, look, barcode.corners, work),
      .isRowOfStack = reading.interpretation.mayBeForeignRow && isRowOfStack(look, barcode.corners),
      .hasAddOn = !barcode.addOn.empty()};
  judgeInPlace(reading, surroundings, tools_.options);
  if (!reading.convincing()) return;
  look.barcode =
      reading.interpretation.isRow ? stackedRows_.complete(tools_, look, barcode.corners, work) : barcode;
}

bool Searcher::isRowOfStack(const Look& look, const Quad& corners) {
  if (!hasSeparator(pyramid(), look, corners)) return stacks_.isNear(centreOf(corners));
  stacks_.add(corners[0], corners[2], 1);
  return true;
}

bool Searcher::mayGoOn(const Look& look, const Quad& corners, Work& work) {
  const Candidate& candidate = look.reading.candidate;
  const Point start = (corners[0] + corners[3]) * 0.5F;
  const Point end = (corners[1] + corners[2]) * 0.5F;
  if (pieces_.isNear((start + end) * 0.5F) || !endsInBlanks(pyramid(), look, corners)) return true;
  const auto isAddOn = [&] {
    return candidate.symbology->role == Role::Retail && !readAddOn(tools_, look, corners, work).empty();
  };
  if (!barsGoOnBeyond(tools_, look, corners, 0, work) &&
      (!barsGoOnBeyond(tools_, look, corners, 1, work) || isAddOn()))
    return false;
  pieces_.add(start, end, kReachOfPiece);
  return true;
}

}  // namespace guardbar
