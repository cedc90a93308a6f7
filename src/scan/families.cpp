#include "scan/families.hpp"

#include <algorithm>
#include <limits>

#include "linear/linear_family.hpp"
#ifndef GUARDBAR_NO_MATRIX
#include "grid/grid_family.hpp"
#include "stacked/pdf417_family.hpp"
#endif

namespace guardbar {
namespace {

/// A family, and its allowances in units of `Work`. More reads harder pictures, and slows those with no code.
struct Plan {
  FormatSet formats;
  std::unique_ptr<Family> (*make)(const Options& options);
  float perStill;
  float perMegapixelOfStill;
  float perFrame;
};

constexpr std::array<Plan, Families::kCount> kPlans{{
    {kLinearFormats, makeLinearFamily, 30'000, 5'000, 4'400},
#ifndef GUARDBAR_NO_MATRIX
    {{Format::Pdf417}, makePdf417Family, 30'000, 6'000, 2'600},
    {kGridFormats, makeGridFamily, 50'000, 30'000, 7'000},
#endif
}};

/// A frame that is hard for every family must not take all their allowances together. So a family has only
/// what the others left of this when they last ran, but at least such a share of its own.
constexpr float kWorkPerFrame = 8'500;
constexpr float kLeastShareOfFrame = 0.5F;

/// Nothing can be read in a narrower image, and the interpolation needs two pixels.
constexpr int kSmallestSide = 2;
constexpr float kPixelsPerMegapixel = 1e6F;

}  // namespace

Families::Families(const Options& options) {
  for (int family = 0; family < kCount; ++family) {
    if (!options.formats.intersects(kPlans[family].formats)) continue;
    families_[family] = kPlans[family].make(options);
    spent_[family] = kLeastShareOfFrame * kPlans[family].perFrame;
    isComplete_ = isComplete_ && families_[family] != nullptr;
  }
}

Status Families::start(GrayView image) {
  if (image.data == nullptr || image.width <= 0 || image.height <= 0 || image.stride < image.width)
    return Status::InvalidImage;
  if (std::max(image.width, image.height) > kMaxImageSide ||
      std::int64_t{image.width} * image.height > kMaxImagePixels ||
      std::int64_t{image.stride} * image.height > std::numeric_limits<int>::max()) {
    return Status::ImageTooLarge;
  }
  static constexpr std::array<std::uint8_t, kSmallestSide> kBlank{};
  if (image.width < kSmallestSide) image = {kBlank.data(), kSmallestSide, 1, kSmallestSide};
  return isComplete_ && pyramid_.build(image) ? Status::Ok : Status::OutOfMemory;
}

Families::Harvest Families::readStill(GrayView image, Inspection* inspection) {
  return read(image, std::nullopt, inspection);
}

Families::Harvest Families::readFrame(GrayView frame, double timeMs) { return read(frame, timeMs, nullptr); }

float Families::allowanceOfFrame(int family) const {
  float left = kWorkPerFrame;
  for (int other = 0; other < kCount; ++other) left -= other == family ? 0 : spent_[other];
  return std::clamp(left, kLeastShareOfFrame * kPlans[family].perFrame, kPlans[family].perFrame);
}

/// The last family goes first: grids pass quickly over bars, while the others would take modules for bars.
Families::Harvest Families::read(GrayView image, std::optional<double> timeMs, Inspection* inspection) {
  Harvest harvest{start(image)};
  const float megapixels =
      static_cast<float>(image.width) * static_cast<float>(image.height) / kPixelsPerMegapixel;
  taken_.clear();

  for (int family = kCount - 1; family >= 0 && harvest.status == Status::Ok; --family) {
    if (!families_[family]) continue;
    const Plan& plan = kPlans[family];
    const std::size_t earlierGrids = inspection != nullptr ? inspection->grids.size() : 0;
    const float allowance =
        timeMs ? allowanceOfFrame(family) : plan.perStill + plan.perMegapixelOfStill * megapixels;
    Work work(allowance);
    const Findings& findings = harvest.ofFamily[family] =
        timeMs ? families_[family]->readFrame(pyramid_, {taken_.view()}, *timeMs, work)
               : families_[family]->readStill(pyramid_, {taken_.view()}, work, inspection);
    harvest.status = findings.status;
    spent_[family] = allowance - work.left();
    // A family counts its own codes from 0, and they are listed before those of the families that ran
    // earlier.
    for (std::size_t i = 0; i < earlierGrids; ++i) {
      int& barcode = inspection->grids[i].barcode;
      if (barcode >= 0) barcode += static_cast<int>(findings.codes.size());
    }
    for (const Barcode& code : findings.codes) {
      if (family > 0 && !taken_.push(code.corners)) harvest.status = Status::OutOfMemory;
    }
  }
  return harvest;
}

}  // namespace guardbar
