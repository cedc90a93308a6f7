// The model fit's numerical parts, each on light whose true parameters are known.
#include <catch2/catch.hpp>
#include <memory>

#include "linear/read/fit/drift_filter.hpp"
#include "linear/read/fit/rivals.hpp"
#include "linear/symbology/descriptions.hpp"
#include "synthesis/blurred_bars.hpp"
#include "synthesis/characters.hpp"
#include "synthesis/samples.hpp"

using namespace guardbar;
using synthesis::Kind;

namespace {

constexpr float kModule = 5;
constexpr float kStart = 100;
constexpr float kSigma = 0.65F;
constexpr Levels kLevels{0.8F, 0.7F};

/// A noiseless profile of a symbol, and the reading that is exactly right for it.
struct Scene {
  Scene(const Symbology& symbology, const synthesis::Symbol& symbol, float inkSpread = 0) {
    const synthesis::Widths& widths = symbol.widths();
    const synthesis::BlurredBars bars(widths, {kSigma}, inkSpread);
    std::vector<float> gray(static_cast<std::size_t>(2 * kStart + kModule * symbol.modules()));
    for (std::size_t i = 0; i < gray.size(); ++i)
      gray[i] = 255 * std::sqrt(kLevels.paper - kLevels.contrast * bars.at((i - kStart) / kModule));
    light.assign({gray});

    const auto characters = synthesis::divide(symbology, widths).value_or(synthesis::Characters{});
    for (std::size_t i = 0; i < characters.values.size(); ++i) {
      candidate.values.push(characters.values[i]);
      const float modules =
          synthesis::totalOf({widths.begin(), widths.begin() + characters.firstElements[i]});
      candidate.bounds.push(kStart + kModule * modules);
    }
    candidate.bounds.push(kStart + kModule * symbol.modules());
    candidate.symbology = &symbology;
    candidate.complete = true;
    candidate.blur = kSigma;
  }

  bool refine(int steps = 8) {
    return refiner->start(light, candidate) && refiner->refine(candidate, steps, work);
  }

  Light light;
  Candidate candidate;
  std::unique_ptr<Refiner> refiner = std::make_unique<Refiner>();
  Work work{1e9F};
};

Scene retailScene(float inkSpread = 0) { return {kEan13, symbolOf(Kind::Ean13, "400638133393"), inkSpread}; }

/// Codabar has every parameter.
Scene codabarScene(float wideRatio) {
  synthesis::Symbol symbol = symbolOf(Kind::Codabar, "A4015:6B");
  setWideRatio(symbol, wideRatio);
  return {kCodabar, symbol};
}

/// The filter's view of the first digit of a retail symbol, from an estimate that is off by `error`.
struct FirstDigit {
  static constexpr int kLevel = 2;

  FirstDigit(const Light& light, simd::F32 error) {
    REQUIRE(kSearchSigmas[kLevel] == kSigma);
    REQUIRE(templates->reserve());
    // The guard before it is known, so that the digit's own correction is all that is left.
    const TemplateGroup& guard = templates->of(kEan13, *kEan13.head[0], false, 0, kLevel)[0];
    const Estimate first = firstEstimate(kStart, kModule, kLevels, templates->firstTail(kLevel));
    before = advanced(first, {{}, first.covariance, kStart + 3 * kModule, guard.cells, guard.tails, true}, 0);
    before.position -= kModule * error[Drift::kShift];
    before.module /= 1 + error[Drift::kStretch];
    before.levels.paper -= kLevels.contrast * error[Drift::kOffset];

    const TemplateGroup& digits = templates->of(kEan13, *kEan13.head[1], false, 0, kLevel)[0];
    const Window window(light, before, false, lagOf(kLevel), digits.window, 0.001F);
    float least = 1e9F;
    for (int index = 0; index < digits.count; ++index) {
      const Window::Match match = window.match(digits.picturesFrom(index & ~3));
      if (match.error[index % 4] >= least) continue;
      least = match.error[index % 4];
      value = index;
      for (int lane = 0; lane < 4; ++lane) correction[lane] = match.correction[lane][index % 4];
    }
    updated = window.covariance();
    after = advanced(before, {correction, updated, 0, digits.cells, digits.tails, false}, 0);
  }

  std::unique_ptr<Templates> templates = std::make_unique<Templates>();
  Estimate before{};
  Estimate after{};
  Covariance updated{};
  simd::F32 correction{};
  Value value = 0;
};

}  // namespace

TEST_CASE("each column of the Jacobian agrees with finite differences", "[fit]") {
  Scene scene = codabarScene(2.5F);
  REQUIRE(scene.refine());
  const auto model = std::make_unique<SymbolModel>(scene.refiner->model());
  REQUIRE(model->unknowns() == Parameter::kCount);

  for (int parameter = 0; parameter < Parameter::kCount; ++parameter) {
    // Edges are drawn in steps of a sixteenth of a cell, so a nudge that moves them must span several.
    const bool movesEdges = parameter == Parameter::kSpread || parameter >= Parameter::kWideRatio;
    const float nudge = movesEdges ? 0.2F : 0.02F;
    const auto residualsAt = [&](float change) {
      Parameters parameters = scene.refiner->parameters();
      parameters[parameter] += change;
      model->evaluate(scene.candidate, parameters);
      return model->residuals();
    };
    const SymbolModel::Cells above = residualsAt(nudge);
    const SymbolModel::Cells below = residualsAt(-nudge);
    float size = 0;
    float error = 0;
    for (int cell = 0; cell < model->cells(); ++cell) {
      const float difference = (below[cell] - above[cell]) / (2 * nudge);
      size += std::pow(difference, 2.0F);
      error += std::pow(difference - scene.refiner->model().column(parameter)[cell], 2.0F);
    }
    CAPTURE(parameter);
    CHECK(std::sqrt(error / size) < (movesEdges ? 0.2F : 0.1F));
  }
}

