#include "grid/fit/grid_fit.hpp"

#include <algorithm>
#include <utility>

#include "grid/fit/grid_fit_tuning.hpp"
#include "image/gamma.hpp"

namespace guardbar {
namespace {

using namespace simd;
using namespace tuning;

constexpr int kPlanes = 5 + Disc::Count;
constexpr float kWorkPerSample = 0.03F;
constexpr float kWorkPerTap = 0.0004F;
constexpr float kWorkPerKernel = 3;
constexpr float kWorkPerCellOfDisc = 0.02F;
constexpr float kWorkPerCellOfField = 0.015F;
constexpr float kWorkPerField = 4;

int degreeAfter(const GridModel& model, std::span<const int> rounds) {
  if (model.isBent) return FieldStep::kLocal;
  return 1 + static_cast<int>(std::count_if(rounds.begin(), rounds.end(),
                                            [&model](int last) { return model.rounds > last; }));
}

F32 toned(F32 blurred, float tone) { return blurred + tone * blurred * (1 - blurred); }

F32 signedLightOf(F32 gray, bool inverted) { return inverted ? -lightOf(gray) : lightOf(gray); }

}  // namespace

bool GridFit::prepare(const GridModel& model) {
  lattice_ = Lattice(model.sheet.shape);
  const int size = lattice_.size();
  if (!memory_.reserve(static_cast<std::size_t>(kPlanes) * size) || !variances_.reserve(size) ||
      !solver_.reserve(lattice_) || !fields_.reserve(model.sheet))
    return false;
  F32* plane = memory_.data();
  for (F32** each : {&darkness_, &present_, &blurred_, &errors_, &weights_})
    *each = std::exchange(plane, plane + size);
  for (F32*& each : slopes_) each = std::exchange(plane, plane + size);
  std::fill(darkness_, weights_, F32{});
  return true;
}

float GridFit::workOfConvolution() const {
  return kWorkPerTap * square(static_cast<float>(2 * kernel_.reach + 1)) *
         static_cast<float>(lattice_.size());
}

void GridFit::sample(const Pyramid& pyramid, const GridModel& model, Work& work) {
  const Sheet& sheet = model.sheet;
  const LevelSampler sampler = sheet.samplerOn(pyramid);
  F32* darkness = darkness_ + lattice_.cellAt(-Sheet::kMargin, -Sheet::kMargin);
  F32* present = present_ + (darkness - darkness_);
  sheet.forEachModule(kSampleAcross, kSampleDown, lattice_.stride, [&](int cell, F32 x, F32 y, F32 fields) {
    darkness[cell] =
        (fields[Sheet::Paper] - signedLightOf(sampler.at(x, y), sheet.inverted)) / fields[Sheet::Contrast];
    present[cell] = sampler.isInside(x, y);
  });
  work.spend(kWorkPerSample * static_cast<float>(sheet.columns() * sheet.rows()));
}

void GridFit::render(const GridModel& model, Work& work) {
  kernel_ = Kernel(model.disc, Kernel::reachOf(model.disc));
  spread(kernel_, lattice_, model.modules.data(), blurred_);
  for (int cell = lattice_.first; cell < lattice_.end; ++cell)
    errors_[cell] = (darkness_[cell] - toned(blurred_[cell], model.tone)) * present_[cell];
  work.spend(workOfConvolution() + kWorkPerKernel);
}

/// A sample counts for less by the variance that unsure modules put into it, K^2 * m (1 - m), and by Cauchy's
/// rule where its error is far beyond that.
void GridFit::weigh(GridModel& model, Work& work) {
  Kernel squared = kernel_;
  for (F32& tap : squared.taps) tap *= tap;
  float doubt = 0;
  for (int cell = 0; cell < lattice_.size(); ++cell) {
    variances_[cell] = model.modules[cell] * (1 - model.modules[cell]);
    doubt += variances_[cell];
  }
  spread(squared, lattice_, variances_.data(), weights_);
  F32 errors{};
  F32 count{};
  const float noise =
      model.rounds == 0 ? kFirstNoise : std::max(kNoisePerResidual * model.residual, kLeastNoise);
  for (int cell = lattice_.first; cell < lattice_.end; ++cell) {
    const F32 squaredError = errors_[cell] * errors_[cell];
    weights_[cell] = present_[cell] / (noise + weights_[cell] + squaredError * kCauchyFactor);
    errors += min(squaredError, splat(kMostSquaredError));
    count += present_[cell];
  }
  model.residual = sum(errors) / (sum(count) + 1);
  model.doubt = 4 * doubt / static_cast<float>(model.sheet.shape.modules());
  work.spend(workOfConvolution());
}

/// Paper and contrast are solved for too, since they trade against the disc, but are left to `stepLight`.
bool GridFit::stepDisc(GridModel& model, Work& work) {
  for (int parameter = 0; parameter < Disc::Count; ++parameter) {
    Disc nudged = model.disc;
    nudged.values[parameter] += kNudge;
    Kernel slope(nudged, kernel_.reach);
    for (std::size_t tap = 0; tap < slope.taps.size(); ++tap)
      slope.taps[tap] = (slope.taps[tap] - kernel_.taps[tap]) / kNudge;
    spread(slope, lattice_, model.modules.data(), slopes_[parameter]);
  }
  enum Unknown : std::uint8_t { Tone = Disc::Count, Paper, Contrast, Count };
  std::array<std::array<F32, Count + 1>, Count> sums{};
  for (int cell = lattice_.first; cell < lattice_.end; ++cell) {
    const F32 x = blurred_[cell];
    std::array<F32, Count + 1> row;
    for (int parameter = 0; parameter < Disc::Count; ++parameter)
      row[parameter] = slopes_[parameter][cell] * (1 + model.tone * (1 - 2 * x));
    row[Tone] = x * (1 - x);
    row[Paper] = splat(1);
    row[Contrast] = toned(x, model.tone);
    row[Count] = errors_[cell];
    for (int i = 0; i < Count; ++i) {
      const F32 weighted = row[i] * weights_[cell];
      for (int j = i; j <= Count; ++j) sums[i][j] += weighted * row[j];
    }
  }
  work.spend(static_cast<float>(Disc::Count) * (workOfConvolution() + kWorkPerKernel) +
             kWorkPerCellOfDisc * static_cast<float>(lattice_.size()));
  fit_.reset(Count);
  for (int i = 0; i < Count; ++i) {
    for (int j = i; j < Count; ++j) fit_.product(j, i) = sum(sums[i][j]);
    fit_.gradient(i) = sum(sums[i][Count]);
  }
  for (int i = 0; i < Disc::Count; ++i) fit_.pull(i, 0, kDiscDamping);
  fit_.pull(Disc::Softness, kUsualSoftness - model.disc.values[Disc::Softness], kPullOfSoftness);
  for (const int part : {Disc::Stretch, Disc::Shear})
    fit_.pull(part, -model.disc.values[part], kPullOfRoundness);
  fit_.pull(Tone, -model.tone, kPullOfTone);
  if (!fit_.solve()) return false;
  const float gain = model.rounds > 0 ? kDiscGain : 1;
  for (int i = 0; i < Disc::Count; ++i)
    model.disc.values[i] += std::clamp(gain * fit_[i], -kMostDiscStep, kMostDiscStep);
  model.disc.limit();
  model.tone = std::clamp(model.tone + fit_[Tone], -kMostTone, kMostTone);
  return true;
}

template <typename Add>
const Point* GridFit::solveFields(const Sheet& sheet, int degree, Work& work, Add add) {
  work.spend(kWorkPerCellOfField * static_cast<float>(lattice_.size()) + kWorkPerField);
  for (int top = 0, tile = 0; top < sheet.rows(); top += Sheet::kTile) {
    for (int left = 0; left < sheet.columns(); left += Sheet::kTile, ++tile) {
      FieldStep::Sums sums;
      for (int y = top; y < std::min(top + Sheet::kTile, sheet.rows()); ++y) {
        // Cells past the row's end have no weight.
        const int first = lattice_.cellAt(left - Sheet::kMargin, y - Sheet::kMargin);
        for (int cell = first; cell < first + Sheet::kTile; ++cell) add(sums, cell);
      }
      fields_.setTile(tile, sums);
    }
  }
  return fields_.solve(sheet, degree);
}

/// The unknowns are the darkness that paper and ink seem to have beyond 0 and 1.
bool GridFit::stepLight(GridModel& model, int degree, Work& work) {
  const Point* steps = solveFields(model.sheet, degree, work, [&](FieldStep::Sums& sums, int cell) {
    const F32 ink = toned(blurred_[cell], model.tone);
    sums.add(1 - ink, ink, errors_[cell], weights_[cell]);
  });
  if (steps == nullptr) return false;
  for (int i = 0; i < model.sheet.nodeCount(); ++i) {
    F32& node = model.sheet.nodes()[i];
    const float change = std::clamp(steps[i].y - steps[i].x, -kMostContrastLoss, kMostContrastGain);
    node[Sheet::Paper] += node[Sheet::Contrast] * (change - steps[i].x - steps[i].y) / 2;
    node[Sheet::Contrast] *= 1 + change;
  }
  return true;
}

/// Moving the samples by (a, b) changes z by a dx/du + b dx/dv. The slopes are differences of x half a module
/// to either side.
bool GridFit::stepShifts(GridModel& model, int degree, Work& work) {
  const Point* steps =
      solveFields(model.sheet, degree, work, [&, stride = lattice_.stride](FieldStep::Sums& sums, int cell) {
        const F32* x = blurred_ + cell;
        const F32 alongU = __builtin_shufflevector(x[0], x[1], 1, 4, 3, 6) -
                           __builtin_shufflevector(x[-1], x[0], 1, 4, 3, 6);
        const F32 alongV = __builtin_shufflevector(x[0], x[stride], 2, 3, 4, 5) -
                           __builtin_shufflevector(x[-stride], x[0], 2, 3, 4, 5);
        sums.add(alongU, alongV, -errors_[cell], weights_[cell]);
      });
  if (steps == nullptr) return false;
  const float gain = model.rounds > 0 ? kShiftGain : 1;
  for (int i = 0; i < model.sheet.nodeCount(); ++i)
    model.sheet.nodes()[i] += clamp(F32{steps[i].x, steps[i].y} * gain, -kMostShiftStep, kMostShiftStep);
  return true;
}

/// From samples taken with paper 0 and contrast 1.
void GridFit::guessLight(GridModel& model) {
  F32 sums{};
  F32 squares{};
  F32 count{};
  for (int cell = lattice_.first; cell < lattice_.end; ++cell) {
    sums += darkness_[cell] * present_[cell];
    squares += darkness_[cell] * darkness_[cell] * present_[cell];
    count += present_[cell];
  }
  const float samples = std::max(sum(count), 1.0F);
  const float mean = sum(sums) / samples;
  const float contrast = kContrastPerDeviation *
                         std::sqrt(std::max(sum(squares) / samples - square(mean), square(kLeastContrast)));
  std::fill_n(model.sheet.nodes(), model.sheet.nodeCount(),
              F32{0, 0, contrast * kShareOfInk - mean, contrast});
}

bool GridFit::start(const Pyramid& pyramid, GridModel& model, const float* ink, Work& work) {
  if (!prepare(model) || !model.modules.reserve(lattice_.size())) return false;
  const Shape shape = model.sheet.shape;
  std::fill_n(model.modules.data(), lattice_.size(), 0.0F);
  for (int y = 0, i = 0; y < shape.height; ++y) {
    for (int x = 0; x < shape.width; ++x, ++i) {
      const float unknown = ink != nullptr ? ink[i] : 0.5F;
      model.modules[lattice_.cellAt(x, y)] =
          model.known[i] == Known::No ? unknown : (model.known[i] == Known::Ink ? 1 : 0);
    }
  }
  model.disc = {};
  model.tone = 0;
  model.rounds = 0;
  model.isBent = ink != nullptr;
  for (F32& node : std::span(model.sheet.nodes(), model.sheet.nodeCount())) {
    const F32 light = signedLightOf(F32{node[Sheet::Paper], node[Sheet::Paper] - node[Sheet::Contrast]},
                                    model.sheet.inverted);
    node = model.isBent ? F32{node[0], node[1], light[0], std::max(light[0] - light[1], kLeastContrast)}
                        : F32{0, 0, 0, 1};
  }
  if (model.isBent) {
    model.disc.values = {kSharpRadius, kSharpRadius};
  } else {
    model.disc.values[Disc::Radius] = kFirstRadius;
    sample(pyramid, model, work);
    guessLight(model);
  }
  for (int step = 0; step < (model.isBent ? kSharpStartSteps : kStartSteps); ++step) {
    sample(pyramid, model, work);
    render(model, work);
    weigh(model, work);
    if (step > 0 || model.isBent) {
      if (!stepDisc(model, work)) return false;
      render(model, work);
    }
    const int degree = degreeAfter(model, {});
    if (!stepLight(model, degree, work)) return false;
    if (step > 0 && !stepShifts(model, std::max(degree, step < kFirstCurvedStep ? 1 : 2), work)) return false;
  }
  return true;
}

bool GridFit::round(const Pyramid& pyramid, GridModel& model, Work& work) {
  if (!prepare(model)) return false;
  sample(pyramid, model, work);
  render(model, work);
  const float progress = std::min(static_cast<float>(model.rounds) / kRoundsToFirm, 1.0F);
  model.overlap = Overlap(kernel_, lattice_).own();
  const float firmness = progress * kFirmness * model.overlap * std::sqrt(model.overlap);
  const int steps = std::clamp(static_cast<int>(kStepsPerSquaredBlur * square(model.disc.sigma())),
                               kLeastSteps, kMostSteps);
  solver_.solve(model, kernel_, errors_, firmness, steps, work);
  ++model.rounds;
  render(model, work);
  weigh(model, work);
  if (!stepDisc(model, work)) return false;
  render(model, work);
  return stepLight(model, degreeAfter(model, kRoundsOfLight), work) &&
         stepShifts(model, degreeAfter(model, kRoundsOfShifts), work);
}

bool GridFit::carryOver(const Pyramid& pyramid, GridModel& model, Work& work) {
  if (!prepare(model)) return false;
  for (int step = 0; step < 2; ++step) {
    sample(pyramid, model, work);
    render(model, work);
    weigh(model, work);
    if (!stepLight(model, 1, work) || !stepShifts(model, 1, work)) return false;
  }
  return true;
}

}  // namespace guardbar
