#include "grid/search/leads.hpp"

#include <algorithm>

namespace guardbar {
namespace {

/// Poses whose corners lie within so many modules of each other lead to the same fit.
constexpr float kSameCorner = 0.7F;
/// Those whose centres lie within this share of the diagonal are rivals.
constexpr float kSamePlace = 0.2F;

/// A lead goes on while what is left of its promise is above this, and is sure above the next.
constexpr float kLeastPriority = 0.5F;
constexpr float kSurePriority = 0.76F;
/// A larger one can use up all the work, so it waits for the best pose that the finders have.
constexpr int kModulesOfSmallLead = 45 * 45;
constexpr int kRoundsPerHeat = 4;
constexpr int kMostSharpRounds = 8;
constexpr int kMostBlurredRounds = 24;

/// What a lead's promise loses: for each heat that it has run, for each doubling of its cost over its best
/// rival's, and for each doubling of its residual over what a true symbol leaves.
constexpr float kLossPerHeat = 0.03F;
constexpr float kLossBehindRival = 0.1F;
constexpr float kLossOfMisfit = 0.1F;
constexpr float kSharpResidual = 0.012F;
constexpr float kBlurredResidual = 0.003F;

/// A true symbol leaves little more than noise, however blurred: its residual, over what wrong modules alone
/// would leave, is under this after the first round, and under the next from the third on. Print that only
/// looks like a symbol leaves more.
constexpr float kMostFirstMisfit = 0.036F;
constexpr float kMostLaterMisfit = 0.026F;
constexpr int kRoundsToSettle = 3;
/// Times as much is allowed to a sharp symbol, whose print shows its flaws, and to one with plain finders in
/// a noisy picture.
constexpr float kLeniencyToSharp = 1.4F;
constexpr float kLeniencyToPlain = 2;
constexpr float kPlainPromise = 0.8F;
/// In modules. No symbol reads through more, while any smooth patch fits.
constexpr float kMostBlur = 1.15F;
/// A wrong size of a true symbol stays under this, so a lead that does not takes its rivals with it.
constexpr float kMisfitOfNoSymbol = 0.08F;

bool areRivals(const Lead& a, const Lead& b) {
  const auto diagonal = [](const Lead& lead) { return lengthOf(lead.corners[2] - lead.corners[0]); };
  return lengthOf(centreOf(a.corners) - centreOf(b.corners)) <
         kSamePlace * std::min(diagonal(a), diagonal(b));
}

bool repeats(const Lead& a, const Lead& b) {
  if (!(a.pose.shape == b.pose.shape) || a.pose.inverted != b.pose.inverted || a.isSharp() != b.isSharp())
    return false;
  const float module = lengthOf(a.corners[1] - a.corners[0]) / static_cast<float>(a.pose.shape.width);
  for (int i = 0; i < 4; ++i) {
    if (!(lengthOf(a.corners[i] - b.corners[i]) < kSameCorner * module)) return false;
  }
  return true;
}

/// A finer grid explains any picture better, so the residual is set against the number of modules.
float costOf(const GridModel& model) {
  const auto modules = static_cast<float>(model.sheet.shape.modules());
  return model.residual * model.doubt * modules * std::sqrt(modules);
}

}  // namespace

void Leads::add(const Pose& pose, int bend) {
  if (!(pose.promise > kLeastPromise)) return;
  const Lead lead{pose, pose.corners(), bend, nullptr, added_++};
  for (int i = 0; i < leads_.size(); ++i) {
    if (!repeats(lead, leads_[i])) continue;
    if (leads_[i].model != nullptr || (!leads_[i].isDropped && leads_[i].pose.promise >= pose.promise))
      return;
    leads_.erase(i);
    break;
  }
  leads_.insertSorted(lead, [](const Lead& a, const Lead& b) { return a.pose.promise > b.pose.promise; });
}

void Leads::dropWithin(const Quad& symbol) {
  for (Lead& lead : leads_) {
    if (contains(symbol, centreOf(lead.corners))) drop(lead);
  }
}

void Leads::keep(std::span<const Carried> carried) {
  added_ = 1;
  for (Lead& lead : leads_) lead.isCarried = false;
  for (const auto& [item, move] : carried) {
    Lead& lead = leads_[item];
    Homography& plane = lead.model->sheet.toImage;
    plane = {move.of(plane.origin), move.ofVector(plane.right) + move.shift * plane.depth.x,
             move.ofVector(plane.down) + move.shift * plane.depth.y, plane.depth};
    lead.corners = lead.model->sheet.corners();
    lead.number = 0;
    lead.isCarried = true;
  }
  const auto isForgotten = [](const Lead& lead) { return !lead.isCarried; };
  leads_.resize(static_cast<int>(std::remove_if(leads_.begin(), leads_.end(), isForgotten) - leads_.begin()));
}

void Leads::drop(Lead& lead) {
  lead.isDropped = true;
  lead.model = nullptr;
}

float Leads::priorityOf(const Lead& lead) const {
  if (lead.heatCost == 0) return lead.pose.promise;
  float least = lead.heatCost;
  for (const Lead& other : leads_) {
    if (other.heatCost > 0 && other.heatCost < least && other.isSharp() == lead.isSharp() &&
        areRivals(lead, other))
      least = other.heatCost;
  }
  const int heats = lead.rounds / kRoundsPerHeat;
  const float misfit = lead.model->residual / (lead.isSharp() ? kSharpResidual : kBlurredResidual);
  return lead.pose.promise - kLossPerHeat * static_cast<float>(heats) -
         kLossBehindRival * std::log2(lead.heatCost / least) -
         kLossOfMisfit * std::log2(std::max(misfit, 1.0F));
}

bool Leads::isSure(const Lead& lead, float priority) {
  return priority > kSurePriority && lead.pose.shape.modules() <= kModulesOfSmallLead;
}

Lead* Leads::bestIn(const Box& place) {
  Lead* best = nullptr;
  float highest = kLeastPriority;
  for (Lead& lead : leads_) {
    if (lead.isDropped || lengthOf(centreOf(lead.corners) - place.centre()) > kSamePlace * place.longerSide())
      continue;
    const float priority = priorityOf(lead);
    if (priority <= highest) continue;
    best = &lead;
    highest = priority;
  }
  return best;
}

void Leads::lendModel(Lead& lead) {
  Lead* worst = nullptr;
  for (GridModel& model : models_) {
    Lead* owner =
        std::find_if(leads_.begin(), leads_.end(), [&](const Lead& each) { return each.model == &model; });
    if (owner == leads_.end()) {
      lead.model = &model;
      return;
    }
    if (worst == nullptr || priorityOf(*owner) < priorityOf(*worst)) worst = owner;
  }
  lead.model = worst->model;
  drop(*worst);
}

void Leads::judge(Lead& lead) {
  lead.blur = lead.model->disc.sigma();
  if (++lead.rounds == kRoundsPerHeat) lead.heatCost = costOf(*lead.model);
  const float leniency =
      (lead.isSharp() ? kLeniencyToSharp : 1) * (lead.pose.promise > kPlainPromise ? kLeniencyToPlain : 1);
  const float misfit = lead.model->residual / lead.model->overlap / leniency;
  if (misfit > (lead.rounds < kRoundsToSettle ? kMostFirstMisfit : kMostLaterMisfit) ||
      (lead.rounds >= kRoundsToSettle && lead.blur > kMostBlur) ||
      lead.rounds >= (lead.isSharp() ? kMostSharpRounds : kMostBlurredRounds)) {
    drop(lead);
  }
  if (misfit < kMisfitOfNoSymbol || lead.isSharp()) return;
  for (Lead& other : leads_) {
    if (other.rounds == 0 && !other.isSharp() && other.pose.promise <= kPlainPromise &&
        other.pose.format == lead.pose.format && other.pose.inverted == lead.pose.inverted &&
        areRivals(lead, other))
      drop(other);
  }
}

}  // namespace guardbar
