#include "numeric/unit_vector.hpp"

#include <catch2/catch.hpp>
#include <numbers>

using namespace guardbar;

TEST_CASE("a unit vector has the standard library's cosine and sine", "[numeric]") {
  constexpr int kSteps = 5000;
  float worst = 0;
  for (int step = -kSteps; step <= kSteps; ++step) {
    const float radians = 2 * std::numbers::pi_v<float> * step / kSteps;
    worst = std::max(worst, lengthOf(unitVectorAt(radians) - Point{std::cos(radians), std::sin(radians)}));
  }
  CHECK(worst < 1e-4F);
}
