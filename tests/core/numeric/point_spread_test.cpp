#include "numeric/point_spread.hpp"

#include <catch2/catch.hpp>
#include <cmath>
#include <numbers>

using namespace guardbar;

namespace {

/// Calls `test` with each distance from the edge, in cells, and a function that looks a table up there.
template <typename Test>
void forEachEntry(Test test) {
  for (int phase = 0; phase < EdgeTable::kPhases; ++phase) {
    for (int cell = 0; cell < 2 * EdgeTable::kReach; ++cell) {
      test(cell - EdgeTable::kReach + static_cast<float>(phase) / EdgeTable::kPhases,
           [=](const EdgeTable& table) { return table.row(phase)[cell]; });
    }
  }
}

EdgeResponse responseTo(Blur blur) {
  EdgeResponse response;
  response.assign(blur);
  return response;
}

}  // namespace

TEST_CASE("the blurred step is the integral of a Gaussian, or of a disc", "[numeric]") {
  const float sigma = GENERATE(0.3F, 0.8F, 1.4F);
  const EdgeResponse gaussian = responseTo({sigma, 0});
  const EdgeResponse disc = responseTo({sigma, 1});
  forEachEntry([&](float cells, auto in) {
    const float z = cells / kCellsPerModule / sigma;
    const float u = std::clamp(z / 2, -1.0F, 1.0F);
    CAPTURE(sigma, cells);
    CHECK(in(gaussian.step) == Approx(std::erfc(-z / std::numbers::sqrt2) / 2).margin(0.006));
    CHECK(in(disc.step) ==
          Approx(0.5 + (u * std::sqrt(1 - u * u) + std::asin(u)) / std::numbers::pi).margin(0.003));
  });
}

TEST_CASE("every shape of the point spread has an area of 1, and sigma as its deviation", "[numeric]") {
  const Blur blur{GENERATE(0.3F, 1.2F), GENERATE(-0.5F, 0.0F, 0.5F, 1.5F)};
  const EdgeResponse response = responseTo(blur);
  float area = 0;
  float variance = 0;
  forEachEntry([&](float cells, auto in) {
    area += in(response.slope) / EdgeTable::kPhases;
    variance += in(response.slope) / EdgeTable::kPhases * std::pow(cells / kCellsPerModule, 2.0F);
  });
  CHECK(area == Approx(1).epsilon(0.001));
  CHECK(std::sqrt(variance) == Approx(blur.sigma).epsilon(0.01));
}

TEST_CASE("the step's derivatives agree with finite differences", "[numeric]") {
  constexpr float kNudge = 0.02F;
  const Blur blur{GENERATE(0.5F, 1.2F), 0.4F};
  const EdgeResponse response = responseTo(blur);
  const EdgeResponse wider = responseTo({blur.sigma * std::exp(kNudge), blur.disc});
  const EdgeResponse narrower = responseTo({blur.sigma * std::exp(-kNudge), blur.disc});
  const EdgeResponse rounder = responseTo({blur.sigma, blur.disc + kNudge});
  forEachEntry([&](float cells, auto in) {
    CAPTURE(blur.sigma, cells);
    CHECK(in(response.bySigma) == Approx((in(wider.step) - in(narrower.step)) / (2 * kNudge)).margin(0.025));
    CHECK(in(response.byDisc) == Approx((in(rounder.step) - in(response.step)) / kNudge).margin(1e-4));
  });
}

TEST_CASE("an edge is placed to the nearest phase, and is constant past its reach", "[numeric]") {
  const EdgeResponse response = responseTo({0.6F, 0});
  for (const float position : {-3.3F, 0.0F, 0.49F, 7.5F, 1000.97F}) {
    const auto [first, values] = response.step.at(position);
    for (int i = -EdgeTable::kPadding; i < 2 * EdgeTable::kReach + EdgeTable::kPadding; ++i) {
      const float z = (static_cast<float>(first + i) + 0.5F - position) / kCellsPerModule / 0.6F;
      CAPTURE(position, i);
      CHECK(values[i] == Approx(std::erfc(-z / std::numbers::sqrt2) / 2).margin(0.02));
    }
  }
}
