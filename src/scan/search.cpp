#include "scan/search.hpp"

#include <algorithm>
#include <limits>

#include "linear/linear_family.hpp"
#include "scan/pixel_region.hpp"
#ifndef GUARDBAR_NO_MATRIX
#include "grid/grid_family.hpp"
#include "stacked/pdf417_family.hpp"
#include "stacked/small_stack_family.hpp"
#endif

namespace guardbar {
namespace {

struct FamilyRow {
  FormatSet formats;
  std::unique_ptr<Family> (*make)(const Options& options);
  bool readsComposites = false;
};

/// A still's codes are listed in this order.
constexpr std::array<FamilyRow, kMostFamilies> kFamilies{{
    {kLinearFormats, makeLinearFamily},
#ifndef GUARDBAR_NO_MATRIX
    {{Format::Pdf417}, makePdf417Family},
    {kGridFormats, makeGridFamily},
#ifndef GUARDBAR_NO_RARE
    {kSmallStackFormats, makeSmallStackFamily, true},
#endif
#endif
}};

/// Nothing can be read in a narrower image, and the interpolation needs two pixels.
constexpr int kSmallestSide = 2;

}  // namespace

Search::Search(const Options& options) {
  for (int family = 0; family < kMostFamilies; ++family) {
    const FamilyRow& row = kFamilies[family];
    if (!options.formats.intersects(row.formats) && !(options.composites && row.readsComposites)) continue;
    families_[family] = row.make(options);
    isComplete_ = isComplete_ && families_[family] != nullptr;
  }
}

Status Search::begin(GrayView picture, float budget) {
  if (picture.data == nullptr || picture.width <= 0 || picture.height <= 0 || picture.stride < picture.width)
    return Status::InvalidImage;
  if (std::max(picture.width, picture.height) > kMaxImageSide ||
      std::int64_t{picture.width} * picture.height > kMaxImagePixels ||
      std::int64_t{picture.stride} * picture.height > std::numeric_limits<int>::max()) {
    return Status::ImageTooLarge;
  }
  static constexpr std::array<std::uint8_t, kSmallestSide> kBlank{};
  if (picture.width < kSmallestSide) picture = {kBlank.data(), kSmallestSide, 1, kSmallestSide};
  board.budget = Work(budget);
  board.proposed.clear();
  board.sightings.clear();
  board.budget.require(isComplete_ && pyramid_.build(picture) && board.survey.begin(pyramid_) &&
                       board.codes.reset(picture));
  return status();
}

Box Search::boxOf(const ScanRegion& region) const {
  const PixelRegion pixels(region, pyramid_.level(0).width, pyramid_.level(0).height);
  return {pixels.least, pixels.most};
}

void Search::smooth() {
  if (board.budget.require(smoothed_.build(pyramid_.level(0)))) board.survey.change(smoothed_.pyramid());
}

void Search::run(Reward reward, History* history) { schedule_.search(families_, board, reward, history); }

}  // namespace guardbar
