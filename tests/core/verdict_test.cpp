// A slice of the simulator, which the benchmark runs in full.
#include <catch2/catch.hpp>

#include "synthesis/attempt.hpp"

using namespace synthesis;

TEST_CASE("simulated profiles are never read wrongly", "[verdict]") {
  for (int seed = 0; seed < 120; ++seed) {
    const Trial trial = trialOf(seed);
    const Attempt result = attempt(trial);
    INFO("seed " << seed << ", " << describe(trial, result));
    CHECK(result.outcome != Outcome::Wrong);
  }
}

TEST_CASE("nine in ten valid profiles read, up to a blur of 0.8 modules", "[verdict]") {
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
