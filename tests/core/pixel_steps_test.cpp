// Edges that were rounded to whole pixels.
#include "linear/read/pixel_steps.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <memory>

using namespace guardbar;

TEST_CASE("a run that rounding stretches leaves the edges after it in order", "[edges]") {
  const auto elements = std::make_unique<Elements>();
  elements->edges.push(0);
  const auto add = [&elements](float pixels) {
    elements->extrema.push(static_cast<int>(elements->edges.back()));
    elements->edges.push(elements->edges.back() + pixels);
  };
  constexpr int kRun = 60;
  add(20);
  for (int i = 0; i < kRun; ++i) add(i % 3 == 0 ? 2.85F : 0.85F);
  for (int i = 0; i < 4; ++i) add(0.45F);
  add(20);

  REQUIRE(undoRoundingToPixels(1, *elements));
  CHECK(elements->edges[1 + kRun] == Approx(20 + 20 * 3 + 40 * 1).margin(0.01));
  CHECK(std::is_sorted(elements->edges.begin(), elements->edges.end()));
}
