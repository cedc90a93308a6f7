#include "linear/search/add_on.hpp"

#include "linear/symbology/descriptions.hpp"

namespace guardbar {
namespace {

/// In modules: the gap before an add-on, which the standard sets at 7 to 12.
constexpr float kLeastGap = 4;
constexpr float kMostGap = 14.9F;
/// The factor by which an add-on's module may differ from its symbol's.
constexpr float kModuleChange = 1.25F;
/// An add-on's digits stand above it, so the lower bands come first.
constexpr std::array kBands{Band{0.05F, 0.4F}, Band{0.25F, 0.2F}, Band{-0.2F, 0.2F}};

/// In pixels, over the last two digits. Negative when the symbol was read backwards.
float moduleAtEnd(const Look& look) {
  const Candidate& candidate = look.reading.candidate;
  const int last = candidate.values.size() - 1;
  const auto modules = static_cast<float>(2 * candidate.alphabetOf(last - 1).width());
  return (candidate.bounds[last] - candidate.bounds[last - 2]) / modules * lengthOf(look.scan.line.step);
}

}  // namespace

FixedString<5> readAddOn(Tools& tools, const Look& look, const Quad& corners, Work& work) {
  FixedString<5> digits;
  if (look.reading.candidate.after.modules >= kMostGap && tools.options.addOns != AddOns::Require)
    return digits;

  const float module = std::abs(moduleAtEnd(look));
  const float direction = moduleAtEnd(look) < 0 ? -1 : 1;
  const Point lastBar = corners[2] - corners[1];
  const Point end = (corners[1] + corners[2]) * 0.5F;
  Strip strip = look.strip;
  strip.axis = strip.axis * direction;
  strip.bars = unit(lastBar + strip.bars * direction);
  strip.height = lengthOf(lastBar);
  strip.length = AddOnLayout::kLongest * module;
  strip.elementWidth = AddOnLayout::kMeanElement * module;
  strip.centre = end + strip.axis * (module * (AddOnLayout::kUsualGap + AddOnLayout::kLongest / 2));

  Tally tally;
  for (const Band band : kBands) {
    const Scan scan = tools.scanAside(strip, band, work);
    const bool isBars = scan.agreement >= kLeastAgreementForFit;
    const Request request{isBars ? Effort::Quick : Effort::Edges, tools.source, &tally, nullptr, Role::AddOn};
    const Reading reading = tools.reader.read(scan.profile, request, work);
    if (!reading.convincing()) {
      if (!isBars) break;
      continue;
    }
    const Candidate& found = reading.candidate;
    const Point onEnd = end + strip.bars * (band.offset * strip.height);
    const float gap = dot(scan.line.at(found.start()) - onEnd, strip.axis) / module;
    const float scale = found.module * lengthOf(scan.line.step) / module;
    if (found.start() < found.end() && gap > kLeastGap && gap < kMostGap && scale < kModuleChange &&
        scale * kModuleChange > 1) {
      digits.append(reading.interpretation.content.text.view());
      break;
    }
  }
  return digits;
}

}  // namespace guardbar
