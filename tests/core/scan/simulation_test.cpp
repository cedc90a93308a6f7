// A slice of the simulator, which the benchmark runs in full. No case may read wrongly, and the valid ones
// must read. Each floor lies a little under what reads, so that it holds when the simulator learns new kinds.
#include <catch2/catch.hpp>

#include "synthesis/clip.hpp"
#include "synthesis/matrix_clip.hpp"

using namespace synthesis;

namespace {

/// Fails on a wrong read, and gives 1 for a right one.
int readsIn(std::uint64_t seed, Outcome outcome, const std::string& description) {
  INFO("seed " << seed << ", " << description);
  CHECK(outcome != Outcome::Wrong);
  return outcome == Outcome::Read ? 1 : 0;
}

int readsAsProfile(const Trial& trial) {
  const Attempt result = attempt(trial);
  return readsIn(trial.seed, result.outcome, describe(trial, result));
}

int readsAsStill(const Trial& trial) {
  const Viewing viewing = viewStill(trial);
  return readsIn(trial.seed, viewing.outcome, describe(trial, viewing));
}

int readsAs2dStill(const MatrixTrial& trial) {
  const MatrixViewing viewing = view(trial, false);
  return readsIn(trial.seed, viewing.outcome, viewing.description);
}

/// Of the first `count` valid symbols whose blur, in modules, lies in a band.
int validReads(int (*reads)(const Trial&), int count, float leastBlur, float mostBlur) {
  int total = 0;
  for (int seed = 0; count > 0; seed += kCaseNames.size()) {
    const Trial trial = trialOf(seed);
    if (trial.exposure.blur.sigma < leastBlur || trial.exposure.blur.sigma > mostBlur) continue;
    total += reads(trial);
    --count;
  }
  return total;
}

int valid2dReads(int count, float leastBlur, float mostBlur) {
  int total = 0;
  for (int seed = 0; count > 0; ++seed) {
    const MatrixTrial trial = matrixTrialOf(seed);
    if (trial.kind != MatrixCase::Valid || trial.blur < leastBlur || trial.blur > mostBlur) continue;
    total += readsAs2dStill(trial);
    --count;
  }
  return total;
}

}  // namespace

TEST_CASE("simulated profiles read through blur, and never wrongly", "[simulation]") {
  for (int seed = 0; seed < 120; ++seed) readsAsProfile(trialOf(seed));
  CHECK(validReads(readsAsProfile, 100, 0, 0.8F) >= 92);
  CHECK(validReads(readsAsProfile, 30, 0.8F, 1.2F) >= 20);
}

TEST_CASE("simulated stills read through blur, and never wrongly", "[simulation]") {
  for (int seed = 0; seed < 30; ++seed) readsAsStill(trialOf(seed));
  CHECK(validReads(readsAsStill, 20, 0, 0.5F) >= 17);
  CHECK(validReads(readsAsStill, 20, 0.5F, 1) >= 15);
}

TEST_CASE("simulated 2D stills read through blur, and never wrongly", "[simulation]") {
  for (int seed = 0; seed < 30; ++seed) readsAs2dStill(matrixTrialOf(seed));
  CHECK(valid2dReads(20, 0, 0.4F) >= 17);
  CHECK(valid2dReads(15, 0.4F, 0.7F) >= 11);
}
