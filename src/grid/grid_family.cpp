#include "grid/grid_family.hpp"

#include <new>

#include "grid/search/grid_diagnosis.hpp"

namespace guardbar {
namespace {

/// The share of the allowance that the search for eyes and blobs may take.
constexpr float kShareForFinding = 0.5F;
/// What each code that is read adds to the allowance of a still, so that a page of them reads whole.
constexpr float kWorkPerBarcode = 4'000;
/// Any large number: see `GridSearch::find`.
constexpr int kTurns = 1'000;
/// An outline this ordinary may be a symbol that was read before.
constexpr float kOddityOfSighting = 4;

Sighting sightingOf(const Quad& corners) {
  const Point across = (corners[1] - corners[0] + corners[2] - corners[3]) * 0.5F;
  const Point down = (corners[3] - corners[0] + corners[2] - corners[1]) * 0.5F;
  return {centreOf(corners), lengthOf(across) > lengthOf(down) ? across : down, true};
}

class GridFamily final : public Family {
 public:
  explicit GridFamily(const Options& options) : formats_(options.formats) {}

  Findings readStill(const Pyramid& pyramid, Taken /*taken*/, Work& work, Inspection* inspection) override {
    std::optional<GridInspector> inspector;
    if (inspection != nullptr) inspector.emplace(pyramid, *inspection);
    shop_.leads.clear();
    GridSearch search(pyramid, formats_, work, kWorkPerBarcode, shop_, inspector ? &*inspector : nullptr);
    if (!search.find(kShareForFinding)) return {Status::OutOfMemory};
    search.fitLeads();
    return {Status::Ok, shop_.barcodes.view()};
  }

  Findings readFrame(const Pyramid& pyramid, Taken /*taken*/, double timeMs, Work& work) override {
    GridSearch search(pyramid, formats_, work, 0, shop_);
    search.carryOver();
    if (!search.find(kShareForFinding, turn_)) return {Status::OutOfMemory};
    const bool isCrowded = search.isCrowded();
    turn_ = isCrowded ? (turn_ + 1) % kTurns : 0;
    search.fitLeads();

    sightings_.clear();
    const auto sight = [&](const Quad& corners) {
      if (!search.isRead(centreOf(corners))) sightings_.push(sightingOf(corners));
    };
    for (const Lead& lead : shop_.leads.all()) sight(lead.corners);
    for (const Outline& outline : shop_.outlines) {
      if (outline.oddity < kOddityOfSighting) sight(outline.corners);
    }
    // The codes that had no turn in this frame are still in view.
    for (int i = 0; isCrowded && i < shop_.blobs.size(); ++i) sight(shop_.blobs[i].corners);

    const std::optional<Hint> diagnosis = diagnoseGrids(search, shop_, static_cast<float>(timeMs - lastMs_));
    lastMs_ = timeMs;
    return {Status::Ok, shop_.barcodes.view(), sightings_.view(), diagnosis.has_value(),
            diagnosis.value_or(Hint::None)};
  }

 private:
  FormatSet formats_;
  GridWorkshop shop_;
  List<Sighting> sightings_;
  double lastMs_ = 0;
  int turn_ = 0;
};

}  // namespace

std::unique_ptr<Family> makeGridFamily(const Options& options) {
  return std::unique_ptr<Family>(new (std::nothrow) GridFamily(options));
}

}  // namespace guardbar
