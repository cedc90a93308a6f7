#include "scan/families.hpp"

#include <algorithm>
#include <limits>

#include "linear/linear_family.hpp"
#ifndef GUARDBAR_NO_MATRIX
#include "matrix/grid_family.hpp"
#include "matrix/pdf417/pdf417_family.hpp"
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
    {FormatSet::linear(), makeLinearFamily, 30'000, 5'000, 4'400},
#ifndef GUARDBAR_NO_MATRIX
    {{Format::Pdf417}, makePdf417Family, 30'000, 6'000, 2'600},
    {kGridFormats, makeGridFamily, 50'000, 30'000, 9'000},
#endif
}};

/// Nothing can be read in a narrower image, and the interpolation needs two pixels.
constexpr int kSmallestSide = 2;
constexpr float kPixelsPerMegapixel = 1e6F;

}  // namespace

Families::Families(const Options& options) {
  for (int family = 0; family < kCount; ++family) {
    if (!options.formats.intersects(kPlans[family].formats)) continue;
    families_[family] = kPlans[family].make(options);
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

Findings Families::readStill(int family, Inspection* inspection) {
  if (!families_[family]) return {};
  const GrayView image = pyramid_.level(0);
  const float megapixels =
      static_cast<float>(image.width) * static_cast<float>(image.height) / kPixelsPerMegapixel;
  Work work(kPlans[family].perStill + kPlans[family].perMegapixelOfStill * megapixels);
  return families_[family]->readStill(pyramid_, work, inspection);
}

Findings Families::readFrame(int family, double timeMs) {
  if (!families_[family]) return {};
  Work work(kPlans[family].perFrame);
  return families_[family]->readFrame(pyramid_, timeMs, work);
}

}  // namespace guardbar
