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

TEST_CASE("pieces, blurred unchecked symbols and reversed DataBars are not reported", "[verdict]") {
  // These bars pass a format's own checks as another number, so only the verdict can stop them.
  const int seed = GENERATE(1777, 3807, 6002, 6097, 6387, 6926, 10042, 10700, 11670, 1000632, 1000980,
                            1001445, 1002307, 1002777, 131123, 146465, 156180);
  const Trial trial = trialOf(seed);
  const Attempt result = attempt(trial);
  INFO("seed " << seed << ", " << describe(trial, result));
  CHECK(result.outcome != Outcome::Wrong);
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
