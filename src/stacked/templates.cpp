#include "stacked/templates.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "base/simd.hpp"
#include "image/geometry.hpp"

namespace guardbar::pdf417 {
namespace {

using namespace simd;

/// Modules. Interpolation alone blurs by the least.
constexpr float kLeastSigma = 0.2F;
constexpr float kMostSigma = 1.1F;
constexpr float kMostSpread = 0.45F;
/// The chance that a neighbour's outermost bar or space is one module wide.
constexpr float kChanceOfNarrow = 0.4F;
/// Added to the normal equations. It halves a step that rests on one edge, and keeps a poor fit in place.
constexpr float kDamping = 0.15F;
/// Modules. The linear model of a step holds no farther.
constexpr float kLongestStep = 0.6F;

enum Unknown : std::uint8_t { Light, Contrast, Left, Right, LogSigma, Spread, UnknownCount };

void addScaled(Window& sum, const float* values, float factor) {
  for (int i = 0; i < kWindowSamples; i += 4) addTo(&sum[i], load(values + i) * factor);
}

float dot(const Window& a, const Window& b) { return simd::dot(a.data(), b.data(), kWindowSamples); }

/// Bit k is set when modules k - 1 and k differ.
Pattern edgesOf(Pattern pattern) {
  pattern |= 1U << kModules;
  return (pattern ^ pattern << 1) & ((2U << kModules) - 1);
}

}  // namespace

float normalise(Window& window) {
  constexpr float kMiddle = (kWindowSamples - 1) / 2.0F;
  constexpr float kSumOfSquares = kWindowSamples * (kWindowSamples * kWindowSamples - 1) / 12.0F;
  F32 sums{};
  F32 moments{};
  F32 x = kLaneIndex - kMiddle;
  for (int i = 0; i < kWindowSamples; i += 4, x += 4) {
    sums += load(&window[i]);
    moments += load(&window[i]) * x;
  }
  const float mean = sum(sums) / kWindowSamples;
  const float slope = sum(moments) / kSumOfSquares;
  x = kLaneIndex - kMiddle;
  for (int i = 0; i < kWindowSamples; i += 4, x += 4) addTo(&window[i], -(mean + slope * x));
  const float length = std::sqrt(dot(window, window));
  const float scale = length > 0 ? 1 / length : 0;
  for (int i = 0; i < kWindowSamples; i += 4) store(&window[i], load(&window[i]) * scale);
  return length;
}

Optics Optics::movedBy(Optics change) const {
  return {std::clamp(sigma + change.sigma, kLeastSigma, kMostSigma),
          std::clamp(spread + change.spread, -kMostSpread, kMostSpread)};
}

const float* Templates::placed(const EdgeTable& table, int module, bool intoBar) const {
  const float position = static_cast<float>(module) + (intoBar ? -optics_.spread : optics_.spread);
  const EdgeTable::Placed edge = table.at(kCellsPerModule * position + 1);  // Cell 0 begins at -1/2.
  return edge.values - edge.firstCell;
}

void Templates::assign(Optics optics) {
  optics_ = optics;
  response_.assign({.sigma = optics.sigma});
  edges_ = {};
  for (int module = 1; module < kModules; ++module) {
    addScaled(edges_[module][0], placed(response_.step, module, false), -1);
    addScaled(edges_[module][1], placed(response_.step, module, true), 1);
  }
  frame_ = {};
  addScaled(frame_, placed(response_.step, -1, false), -kChanceOfNarrow);
  addScaled(frame_, placed(response_.step, 0, true), 1);
  addScaled(frame_, placed(response_.step, kModules, true), 1);
  addScaled(frame_, placed(response_.step, kModules + 1, false), -kChanceOfNarrow);
}

Window Templates::draw(Pattern pattern) const {
  Window picture = frame_;
  bool intoBar = false;
  for (Pattern edges = edgesOf(pattern) & ((1U << kModules) - 2); edges != 0; edges &= edges - 1) {
    const Window& step = edge(std::countr_zero(edges), intoBar);
    for (int i = 0; i < kWindowSamples; i += 4) addTo(&picture[i], load(&step[i]));
    intoBar = !intoBar;
  }
  return picture;
}

PatternFit Templates::fit(const Window& window, Pattern pattern) {
  std::array<Window, UnknownCount> jacobian{};
  jacobian[Light].fill(1);
  Window& picture = jacobian[Contrast] = draw(pattern);
  const float length = normalise(picture);
  const float correlation = dot(window, picture);
  if (correlation <= 0) return {};

  bool intoBar = true;
  for (Pattern edges = edgesOf(pattern); edges != 0; edges &= edges - 1, intoBar = !intoBar) {
    const int module = std::countr_zero(edges);
    const float sign = intoBar ? 1 : -1;
    const float share = static_cast<float>(module) / kModules;
    const float* slope = placed(response_.slope, module, intoBar);
    addScaled(jacobian[Left], slope, -sign * kCellsPerModule * (1 - share));
    addScaled(jacobian[Right], slope, -sign * kCellsPerModule * share);
    addScaled(jacobian[Spread], slope, kCellsPerModule);
    addScaled(jacobian[LogSigma], placed(response_.bySigma, module, intoBar), sign);
  }

  // In units of the contrast between ink and paper, as the derivatives are.
  Window residual{};
  addScaled(residual, window.data(), length / correlation);
  addScaled(residual, picture.data(), -length);
  std::array<float, roundUp(UnknownCount)> step{};
  solver_.reset(UnknownCount);
  for (int row = 0; row < UnknownCount; ++row) {
    step[row] = dot(jacobian[row], residual);
    for (int column = 0; column <= row; ++column)
      solver_.at(row, column) = dot(jacobian[row], jacobian[column]);
    if (row >= Left) solver_.at(row, row) += kDamping;
  }
  if (!solver_.factor()) return {};
  solver_.solve(step.data());
  for (float& value : step) value = std::clamp(value, -kLongestStep, kLongestStep);
  return {1 - square(correlation), step[Left], step[Right], {optics_.sigma * step[LogSigma], step[Spread]}};
}

}  // namespace guardbar::pdf417
