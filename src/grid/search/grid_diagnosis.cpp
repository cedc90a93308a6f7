#include "grid/search/grid_diagnosis.hpp"

#include <algorithm>

#include "grid/find/probe.hpp"

namespace guardbar {
namespace {

/// Gray levels. Cameras that give video range clip white at 235.
constexpr float kDimPaper = 62;
constexpr float kClipped = 228;
/// The share of a symbol that is clipped white with no ink in it, from which it is taken for glare.
constexpr float kShareOfGlare = 0.05F;
/// A symbol that spans this share of the frame cannot be brought into view by moving it sideways.
constexpr float kFillsFrame = 0.85F;
/// Modules a millisecond that smear them within a webcam's exposure.
constexpr float kFastMotion = 0.08F;
/// Pixels. Narrower modules are lost to the sensor, and moving back would make them narrower still.
constexpr float kNarrowModule = 2.4F;
constexpr float kHeavyBlur = 0.6F;
/// A lone eye of this quality is part of a symbol, and within so many modules of the border the rest may be
/// outside.
constexpr float kQualityOfSureEye = 0.9F;
constexpr float kModulesToBorder = 22;

bool isInside(GrayView frame, Point point, float margin) {
  return std::min(point.x, point.y) > margin && point.x < static_cast<float>(frame.width) - margin &&
         point.y < static_cast<float>(frame.height) - margin;
}

Hint diagnoseLight(const Pyramid& pyramid, const Lead& lead) {
  constexpr int kSide = 20;
  const Probe probe(pyramid, Homography::onto(lead.corners, kSide, kSide), true);
  float lightest = 0;
  float washedOut = 0;
  for (int y = 0; y < kSide; ++y) {
    std::array<float, kSide> gray;
    probe.darkness({0, static_cast<float>(y)}, {1, 0}, kSide, gray.data());
    int run = 0;
    for (const float level : gray) {
      lightest = std::max(lightest, level);
      run = level >= kClipped ? run + 1 : 0;
      // Data seldom leaves so long a run of paper.
      if (run >= kSide / 4) washedOut += 1.0F / (kSide * kSide);
    }
  }
  return lightest < kDimPaper ? Hint::MoreLight : (washedOut > kShareOfGlare ? Hint::Glare : Hint::None);
}

Hint diagnose(const Pyramid& pyramid, const Lead& lead, float elapsedMs) {
  const GrayView frame = pyramid.level(0);
  const float side = lengthOf(lead.corners[1] - lead.corners[0]);
  const float module = side / static_cast<float>(lead.pose.shape.width);
  if (!std::all_of(lead.corners.begin(), lead.corners.end(),
                   [&](Point corner) { return isInside(frame, corner, -module); }))
    return side > kFillsFrame * static_cast<float>(std::min(frame.width, frame.height))
               ? Hint::MoveBack
               : Hint::PartlyOutOfView;
  if (const Hint hint = diagnoseLight(pyramid, lead); hint != Hint::None) return hint;
  if (module < kNarrowModule) return Hint::MoveCloser;
  if (lead.moved > kFastMotion * module * elapsedMs) return Hint::HoldStill;
  // A fixed-focus lens is sharper farther away.
  return lead.blur > kHeavyBlur ? Hint::MoveBack : Hint::None;
}

}  // namespace

std::optional<Hint> diagnoseGrids(const GridSearch& search, GridWorkshop& shop, float elapsedMs) {
  const Lead* best = nullptr;
  for (const Lead& lead : shop.leads.all()) {
    if (lead.pose.promise < Leads::kPromiseOfSymbol || search.isRead(centreOf(lead.corners))) continue;
    if (best == nullptr || (lead.isStarted && !best->isStarted)) best = &lead;
  }
  if (best != nullptr) return diagnose(search.pyramid, *best, elapsedMs);
  for (const Eye& eye : shop.eyes) {
    if (eye.quality < kQualityOfSureEye || eye.isRound || eye.module() < kNarrowModule ||
        search.isRead(eye.centre))
      continue;
    if (!isInside(search.pyramid.level(0), eye.centre, kModulesToBorder * eye.module()))
      return Hint::PartlyOutOfView;
  }
  return std::nullopt;
}

}  // namespace guardbar
