#include "survey/survey.hpp"

#include <catch2/catch.hpp>

#include "synthesis/surface.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

/// Bars on the left of a sheet, and a grid on the right.
struct Surveyed {
  static constexpr Point kBars{160, 120};
  static constexpr Point kGrid{480, 120};

  Surveyed() {
    Random random(1);
    paper.print(distinctCodes(Kind::Ean13, 1, random)[0], kBars, 2.5F, 30);
    paper.print(distinctCodes(Format::DataMatrix, 1, random)[0], kGrid, 3, 30);
    REQUIRE(pyramid.build(paper.picture.view()));
    REQUIRE(survey.begin(pyramid));
  }

  Surface paper = Surface::plain({640, 240});
  Pyramid pyramid;
  Survey survey;
  Work work{1e6F};
};

int cellOf(float pixel) { return static_cast<int>(pixel) / kCellSize; }

}  // namespace

TEST_CASE_METHOD(Surveyed, "the survey tells stripes from a grid, and both from paper", "[survey]") {
  const GradientMap& map = *survey.gradients(0, work);
  const BlockLight& light = *survey.light(0, work);
  const auto isStriped = [&](Point at) { return map.isStriped(map.cellAt(cellOf(at.x), cellOf(at.y))); };
  const auto isBusy = [&](Point at) { return light.nearBusy(cellOf(at.y))[cellOf(at.x)] != 0; };
  CHECK(isStriped(kBars));
  CHECK(!isBusy(kBars));
  CHECK(!isStriped(kGrid));
  CHECK(isBusy(kGrid));
  CHECK(!isStriped({340, 20}));
  CHECK(!isBusy({340, 20}));
}

TEST_CASE_METHOD(Surveyed, "a level is paid for once, however many families ask for it", "[survey]") {
  REQUIRE(survey.light(0, work) != nullptr);
  const float left = work.left();
  CHECK(left < 1e6F);
  CHECK(survey.gradients(0, work) == survey.gradients(0, work));
  CHECK(survey.light(0, work) != nullptr);
  CHECK(work.left() == left);
}

TEST_CASE_METHOD(Surveyed, "a patch that reaches into what is wanted is kept, as far as the reach goes",
                 "[survey]") {
  // One row of cells, with a patch from 2 to 11 and another from 14 on. The first tile holds four cells.
  std::array<std::int16_t, 16> cells{0, 0, 5, 5, 5, 5, 5, 5, 5, 5, 5, 5, 0, 0, 7, 7};
  survey.wanted().clear();
  survey.wanted().add(Box::around({10, 10}, 0));
  const auto [reach, kept] = GENERATE(table<int, int>({{Survey::kAnyReach, 10}, {3, 5}}));
  survey.reach = reach;
  survey.keepWanted(0, {cells.data(), 16, 1, 16}, work);
  CHECK(std::count(cells.begin() + 2, cells.begin() + 2 + kept, 5) == kept);
  CHECK(std::count(cells.begin(), cells.end(), 0) == 16 - kept);
}
