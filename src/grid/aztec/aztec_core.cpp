#include "grid/aztec/aztec_core.hpp"

#include <algorithm>

#include "grid/aztec/aztec_mode.hpp"
#include "grid/aztec/aztec_patterns.hpp"

namespace guardbar {
namespace {

constexpr float kWorkOfLook = 4;

/// Rings count as even up to this share of the unevenness of data. Noise and shake raise it to the next.
constexpr float kEven = 0.55F;
constexpr float kFairlyEven = 0.68F;
/// A ring of paper is no further than this share of the way to ink.
constexpr float kBlank = 0.25F;

/// In a promise, as shares of the data's deviation: the unevenness that data surely reach, that which noise
/// and a slight shift give a bullseye, and the weight of rings that still show.
constexpr float kBusy = 0.85F;
constexpr float kCalm = 0.15F;
constexpr float kWeightOfSwing = 0.3F;

/// How much of a module's difference from its four neighbours is added, to undo a little blur.
constexpr float kSharpening = 0.6F;
/// By how much one standard deviation from the mean makes ink likelier.
constexpr float kInkPerDeviation = 0.6F;

/// The best of all messages and orientations gains about so many bits by chance.
constexpr float kBitsOfCompactChoice = 10;
constexpr float kBitsOfFullChoice = 17;

}  // namespace

AztecCore::AztecCore(const Pyramid& pyramid, const Homography& plane, bool inverted, Work& work) {
  work.spend(kWorkOfLook);
  constexpr int kCentre = kRings - 1;
  constexpr float kFirst = -kCentre - 0.5F;
  const Probe probe(pyramid, plane, inverted);
  for (int y = 0; y < kSide; ++y) {
    float* row = &darkness_[y * kStride];
    probe.darkness({kFirst, kFirst + static_cast<float>(y)}, {1, 0}, kSide, row);
    for (int x = 0; x < kSide; ++x) {
      const int ring = std::max(std::abs(x - kCentre), std::abs(y - kCentre));
      means_[ring] += row[x];
      variances_[ring] += square(row[x]);
    }
  }
  for (int ring = 0; ring < kRings; ++ring) {
    const auto count = static_cast<float>(std::max(8 * ring, 1));
    means_[ring] /= count;
    variances_[ring] = std::max(variances_[ring] / count - square(means_[ring]), 0.0F);
  }
}

/// How much darker the even rings are than their neighbours, in gray levels. Blur shrinks it, and a lens that
/// is far out of focus reverses it.
float AztecCore::swing(int lastRing) const {
  float sum = 0;
  float weights = 0;
  for (int ring = 1; ring < lastRing; ++ring) {
    const float bump = means_[ring] - (means_[ring - 1] + means_[ring + 1]) / 2;
    sum += static_cast<float>(ring % 2 == 0 ? ring : -ring) * bump;
    weights += static_cast<float>(ring);
  }
  return sum / weights;
}

/// The standard deviation along the rings, in gray levels.
float AztecCore::unevenness(int firstRing, int lastRing) const {
  float sum = 0;
  for (int ring = firstRing; ring <= lastRing; ++ring) sum += variances_[ring];
  return std::sqrt(sum / static_cast<float>(lastRing - firstRing + 1));
}

bool AztecCore::isRune() const {
  return unevenness(6, 6) < kEven * unevenness(5, 5) && means_[6] < means_[3] + kBlank * swing(4);
}

/// With too small a module the rings of data fall on the bullseye, and with too large a one the reverse.
float AztecCore::promise(bool isCompact, float deviation) const {
  const int radius = aztecCoreRadius(isCompact);
  return std::min(unevenness(radius, radius + 1) / deviation, kBusy) -
         std::max(unevenness(1, radius - 2) / deviation - kCalm, 0.0F) +
         kWeightOfSwing * std::min(std::abs(swing(radius - 1)) / deviation, 1.0F);
}

AztecCore::Size AztecCore::size(Work& work) const {
  const Size compact = sizeAs(true, work);
  // Full symbols have many more messages to rank, so their outer rings must show first.
  if (compact.bits > kBitsOfSureSize || unevenness(4, 5) > kFairlyEven * unevenness(7, 8)) return compact;
  const Size full = sizeAs(false, work);
  return full.bits > compact.bits ? full : compact;
}

AztecCore::Size AztecCore::sizeAs(bool isCompact, Work& work) const {
  const int radius = aztecCoreRadius(isCompact);
  const int side = 2 * radius + 1;
  std::array<float, kSide * kSide> ink;
  // The threshold is the mean of the message's ring, which is about half ink.
  float sum = 0;
  float squares = 0;
  for (int i = 0; i < side * side; ++i) {
    const int x = i % side - radius;
    const int y = i / side - radius;
    const float* level = &darkness_[(y + kRings - 1) * kStride + x + kRings - 1];
    ink[i] = *level + kSharpening * (*level - (level[-1] + level[1] + level[-kStride] + level[kStride]) / 4);
    if (std::max(std::abs(x), std::abs(y)) < radius) continue;
    sum += ink[i];
    squares += square(ink[i]);
  }
  const float mean = sum / static_cast<float>(8 * radius);
  const float deviation = std::sqrt(std::max(squares / static_cast<float>(8 * radius) - square(mean), 1.0F));
  for (int i = 0; i < side * side; ++i)
    ink[i] = std::clamp(0.5F + kInkPerDeviation * (ink[i] - mean) / deviation, 0.0F, 1.0F);

  const AztecModeRing ring({{Format::Aztec, side, side, isCompact}, ink});
  const WordMatches matches = ring.match(0, work);
  if (matches.empty()) return {};
  const WordMatch& best = matches[0];
  return {ring.shapeOf(best.value), best.bits - (isCompact ? kBitsOfCompactChoice : kBitsOfFullChoice)};
}

}  // namespace guardbar
