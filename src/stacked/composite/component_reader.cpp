#include "stacked/composite/component_reader.hpp"

#include "stacked/indicators.hpp"

namespace guardbar::pdf417 {
namespace {

/// In modules above the linear part, the likeliest first. A separator of 1 to 6 modules lies between the
/// parts, the lowest 2D part has 6, and the top of the bars is not known exactly.
constexpr std::array kHeights{4.0F, 8.5F, 2.0F, 6.3F, 11.0F, 0.0F, 14.0F, -3.0F};
/// Modules by which a 2D part may reach past an end of the linear part, and by which the addresses are
/// followed below a scan line that is low.
constexpr float kOverhang = 32;
constexpr float kLeastDepth = 1;
/// The share by which the wide bar and the wide space of a start pattern may be off, as modules.
constexpr float kGuardTolerance = 1.3F;
/// A part whose rows were found this often, and did not read, is left for the next frame.
constexpr int kMostFailures = 3;

/// Near enough for spacing the scan lines. Stacked forms have fewer.
float modulesOf(const Content& linear) {
  if (linear.format == Format::UpcE || linear.format == Format::Ean8) return 60;
  if (linear.format == Format::DataBar) return 75;
  const bool hasAnyLength = linear.format == Format::Code128 || linear.format == Format::DataBarExpanded;
  return hasAnyLength ? 40 + 6 * static_cast<float>(linear.text.size()) : 95;
}

}  // namespace

bool mayHaveComponent(const Content& linear) {
  const std::string_view identifier = linear.symbologyIdentifier.view();
  return FormatSet::retail().has(linear.format) || identifier == "]C1" || identifier == "]e0";
}

ComponentReader::Outcome ComponentReader::read(const Pyramid& pyramid, const Barcode& linear,
                                               MicroReader& micro, Matcher& matcher, Work& work) {
  Outcome outcome;
  int failures = 0;
  const Quad& corners = linear.corners;
  // In a mirror, the 2D part seems to lie below.
  for (const bool isMirrored : {false, true}) {
    const Point left = corners[isMirrored ? 3 : 0];
    const Point right = corners[isMirrored ? 2 : 1];
    const Point along = unit(right - left);
    const Point down = turned(along) * (isMirrored ? -1 : 1);
    const float length = lengthOf(right - left);
    const float module = length / modulesOf(linear);
    // The 2D part lies over the middle, but for that of a long DataBar Expanded, which begins where that
    // does.
    const float fromLeft =
        linear.format == Format::DataBarExpanded ? std::min(length / 2, 40 * module) : length / 2;
    for (const float height : kHeights) {
      if (work.exhausted() || failures == kMostFailures) return outcome;
      const Point centre = left + along * fromLeft - down * (height * module);
      line_.scan({pyramid, work}, centre, along, length - fromLeft + kOverhang * module, module / 3);
      const Beside beside{down, dot(left, down) + std::max(kLeastDepth - height, 0.0F) * module};
      for (const bool isInverted : {false, true}) {
        const Scene scene{pyramid, work, isInverted};
        const MicroReader::Outcome small = micro.read(scene, line_, module, &beside, matcher);
        if (small.failure == Failure::None) return {micro.payload().text(), true, small.corners};
        outcome.isThere = outcome.isThere || small.failure == Failure::ErrorCorrection;
        if (linear.format == Format::Code128) readLarge(scene, matcher, outcome);
        if (!outcome.text.empty()) return outcome;
      }
      failures += outcome.isThere ? 1 : 0;
    }
  }
  return outcome;
}

/// A CC-C is a PDF417. Its start pattern has a bar of 8 modules, six elements of one, and a space of 3.
void ComponentReader::readLarge(const Scene& scene, Matcher& matcher, Outcome& outcome) {
  constexpr int kEdges = 8;
  for (int edge = line_.firstIntoInk(scene.isInverted); edge + kEdges < line_.size() && line_[edge] < 0;
       edge += 2) {
    const float module = (line_[edge + kEdges] - line_[edge]) / kModules;
    const auto isOff = [&](int at, float width) {
      return std::abs((line_[at + 1] - line_[at]) / module - width) > kGuardTolerance;
    };
    if (isOff(edge, 8) || isOff(edge + kEdges - 1, 3)) continue;
    Guard guard;
    const Seed seed{line_.at(line_[edge]), line_.at(line_[edge + kEdges]), Side::Start, scene.isInverted};
    if (!tracer_.trace(scene, seed, guard)) continue;
    const std::optional<float> slant = slantFinder_.find(scene, guard);
    const std::optional<Layout> layout = readIndicators(scene, matcher, guard, slant.value_or(0), column_);
    if (!layout) continue;
    latticeReader_.read(scene, matcher, *layout, 0, column_, lattice_);
    tally_.clear();
    tally_.add(lattice_);
    const Failure failure = verdict_.judge(tally_, lattice_, scene.work, Dialect::Component);
    outcome.isThere = outcome.isThere || failure != Failure::Encoding;
    outcome.corners = lattice_.corners();
    if (failure == Failure::None) outcome.text = verdict_.payload().text();
    return;
  }
}

}  // namespace guardbar::pdf417