TEST_CASE("refinement finds the place, the blur and the ink spread from a poor start", "[fit]") {
  Scene scene = retailScene(0.2F);
  const Candidate truth = scene.candidate;
  for (float& bound : scene.candidate.bounds) bound = bound * 1.004F + 0.5F;
  scene.candidate.blur = 1;
  REQUIRE(scene.refine());
  scene.refiner->model().describe(scene.candidate);
  for (int i = 0; i < truth.bounds.size(); ++i)
    CHECK(scene.candidate.bounds[i] == Approx(truth.bounds[i]).margin(0.05F * kModule));
  CHECK(scene.candidate.blur == Approx(kSigma).margin(0.04));
  CHECK(scene.refiner->parameters()[Parameter::kSpread] == Approx(0.2).margin(0.04));
  CHECK(scene.candidate.residual < 0.002F);
}

TEST_CASE("refinement finds the wide ratio", "[fit]") {
  const float ratio = GENERATE(2.1F, 2.9F);
  Scene scene = codabarScene(ratio);
  REQUIRE(scene.refine());
  CHECK(scene.refiner->parameters()[Parameter::kWideRatio] == Approx(ratio).margin(0.05));
}

TEST_CASE("refinement never ends much worse than it began, even with the wrong characters", "[fit]") {
  synthesis::Random random(1);
  for (int trial = 0; trial < 100; ++trial) {
    Scene scene = retailScene();
    for (int i = 1; i < 7; ++i) scene.candidate.values[i] = random.integer(0, 9);
    for (float& bound : scene.candidate.bounds) bound += kModule * random.normal();
    scene.candidate.blur = random.real(0.3F, 2);
    REQUIRE(scene.refine(0));
    float error = scene.refiner->model().squaredError();
    for (int step = 0; step < 6; ++step) {
      REQUIRE(scene.refiner->refine(scene.candidate, 1, scene.work));
      CHECK(scene.refiner->model().squaredError() < 1.1F * error);
      error = scene.refiner->model().squaredError();
    }
  }
}

TEST_CASE("light with no bars in it cannot be fitted", "[fit]") {
  Scene scene = retailScene();
  scene.light.assign({std::vector<float>(800, 200)});
  CHECK_FALSE(scene.refine());
}

TEST_CASE("rivals replace a wrong character, and leave the right ones with evidence", "[fit]") {
  Scene scene = retailScene();
  const Candidate truth = scene.candidate;
  scene.candidate.values[10] = 8;
  REQUIRE(scene.candidate.values != truth.values);
  Rivals rivals;
  REQUIRE(scene.refine());
  CHECK(rivals.weigh(*scene.refiner, scene.candidate, scene.work));
  CHECK(scene.candidate.evidence[10] == 0);
  CHECK(scene.candidate.values == truth.values);

  REQUIRE(scene.refine());
  CHECK_FALSE(rivals.weigh(*scene.refiner, scene.candidate, scene.work));
  for (const float evidence : scene.candidate.evidence) CHECK(evidence > 20);
}

TEST_CASE("the drift filter finds the character, and corrects its estimate", "[fit]") {
  const Scene scene = retailScene();
  const auto [lane, size] =
      GENERATE(table<int, float>({{Drift::kShift, 0.3F}, {Drift::kStretch, 0.04F}, {Drift::kOffset, 0.06F}}));
  simd::F32 error{};
  error[lane] = size;
  const FirstDigit over(scene.light, error);
  const FirstDigit under(scene.light, -error);
  CAPTURE(lane);
  CHECK(over.value == scene.candidate.values[1]);
  CHECK(under.value == scene.candidate.values[1]);
  CHECK((over.correction[lane] - under.correction[lane]) / 2 == Approx(size).epsilon(0.3));
  CHECK(over.after.module == Approx(under.after.module).epsilon(0.04));
  CHECK(over.after.levels.paper == Approx(under.after.levels.paper).margin(0.02));
}

TEST_CASE("the drift filter is surer after a character, and less sure of the next", "[fit]") {
  const FirstDigit digit(retailScene().light, simd::F32{});
  for (int row = 0; row < 4; ++row) {
    CHECK(digit.updated[row][row] > 0);
    CHECK(digit.updated[row][row] < digit.before.covariance[row][row]);
    if (row != Drift::kShift) CHECK(digit.after.covariance[row][row] > digit.updated[row][row]);
    for (int column = 0; column < row; ++column)
      CHECK(digit.after.covariance[row][column] == Approx(digit.after.covariance[column][row]).margin(1e-5));
  }
  // The next character's shift is this one's, and its stretch over seven modules.
  const Covariance& p = digit.updated;
  CHECK(digit.after.covariance[0][0] > p[0][0] + 2 * 7 * p[0][1] + 7 * 7 * p[1][1]);
}
