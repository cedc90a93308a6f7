// Evidence pooled over bands and frames.
#include "linear/read/tally.hpp"

#include "linear/symbology/descriptions.hpp"
#include "support/candidates.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

Candidate seen(float evidence, const std::string& digits = "400638133393") {
  return candidateOf(kEan13, symbolOf(Kind::Ean13, digits), evidence);
}

/// The candidate as the tally leaves it after `times` looks like it.
Candidate pooled(const Candidate& look, int times) {
  Tally tally;
  Candidate last;
  for (int i = 0; i < times; ++i) CHECK(tally.pool(last = look) == (i > 0));
  return last;
}

}  // namespace

TEST_CASE("a second look adds evidence, though less than the first", "[tally]") {
  CHECK(pooled(seen(2), 1).evidence[3] == Approx(2));
  CHECK(pooled(seen(2), 2).evidence[3] > 2.5F);
  CHECK(pooled(seen(2), 2).evidence[3] < 3);
}

TEST_CASE("a lasting error gathers only so much evidence", "[tally]") {
  CHECK(pooled(seen(1), 200).evidence[3] < 4);
}

TEST_CASE("noise averages out, and a smooth residual does not", "[tally]") {
  Candidate noisy = seen(2);
  noisy.noiseShare = 1;
  CHECK(pooled(noisy, 5).evidence[3] > pooled(seen(2), 5).evidence[3] + 2);
  CHECK(pooled(noisy, 5).residual < noisy.residual / 3);
  CHECK(pooled(seen(2), 5).residual == seen(2).residual);
}

TEST_CASE("a character is outvoted, and keeps only the lead", "[tally]") {
  Tally tally;
  Candidate right = seen(4);
  tally.pool(right);
  Candidate wrong = seen(4);
  ++wrong.values[9];
  wrong.evidence[9] = 1;
  REQUIRE(tally.pool(wrong));
  CHECK(wrong.values == right.values);
  CHECK(wrong.evidence[9] > 0);
  CHECK(wrong.evidence[9] < 3);
}

TEST_CASE("two symbols are never mixed", "[tally]") {
  // One digit that is clearly another, and many that are doubtful.
  const Candidate other = GENERATE(seen(8, "400638133394"), seen(1, "590123412345"));
  Tally tally;
  Candidate look = seen(8);
  tally.pool(look);
  CHECK(!tally.pool(look = other));
  CHECK(look.values == other.values);
  CHECK(look.evidence == other.evidence);
}

TEST_CASE("a poor stray does not wipe out a good look, but a run of them takes over", "[tally]") {
  Candidate stray = seen(8, "590123412345");
  stray.residual *= 2;
  Tally tally;
  Candidate look = seen(2);
  tally.pool(look);
  CHECK(!tally.pool(look = stray));
  CHECK(tally.pool(look = seen(2)));
  for (int i = 0; i < 3; ++i) tally.pool(look = stray);
  CHECK(tally.pool(look = stray));
}

TEST_CASE("a cleared tally starts anew", "[tally]") {
  Tally tally;
  Candidate look = seen(2);
  tally.pool(look);
  tally.clear();
  CHECK(!tally.pool(look = seen(2)));
  CHECK(look.evidence[3] == Approx(2));
}
