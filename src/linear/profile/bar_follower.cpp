#include "linear/profile/bar_follower.hpp"

#include <algorithm>

#include "base/simd.hpp"
#include "numeric/tiny.hpp"

namespace guardbar {
namespace {

using namespace simd;

constexpr float kWorkPerSample = 0.003F;
/// In samples. A line that was off by more is sampled again; less adds no blur worth the time.
constexpr float kCloseEnough = 0.7F;
constexpr float kLargestCorrection = 4;
constexpr int kMostCorrections = 3;
/// Holds back the fan and the bend where few bars measure them, as a share of the slopes' energy.
constexpr float kFanDamping = 0.02F;
constexpr float kBendDamping = 0.06F;
/// Added to sums of squared slopes, which are 0 on blank paper.
constexpr float kLeastEnergy = 1e-3F;
/// About three elements.
constexpr int kSamplesOfLight = 24;

F32 slopeAt(const float* samples) { return (load(samples + 1) - load(samples - 1)) * 0.5F; }
F32 wideSlopeAt(const float* samples) { return load(samples + 2) - load(samples - 2); }

}  // namespace

void BarFollower::start(const Pyramid& pyramid, const Line& line, Point bars, int first, int last,
                        Work& work) {
  pyramid_ = &pyramid;
  line_ = line;
  bars_ = bars;
  first_ = std::max(first, 2);
  last_ = std::min(last, line.count - 6);
  accepted_ = 1;
  trusted_ = latest_ = {};
  sampleLine(pyramid, line, {}, average_.data());
  work.spend(kWorkPerSample * static_cast<float>(line.count));
}

float BarFollower::follow(float offset, Work& work) {
  // Straight bars drift in proportion to the offset.
  latest_ = {offset, trusted_.offset == 0 ? Shift{} : trusted_.shift * (offset / trusted_.offset)};
  const Line line{line_.origin + bars_ * offset, line_.step, line_.count};
  for (int round = 0; round < kMostCorrections; ++round) {
    sampleLine(*pyramid_, line, latest_.shift, row_.data());
    work.spend(kWorkPerSample * static_cast<float>(line.count));
    const Shift correction = misalignment();
    float largest = 0;
    for (const int index : {first_, (first_ + last_) / 2, last_}) {
      largest = std::max(largest, std::abs(correction.at(static_cast<float>(index))));
    }
    latest_.shift = latest_.shift + correction * std::min(1.0F, kLargestCorrection / (largest + kTiny));
    if (largest < kCloseEnough) break;
  }
  return correlation();
}

void BarFollower::accept() {
  trusted_ = latest_;
  const float weight = 1.0F / static_cast<float>(++accepted_);
  for (int i = 0; i < line_.count; i += 4)
    addTo(&average_[i], (load(&row_[i]) - load(&average_[i])) * weight);
}

float BarFollower::unevenness() const {
  float least = kHuge;
  float most = -kHuge;
  float darkest = kHuge;
  float lightest = 0;
  for (int from = first_; from + kSamplesOfLight <= last_; from += kSamplesOfLight / 2) {
    float difference = 0;
    for (int i = from; i < from + kSamplesOfLight; ++i) {
      difference += row_[i] - average_[i];
      darkest = std::min(darkest, average_[i]);
      lightest = std::max(lightest, average_[i]);
    }
    least = std::min(least, difference);
    most = std::max(most, difference);
  }
  return most > least ? (most - least) / (kSamplesOfLight * (lightest - darkest + 1)) : 0;
}

Point BarFollower::pointAt(float index) const {
  return line_.at(index + trusted_.shift.at(index)) + bars_ * trusted_.offset;
}

/// One Lucas-Kanade step: the parabola s for which `row + s * slope` is nearest to the average.
Shift BarFollower::misalignment() const {
  if (last_ <= first_) return {};
  const float middle = static_cast<float>(first_ + last_) / 2;
  const float perSample = 2 / static_cast<float>(last_ - first_);
  std::array<F32, 5> energy{};  // Sums of slope^2 * x^n, with x from -1 to 1.
  std::array<F32, 3> pull{};
  F32 x = (kLaneIndex + static_cast<float>(first_) - middle) * perSample;
  for (int i = first_; i < last_; i += 4, x += 4 * perSample) {
    const F32 slope = (slopeAt(&average_[i]) + slopeAt(&row_[i])) * 0.5F;
    F32 term = slope * slope;
#pragma GCC unroll 5
    for (F32& moment : energy) {
      moment += term;
      term *= x;
    }
    term = slope * (load(&average_[i]) - load(&row_[i]));
#pragma GCC unroll 3
    for (F32& moment : pull) {
      moment += term;
      term *= x;
    }
  }
  // Gaussian elimination of the 3 by 3 normal equations.
  const float total = sum(energy[0]) + kLeastEnergy;
  const float mean = sum(energy[1]) / total;
  const float meanSquare = sum(energy[2]) / total;
  const float constantPull = sum(pull[0]) / total;
  const float fanEnergy = meanSquare - mean * mean + kFanDamping;
  const float mixed = sum(energy[3]) / total - mean * meanSquare;
  const float bendEnergy = sum(energy[4]) / total - meanSquare * meanSquare + kBendDamping;
  const float fanPull = sum(pull[1]) / total - mean * constantPull;
  const float bendPull = sum(pull[2]) / total - meanSquare * constantPull;
  const float bend = (bendPull - mixed * fanPull / fanEnergy) / (bendEnergy - mixed * mixed / fanEnergy);
  const float fan = (fanPull - mixed * bend) / fanEnergy;
  const float constant = constantPull - mean * fan - meanSquare * bend;

  const float atZero = -middle * perSample;
  return {constant + atZero * (fan + atZero * bend), (fan + 2 * atZero * bend) * perSample,
          bend * square(perSample)};
}

float BarFollower::correlation() {
  F32 shared{};
  F32 ofAverage{};
  F32 ofRow{};
  for (int i = first_; i < last_; i += 4) {
    const F32 a = wideSlopeAt(&average_[i]);
    const F32 b = wideSlopeAt(&row_[i]);
    shared += a * b;
    ofAverage += a * a;
    ofRow += b * b;
  }
  gain_ = sum(shared) / (sum(ofAverage) + kLeastEnergy);
  return sum(shared) / std::sqrt(sum(ofAverage) * sum(ofRow) + kLeastEnergy);
}

}  // namespace guardbar
