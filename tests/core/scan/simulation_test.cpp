// A slice of the simulator, which the benchmark runs in full.
#include <catch2/catch.hpp>

#include "synthesis/clip.hpp"
#include "synthesis/matrix_clip.hpp"

using namespace synthesis;

TEST_CASE("simulated profiles are never read wrongly", "[simulation]") {
  for (int seed = 0; seed < 120; ++seed) {
    const Trial trial = trialOf(seed);
    const Attempt result = attempt(trial);
    INFO("seed " << seed << ", " << describe(trial, result));
    CHECK(result.outcome != Outcome::Wrong);
  }
}

TEST_CASE("simulated stills read, and never wrongly", "[simulation]") {
  int reads = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const Trial trial = trialOf(seed);
    const Viewing viewing = viewStill(trial);
    INFO("seed " << seed << ", " << describe(trial, viewing));
    CHECK(viewing.outcome != Outcome::Wrong);
    reads += viewing.outcome == Outcome::Read ? 1 : 0;
  }
  CHECK(reads >= 4);
}

TEST_CASE("nine in ten valid profiles read, up to a blur of 0.8 modules", "[simulation]") {
  constexpr int kTrials = 100;
  int reads = 0;
  for (int seed = 0, trials = 0; trials < kTrials; seed += kCaseNames.size()) {
    const Trial trial = trialOf(seed);
    if (trial.exposure.blur.sigma > 0.8F) continue;
    const Attempt result = attempt(trial);
    INFO("seed " << seed << ", " << describe(trial, result));
    CHECK(result.outcome != Outcome::Wrong);
    ++trials;
    reads += result.outcome == Outcome::Read ? 1 : 0;
  }
  CHECK(reads >= kTrials * 9 / 10);
}

TEST_CASE("simulated 2D stills read, and never wrongly", "[simulation]") {
  int reads = 0;
  for (int seed = 0; seed < 30; ++seed) {
    const MatrixViewing viewing = view(matrixTrialOf(seed), false);
    INFO("seed " << seed << ", " << viewing.description);
    CHECK(viewing.outcome != Outcome::Wrong);
    reads += viewing.outcome == Outcome::Read ? 1 : 0;
  }
  CHECK(reads >= 4);
}
