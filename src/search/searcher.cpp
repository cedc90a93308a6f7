#include "search/searcher.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Bands whose lines agree less than this are print or texture, and get no model fit.
constexpr float kLeastAgreement = 0.55F;
constexpr int kSmallestSide = 2;
/// In modules: the gap before an add-on, which the standard sets at 7 to 12, and the longest add-on.
constexpr float kLeastAddOnGap = 4;
constexpr float kMostAddOnGap = 14.9F;
constexpr float kAddOnLength = 47;
constexpr float kAddOnModuleChange = 1.25F;

}  // namespace

Status Searcher::start(GrayView image) {
  if (image.data == nullptr || image.width <= 0 || image.height <= 0 || image.stride < image.width)
    return Status::InvalidImage;
  if (std::max(image.width, image.height) > kMaxImageSide ||
      std::int64_t{image.width} * image.height > kMaxImagePixels) {
    return Status::ImageTooLarge;
  }
  rows_.clear();
  // Nothing can be read in an image this small, and the interpolation needs two pixels.
  static constexpr std::array<std::uint8_t, kSmallestSide> kBlank{};
  if (image.width < kSmallestSide) image = {kBlank.data(), kSmallestSide, 1, kSmallestSide};
  return reader_.reserve() && pyramid_.build(image) && locator_.locate(pyramid_) ? Status::Ok
                                                                                 : Status::OutOfMemory;
}

const Reading& Searcher::read(Target& target, Attempt attempt, const Candidate* seed, Work& work) {
  scan_ = profiler_.scan(pyramid_, target.strip, attempt.band, work);
  const Effort effort = scan_.agreement < kLeastAgreement ? Effort::Edges : attempt.effort;
  reading_ = &reader_.read(scan_.profile, {effort, source_, &target.tally, seed}, work);
  ++target.attempts;
  target.agreement = std::max(target.agreement, scan_.agreement);
  target.promising = target.promising || reader_.wasPromising();
  return *reading_;
}

std::optional<Barcode> Searcher::barcode(const Target& target, Work& work) {
  const Candidate& candidate = reading_->candidate;
  Barcode barcode{reading_->interpretation.content,
                  profiler_.outline(pyramid_, scan_, candidate.start(), candidate.end(), work)};
  const Role role = candidate.symbology->role;
  if (role == Role::TopRow || role == Role::BottomRow) return rows_.add(candidate, barcode.corners, options_);
  if (role != Role::Retail || options_.addOns == AddOns::Ignore) return barcode;

  if (candidate.after.modules < kMostAddOnGap || options_.addOns == AddOns::Require) {
    const int last = candidate.values.size() - 1;
    const float module =
        (candidate.bounds[last] - candidate.bounds[last - 2]) / 14 * lengthOf(scan_.line.step);
    readAddOn(target, module, barcode, work);
  }
  if (options_.addOns == AddOns::Require && barcode.addOn.empty()) return std::nullopt;
  return barcode;
}

/// `module` is in pixels along the target's axis, at the symbol's end.
void Searcher::readAddOn(const Target& target, float module, Barcode& barcode, Work& work) {
  const Point top = barcode.corners[1];
  const Point bottom = barcode.corners[2];
  Strip strip = target.strip;
  strip.axis = strip.axis * (module < 0 ? -1.0F : 1.0F);
  strip.bars = unit(bottom - top + strip.bars * (module < 0 ? -1.0F : 1.0F));
  module = std::abs(module);
  strip.height = lengthOf(bottom - top);
  strip.length = kAddOnLength * module;
  strip.elementWidth = 1.7F * module;
  const Point end = (top + bottom) * 0.5F;
  strip.centre = end + strip.axis * (module * (9 + kAddOnLength / 2));

  Tally tally;
  for (const Band band : {Band{0.05F, 0.4F}, Band{0.25F, 0.2F}, Band{-0.2F, 0.2F}}) {
    const Scan scan = profiler_.scan(pyramid_, strip, band, work);
    const Effort effort = scan.agreement < kLeastAgreement ? Effort::Edges : Effort::Quick;
    const Reading& reading = reader_.read(scan.profile, {effort, source_, &tally, nullptr, true}, work);
    if (!reading.convincing()) {
      if (scan.agreement < kLeastAgreement) return;
      continue;
    }
    const Candidate& found = reading.candidate;
    const Point onEnd = end + strip.bars * (band.offset * strip.height);
    const float gap = dot(scan.line.at(found.start()) - onEnd, strip.axis) / module;
    const float scale = found.module * lengthOf(scan.line.step) / module;
    if (found.start() < found.end() && gap > kLeastAddOnGap && gap < kMostAddOnGap &&
        scale < kAddOnModuleChange && scale * kAddOnModuleChange > 1) {
      barcode.addOn.append(reading.interpretation.content.text.view());
      return;
    }
  }
}

bool isSameStrip(const Strip& a, const Strip& b) {
  const Point apart = b.centre - a.centre;
  const auto isNear = [](float x, float y, float factor) { return x < y * factor && y < x * factor; };
  return std::abs(cross(a.axis, b.axis)) < 0.1F && std::abs(dot(apart, a.axis)) < 0.12F * a.length &&
         std::abs(cross(a.axis, apart)) < 0.3F * std::max(a.height, b.height) &&
         isNear(a.length, b.length, 1.3F) && isNear(a.elementWidth, b.elementWidth, 1.5F);
}

bool isPartOf(const Region& region, const Quad& symbol) {
  return contains(symbol, region.centre, 0.03F * lengthOf(symbol[1] - symbol[0]));
}

bool joinOutlines(Quad& outline, const Quad& other) {
  const Point down = unit(outline[3] - outline[0] + outline[2] - outline[1]);
  const Point apart = centreOf(other) - centreOf(outline);
  const float length = lengthOf(outline[1] - outline[0]);
  const float heights = (lengthOf(outline[3] - outline[0]) + lengthOf(other[3] - other[0])) / 2;
  // Two labels in a column are farther apart than this, with the digits between them.
  if (std::abs(cross(down, apart)) > 0.15F * length || std::abs(dot(down, apart)) > heights + 0.08F * length)
    return false;
  for (int corner = 0; corner < 4; ++corner) {
    if (dot(other[corner] - outline[corner], down) * (corner < 2 ? -1.0F : 1.0F) > 0)
      outline[corner] = other[corner];
  }
  return true;
}

}  // namespace guardbar
