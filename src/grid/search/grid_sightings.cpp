#include "grid/search/grid_sightings.hpp"

namespace guardbar {
namespace {

/// A lone eye of this quality and of so many pixels a module is part of a symbol, and within so many modules
/// of the border the rest may be outside.
constexpr float kQualityOfSureEye = 0.9F;
constexpr float kLeastModuleOfEye = 2.4F;
constexpr float kModulesToBorder = 22;
constexpr float kCertaintyOfEye = Sighting::kLikelyCode;
/// Of rivals, one that was fitted knows the blur.
constexpr float kCertaintyOfFitted = 0.2F;

}  // namespace

void sightGrids(Board& board, Leads& leads, std::span<const Eye> eyes) {
  const Box frame = Box::of(board.survey.picture());
  int index = 0;
  for (const Lead& lead : leads.all()) {
    const bool isSymbol = lead.pose.promise >= Leads::kPromiseOfSymbol;
    const int item = lead.model != nullptr ? index : Sighting::kNoItem;
    ++index;
    if (!isSymbol && item == Sighting::kNoItem) continue;
    Quad corners = lead.corners;
    if (cross(corners[1] - corners[0], corners[3] - corners[0]) < 0) std::swap(corners[1], corners[3]);
    const float module =
        lengthOf(lead.corners[1] - lead.corners[0]) / static_cast<float>(lead.pose.shape.width);
    board.sight({corners,
                 isSymbol ? lead.pose.promise + (lead.rounds > 0 ? kCertaintyOfFitted : 0) : 0,
                 {module, lead.blur, !frame.grown(module).holds(corners)},
                 item});
  }
  for (const Eye& eye : eyes) {
    if (eye.quality < kQualityOfSureEye || eye.isRound || eye.module() < kLeastModuleOfEye ||
        frame.grown(-kModulesToBorder * eye.module()).holds(eye.centre))
      continue;
    board.sight({Box::around(eye.centre, 2 * Eye::kRingRadius * eye.module()).corners(),
                 kCertaintyOfEye,
                 {eye.module(), 0, true}});
  }
}

}  // namespace guardbar
