// A slice of the simulator, which the benchmark runs in full.
#include <catch2/catch.hpp>

#include "synthesis/clip.hpp"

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

TEST_CASE("simulated stills read, and never wrongly", "[verdict]") {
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

TEST_CASE("a finger as gray as blurred bars is no blank", "[verdict]") {
  const Trial trial = trialOf(10587);
  const Viewing viewing = viewStill(trial);
  INFO(describe(trial, viewing));
  CHECK(viewing.outcome == Outcome::Nothing);
}

TEST_CASE("a symbol that the frame cuts gives nothing, however long it is held", "[verdict]") {
  // A blurred UPC-A whose piece fits a smaller one, and an ITF whose scan grazes the tips of its bars.
  const Trial trial = trialOf(GENERATE(4142, 13122));
  const Viewing viewing = viewClip(trial);
  INFO(describe(trial, viewing));
  CHECK(viewing.outcome == Outcome::Nothing);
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
