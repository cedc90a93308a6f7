#include "linear/locate/locator.hpp"

#include <algorithm>
#include <bit>

#include "base/simd.hpp"
#include "image/otsu.hpp"

namespace guardbar {
namespace {

/// In pixels: the shortest symbol, at two a module.
constexpr int kShortestLevel = 90;
/// A region starts from a peak with at least this score, which sensor noise does not reach...
constexpr std::uint8_t kLeastPeak = 13;
/// ...and at least this share of Otsu's threshold. At 1, a faint code beside bold print is lost.
constexpr float kShareOfOtsu = 0.6F;
/// It grows over cells with this share of its peak's score. Lower joins more glare, and more text.
constexpr float kShareOfPeak = 0.38F;
/// Print is strongest on the full image, and noisy or blurred bars on its halvings.
constexpr float kShareOfPeakWhenFine = 0.52F;
/// The cosine of twice the angle by which a cell may differ from the peak: 25 degrees, for fans and creases.
constexpr float kLikeAngle = 0.64F;
/// In cells. Smoothing makes a lone edge up to four wide; the shortest code at a pixel a module is seven.
constexpr float kLeastLength = 5;
/// A fragment is shorter, and unlike a lone edge it is at most this many times as high as it is long.
constexpr float kLeastLengthOfFragment = 3;
constexpr float kTallestFragment = 1.35F;
constexpr int kLeastCells = 6;
/// The steepest slope of a region's axis that perspective is believed to cause.
constexpr float kMostShear = 0.5F;

/// Room for this many is taken at the start, so that few streams ever allocate again.
constexpr int kUsualRegions = 512;

/// Equally strong regions go by their place, so that every standard library gives the same order.
bool isStronger(const Region& a, const Region& b) {
  if (a.strength != b.strength) return a.strength > b.strength;
  return a.centre.y != b.centre.y ? a.centre.y < b.centre.y : a.centre.x < b.centre.x;
}

}  // namespace

void Locator::locate(Survey& survey, Work& work) {
  work.require(regions_.resize(kUsualRegions));
  regions_.clear();
  fragments_.clear();
  const Pyramid& pyramid = survey.pyramid();
  for (int level = pyramid.levels() - 1; level >= 0; --level) {
    if (level > 0 && std::max(pyramid.level(level).width, pyramid.level(level).height) < kShortestLevel)
      continue;
    map_ = survey.gradients(level, work);
    if (map_ == nullptr || !work.require(findRegions(level))) return;
  }
  std::sort(regions_.begin(), regions_.end(), isStronger);
}

bool Locator::findRegions(int level) {
  const int cellCount = map_->stride() * (map_->height() + 2);
  if (!peaks_.reserve(cellCount) || !cells_.reserve(cellCount) || !unclaimed_.reserve(cellCount))
    return false;
  std::copy_n(map_->scores(), cellCount, unclaimed_.data());

  const int peakCount = sortPeaks();
  for (int i = 0; i < peakCount; ++i) {
    if (unclaimed_[peaks_[i]] == 0) continue;
    const int size = grow(peaks_[i], level == 0 ? kShareOfPeakWhenFine : kShareOfPeak);
    if (size < kLeastCells) continue;
    const Region region = boxAround(size, level);
    const float length = region.length / static_cast<float>(kCellSize << level);
    if (length >= kLeastLength) {
      if (!regions_.push(region)) return false;
    } else if (level == 0 && length >= kLeastLengthOfFragment &&
               region.height < kTallestFragment * region.length) {
      fragments_.push(region);
    }
  }
  return true;
}

/// Fills `peaks_` with the local maxima above the threshold, the highest first, and returns their number.
int Locator::sortPeaks() {
  const std::uint8_t* scores = map_->scores();
  const int stride = map_->stride();
  const int end = map_->cellAt(map_->width(), map_->height() - 1);
  Histogram all{};
  Histogram ofPeaks{};
  int found = 0;
  for (int first = map_->cellAt(0, 0); first < end; first += kCellsAtOnce) {
    const auto at = [&](int step) { return simd::loadAs<simd::U8>(scores + first + step); };
    const simd::U8 own = at(0);
    const unsigned strong = simd::topBits(simd::bitsAs<simd::U8>(own >= kLeastPeak));
    if (strong == 0) continue;
    const auto isPeak = (own >= at(-1)) & (own >= at(1)) & (own >= at(-stride)) & (own >= at(stride));
    for (unsigned bits = strong; bits != 0; bits &= bits - 1) ++all[scores[first + std::countr_zero(bits)]];
    for (unsigned bits = strong & simd::topBits(simd::bitsAs<simd::U8>(isPeak)); bits != 0; bits &= bits - 1)
      ++ofPeaks[scores[cells_[found++] = first + std::countr_zero(bits)]];
  }
  all[0] = map_->width() * map_->height();
  for (int score = 1; score < 256; ++score) all[0] -= all[score];

  const auto threshold = static_cast<int>(kShareOfOtsu * static_cast<float>(otsuThreshold(all)));
  int count = 0;
  for (int score = 255; score >= threshold; --score) {
    const int first = count;
    count += ofPeaks[score];
    ofPeaks[score] = first;
  }
  for (int i = 0; i < found; ++i) {
    const int score = scores[cells_[i]];
    if (score >= threshold) peaks_[ofPeaks[score]++] = cells_[i];
  }
  return count;
}

/// Fills `cells_` with the cells that are joined to the seed and like it, and returns their number.
int Locator::grow(int seed, float share) {
  const auto least = static_cast<int>(share * static_cast<float>(unclaimed_[seed]));
  const Point direction = unit(map_->doubledGradient(seed));
  const int stride = map_->stride();
  int count = 0;
  cells_[count++] = seed;
  unclaimed_[seed] = 0;
  for (int next = 0; next < count; ++next) {
    for (const int step : {-1, 1, -stride, stride}) {
      const int cell = cells_[next] + step;
      if (unclaimed_[cell] < least) continue;
      const Point gradient = map_->doubledGradient(cell);
      const float along = dot(gradient, direction);
      if (along < 0 || square(along) < square(kLikeAngle) * dot(gradient, gradient)) continue;
      unclaimed_[cell] = 0;
      cells_[count++] = cell;
    }
  }
  return count;
}

/// The parallelogram with the same moments as the cells, each weighed by its score.
Region Locator::boxAround(int cellCount, int level) const {
  const Point origin = map_->centreOf(cells_[0]);
  Point gradient;
  Point mean;
  Point squares;
  float product = 0;
  float total = 0;
  for (int i = 0; i < cellCount; ++i) {
    const float weight = square(map_->scores()[cells_[i]]);
    const Point at = map_->centreOf(cells_[i]) - origin;
    gradient = gradient + map_->doubledGradient(cells_[i]);
    mean = mean + at * weight;
    squares = squares + Point{at.x * at.x, at.y * at.y} * weight;
    product += at.x * at.y * weight;
    total += weight;
  }
  mean = mean * (1 / total);
  const float xx = squares.x / total - mean.x * mean.x;
  const float yy = squares.y / total - mean.y * mean.y;
  const float xy = product / total - mean.x * mean.y;
  const auto covariance = [&](Point a, Point b) {
    return a.x * b.x * xx + a.y * b.y * yy + (a.x * b.y + a.y * b.x) * xy;
  };

  const Point across = halfAngle(gradient);
  const Point bars = turned(across);
  const float lengthVariance = covariance(across, across) + 1;
  // A tall region says little about its shear, and needs none.
  const float shear = std::clamp(covariance(across, bars) / (lengthVariance + covariance(bars, bars)),
                                 -kMostShear, kMostShear);
  const Point offAxis = bars - across * shear;
  const auto scale = static_cast<float>(1 << level);
  Region region{
      .centre = (origin + mean) * scale, .axis = unit(across + bars * shear), .bars = bars, .level = level};
  // A uniform spread over a width w has variance w^2 / 12.
  region.length = scale * std::sqrt(12 * lengthVariance * (1 + shear * shear));
  region.height = scale * std::sqrt(12 * std::max(covariance(offAxis, offAxis), 1.0F));
  region.strength = total * scale;
  return region;
}

}  // namespace guardbar
