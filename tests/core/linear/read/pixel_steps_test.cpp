// Edges that were rounded to whole pixels.
#include "linear/read/pixel_steps.hpp"

#include <algorithm>
#include <catch2/catch.hpp>
#include <memory>
#include <vector>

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

TEST_CASE("edges stay in order when one is too far from its extrema to be placed by area", "[edges]") {
  std::vector<float> gray(60);
  for (std::size_t i = 0; i < gray.size(); ++i) gray[i] = i / 10 % 2 == 0 ? 255 : 0;
  const auto light = std::make_unique<Light>();
  light->assign({gray});
  const auto elements = std::make_unique<Elements>();
  for (const int extremum : {5, 15, 25, 35, 45, 55}) elements->extrema.push(extremum);
  for (const float edge : {0.0F, 23.0F, 24.0F, 30.0F, 40.0F, 50.0F, 60.0F}) elements->edges.push(edge);

  placeEdgesByArea(*light, *elements);
  CHECK(std::is_sorted(elements->edges.begin(), elements->edges.end()));
}
