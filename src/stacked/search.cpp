#include "stacked/search.hpp"

#include <algorithm>

#include "stacked/indicators.hpp"

namespace guardbar::pdf417 {
namespace {

/// Seeds are taken in bands of likeness, which needs no sorting. Only a thorough search goes below the
/// likely.
constexpr std::array<float, 7> kBands{2, 0.96F, 0.93F, kLikelySeed, 0.87F, 0.845F, 0};

/// The most suspicion with which a guard is tried at once, and in a thorough search.
constexpr float kLikelySuspicion = 0.13F;
constexpr float kPossibleSuspicion = 0.3F;
/// Modules. Text and other codes often fit a guard that is lower, more blurred or worse printed than
/// this.
constexpr int kUsualHeight = 12;
constexpr float kUsualSigma = 0.92F;
constexpr float kUsualSpread = 0.4F;
/// Each of those multiplies the suspicion by this.
constexpr float kSuspicionOfUnusual = 2.5F;
/// Modules by which a bent symbol's guards may lie outside its corners.
constexpr float kOutlineMargin = 3;
/// Modules by which corners stray, where error correction has made up for rails that strayed.
constexpr float kStrayMargin = 10;
constexpr float kWorkPerCheck = 0.0025F;  ///< For each codeword and check codeword.
constexpr float kWorkPerCover = 0.02F;

float suspicionOf(const Guard& guard) {
  float suspicion = guard.misfit;
  if (guard.modules() < kUsualHeight) suspicion *= kSuspicionOfUnusual;
  if (guard.optics.sigma > kUsualSigma) suspicion *= kSuspicionOfUnusual;
  if (std::abs(guard.optics.spread) > kUsualSpread) suspicion *= kSuspicionOfUnusual;
  return suspicion;
}

}  // namespace

void Search::start(float memory) {
  codes_.clear();
  guards_.clear();
  symbols_ = 0;
  hasFailed_ = false;
  for (Tally& tally : tallies_) {
    if (memory > 0) {
      tally.fade(memory);
    } else {
      tally.clear();
    }
  }
}

bool Search::run(const Pyramid& pyramid, std::span<const Seed> seeds, const Effort& effort, Work& work) {
  float wasted = 0;
  for (std::size_t band = 1; band < kBands.size() && (effort.isThorough() || kBands[band] >= kLikelySeed);
       ++band) {
    for (const Seed& seed : seeds) {
      if (work.exhausted() || (effort.isThorough() && wasted > effort.patience)) return true;
      if (seed.likeness < kBands[band] || seed.likeness >= kBands[band - 1]) continue;
      const float leftBefore = work.left();
      const int symbolsBefore = symbols_;
      if (!follow({pyramid, work, seed.isInverted}, seed, effort)) return false;
      if (symbols_ == symbolsBefore) wasted += leftBefore - work.left();
    }
  }
  return true;
}

bool Search::follow(const Scene& scene, const Seed& seed, const Effort& effort) {
  scene.work.spend(kWorkPerCover * static_cast<float>(guards_.size() + codes_.size()));
  Guard guard;
  if (isCovered(seed) || !tracer_.trace(scene, seed, guard)) return true;
  if (suspicionOf(guard) > (effort.isThorough() ? kPossibleSuspicion : kLikelySuspicion)) return true;
  return guards_.push(guard) && attempt(scene, guard, effort);
}

bool Search::isCovered(const Seed& seed) const {
  const Point middle = (seed.left + seed.right) * 0.5F;
  const float margin = kOutlineMargin * lengthOf(seed.right - seed.left) / kModules;
  for (const Barcode& code : codes()) {
    if (contains(code.corners, middle, margin)) return true;
  }
  return std::any_of(guards_.begin(), guards_.end(), [&](const Guard& guard) { return guard.covers(seed); });
}

/// First alone, since earlier attempts may have gone astray, and then with them. A lattice that is not whole
/// has skipped columns, and is no use alone.
Failure Search::judgeLattice(bool isWhole, Work& work) {
  latest_.clear();
  latest_.add(lattice_);
  const auto earlier = std::find_if(tallies_.begin(), tallies_.end(),
                                    [this](const Tally& tally) { return tally.isOf(lattice_); });
  Failure failure = Failure::ErrorCorrection;
  if (isWhole || earlier == tallies_.end()) failure = verdict_.judge(latest_, lattice_, work);
  if (earlier != tallies_.end()) {
    if (failure != Failure::None) {
      earlier->add(lattice_);
      failure = verdict_.judge(*earlier, lattice_, work);
    }
    // A reading that was cut short may not have reached the check codewords, which must confirm the result.
    const bool isUnconfirmed = failure == Failure::TooLittleEvidence && lattice_.isCutShort;
    if (failure != Failure::ErrorCorrection && !isUnconfirmed) earlier->clear();
  } else if (failure != Failure::None) {
    oldestTally_ = (oldestTally_ + 1) % static_cast<int>(tallies_.size());
    tallies_[oldestTally_] = latest_;
  }
  return failure;
}

bool Search::attempt(const Scene& scene, const Guard& guard, const Effort& effort) {
  const std::optional<float> slant = slantFinder_.find(scene, guard);
  if (!slant) return true;
  const std::optional<Layout> layout = readIndicators(scene, matcher_, guard, *slant, column_);
  if (!layout) return true;
  if (++symbols_ == 1) scene.work.grant(effort.advance);
  std::uint32_t settled = 0;
  for (const Tally& tally : tallies_) settled |= tally.settledColumns(*layout);
  // Error correction cannot stop halfway, so the reading must leave work for it, but must get on too.
  const float reserve = std::min(kWorkPerCheck * static_cast<float>(layout->cells() * layout->checkWords()),
                                 scene.work.left() / 3);
  scene.work.spend(reserve);
  reader_.read(scene, matcher_, *layout, settled, column_, lattice_);
  scene.work.grant(reserve);
  const Failure failure = judgeLattice(settled == 0, scene.work);
  hasFailed_ = hasFailed_ || failure != Failure::None;
  if (failure == Failure::None) {
    const Barcode barcode = barcodeOf(Format::Pdf417, verdict_.payload(), lattice_.corners());
    for (const Barcode& known : codes()) {
      if (saySame(known, barcode) &&
          contains(known.corners, centreOf(barcode.corners), kStrayMargin * guard.module()))
        return true;
    }
    if (!codes_.push(barcode)) return false;
    scene.work.grant(effort.reward);
  }
  if (effort.observer != nullptr)
    effort.observer->note({scene, lattice_, verdict_.codewords(), matcher_.patterns(), failure,
                           failure == Failure::None ? codes_.size() - 1 : -1});
  return true;
}

}  // namespace guardbar::pdf417
