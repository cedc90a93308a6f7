#include "stacked/watcher.hpp"

#include <algorithm>

namespace guardbar::pdf417 {
namespace {

/// Gray levels. Cameras that give video range clip white at 235.
constexpr float kDimPaper = 62;
constexpr float kClipped = 228;
/// The share of the codewords that glare must have washed out.
constexpr float kShareInGlare = 0.03F;
/// A symbol that spans this share of the frame cannot be brought into view by moving it sideways.
constexpr float kFillsFrame = 0.9F;
/// Modules a millisecond that smear a module within a webcam's exposure.
constexpr float kFastMotion = 0.12F;
/// Pixels. Narrower modules are lost to the sensor, and moving back would make them narrower still.
constexpr float kNarrowModule = 2;
constexpr float kHeavyBlur = 0.6F;

}  // namespace

void Watcher::beginFrame(double elapsedMs) {
  elapsedMs_ = static_cast<float>(elapsedMs);
  earlier_ = outlines_;
  earlierDiagnosis_ = diagnosis_;
  outlines_.clear();
  sightings_.clear();
  diagnosis_ = Hint::None;
}

void Watcher::note(const Outcome& outcome) {
  const Quad corners = outcome.lattice.corners();
  outlines_.push(corners);
  if (outcome.failure == Failure::None) return;
  sightings_.push({centreOf(corners), lengthwiseOf(corners)});
  if (diagnosis_ == Hint::None && !outcome.lattice.isCutShort) diagnosis_ = diagnose(outcome);
}

Findings Watcher::endFrame(std::span<const Guard> guards) {
  for (const Quad& corners : earlier_) {
    const Point centre = centreOf(corners);
    const auto isSeen = [&](const Quad& outline) {
      return contains(outline, centre, lengthOf(lengthwiseOf(corners)) / 4);
    };
    const auto isOnIt = [&](const Guard& guard) {
      return contains(corners, guard.edge[guard.edge.size() / 2], lengthOf(guard.width));
    };
    if (std::any_of(outlines_.begin(), outlines_.end(), isSeen) ||
        std::none_of(guards.begin(), guards.end(), isOnIt))
      continue;
    outlines_.push(corners);
    sightings_.push({centre, lengthwiseOf(corners)});
    if (diagnosis_ == Hint::None) diagnosis_ = earlierDiagnosis_;
  }
  return {.sightings = {sightings_.begin(), sightings_.end()},
          .inView = !outlines_.empty(),
          .diagnosis = diagnosis_};
}

Hint Watcher::diagnose(const Outcome& outcome) const {
  const Lattice& lattice = outcome.lattice;
  const Layout& layout = lattice.layout;
  const float module = lattice.pixelsPerModule();
  int hidden = 0;
  int washedOut = 0;
  float lightest = 0;
  for (int cell = 0; cell < layout.cells(); ++cell) {
    // Every codeword begins with a bar, and ends with a space.
    const int row = cell / layout.columns;
    const auto left = static_cast<float>(kModules * (cell % layout.columns + 2));
    const Point bar = lattice.at(left + 0.5F, static_cast<float>(row) + 0.5F);
    const Point space = lattice.at(left + kModules - 0.5F, static_cast<float>(row) + 0.5F);
    hidden += outcome.scene.shows(bar) && outcome.scene.shows(space) ? 0 : 1;
    const float one = outcome.scene.grayAt(bar, module);
    const float other = outcome.scene.grayAt(space, module);
    washedOut += std::min(one, other) >= kClipped ? 1 : 0;
    lightest = std::max({lightest, one, other});
  }

  const Quad corners = lattice.corners();
  if (hidden > 0) {
    const GrayView frame = outcome.scene.pyramid.level(0);
    const Point along = lengthwiseOf(corners);
    const bool fillsFrame = std::abs(along.x) > kFillsFrame * static_cast<float>(frame.width) ||
                            std::abs(along.y) > kFillsFrame * static_cast<float>(frame.height);
    return fillsFrame ? Hint::MoveBack : Hint::PartlyOutOfView;
  }
  if (lightest < kDimPaper) return Hint::MoreLight;
  if (static_cast<float>(washedOut) > kShareInGlare * static_cast<float>(layout.cells())) return Hint::Glare;
  if (module < kNarrowModule) return Hint::MoveCloser;
  if (!earlier_.empty() &&
      lengthOf(centreOf(corners) - centreOf(earlier_[0])) > kFastMotion * module * elapsedMs_)
    return Hint::HoldStill;
  // A fixed-focus lens is sharper farther away.
  return lattice.optics.sigma > kHeavyBlur ? Hint::MoveBack : Hint::None;
}

}  // namespace guardbar::pdf417
