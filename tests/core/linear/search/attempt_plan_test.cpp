// Which attempts a still spends on bars that do not read.
#include "linear/search/attempt_plan.hpp"

#include <catch2/catch.hpp>
#include <string>

using namespace guardbar;

namespace {

/// Clear bars, 300 by 100 pixels, after a first attempt.
Target barsOf(int elements, float y = 0) {
  Target target;
  target.strip = {{{0, y}, {1, 0}, {0, 1}, 300, 100}, 300 / static_cast<float>(elements), elements, 0.95F};
  target.attempts = 1;
  target.agreement = 0.99F;
  return target;
}

/// A letter for each attempt: Q for quick and D for deep, in lower case for formats of fixed length alone.
std::string planOf(const Target& target, Standing standing = {}) {
  std::string plan;
  for (int index = 0; index < static_cast<int>(kAttempts.size()); ++index) {
    const std::optional<Attempt> attempt = planAttempt(target, index, standing);
    if (attempt) plan += (attempt->effort == Effort::Deep ? "Dd" : "Qq")[attempt->only ? 1 : 0];
  }
  return plan;
}

}  // namespace

TEST_CASE("stripes that show no characters get few attempts", "[attempt plan]") {
  CHECK(planOf(barsOf(59)) == "QqqD");
  CHECK(planOf(barsOf(25)) == "Qqqd");
  CHECK(planOf(barsOf(59), {.leadersElements = 59}) == "Q");
  CHECK(planOf(barsOf(25), {.leadersElements = 25}) == "q");
  CHECK(planOf(barsOf(59), {.isAfterSymbol = true}) == "Q");
  Target texture = barsOf(59);
  texture.agreement = 0.6F;
  CHECK(planOf(texture) == "Q");
}

TEST_CASE("glare earns more bands, and characters under it earn all", "[attempt plan]") {
  Target target = barsOf(59);
  target.unevenness = 0.4F;
  CHECK(planOf(target) == "QQQQDQQ");
  target.promising = true;
  CHECK(planOf(target, {.isAfterSymbol = true}).size() == kAttempts.size());
}

TEST_CASE("a target outranks a poorer view of its bars, and not the next code", "[attempt plan]") {
  CHECK(outranks(barsOf(59), barsOf(30, 10)));
  CHECK_FALSE(outranks(barsOf(30, 10), barsOf(59)));
  CHECK_FALSE(outranks(barsOf(59), barsOf(30, 110)));
}
