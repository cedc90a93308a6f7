// A slice of the simulator, which the benchmark runs in full.
#include <catch2/catch.hpp>

#include "synthesis/attempt.hpp"

using namespace synthesis;

TEST_CASE("simulated profiles are never read wrongly, and valid ones read", "[verdict]") {
  int legible = 0;
  int reads = 0;
  for (int seed = 0; seed < 300; ++seed) {
    const Trial trial = trialOf(seed);
    const Attempt result = attempt(trial);
    INFO("seed " << seed << ", " << describe(trial, result));
    CHECK(result.outcome != Outcome::Wrong);
    if (trial.kind == Case::Valid && trial.exposure.blur.sigma < 0.8F) {
      ++legible;
      reads += result.outcome == Outcome::Read ? 1 : 0;
    }
  }
  CHECK(legible > 20);
  CHECK(reads >= legible * 3 / 4);
}
