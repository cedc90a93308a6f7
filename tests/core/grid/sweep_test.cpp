// A scan for eyes that is cut short.
#include <catch2/catch.hpp>

#include "grid/find/eyes.hpp"
#include "synthesis/surface.hpp"

using namespace guardbar;
using namespace synthesis;

TEST_CASE("a scan that stops goes on where it was, and may begin at any row", "[grids]") {
  Random random(1);
  Surface paper = Surface::plain({160, 640});
  const Code code = distinctCodes(Format::QrCode, 1, random)[0];
  for (const float y : {80.0F, 240.0F, 400.0F, 560.0F}) paper.print(code, {80, y}, 3);
  Pyramid pyramid;
  Survey survey;
  REQUIRE((pyramid.build(paper.picture.view()) && survey.begin(pyramid)));
  InkMap map;
  Work plenty(1e6F);
  map.measure(survey, 0, {}, plenty);
  map.cut(Threshold::Middle, plenty);

  const int first = GENERATE(0, 480);
  RowCursor rows{map.height(), first};
  List<Eye> eyes;
  int stretches = 0;
  for (; !rows.isFinished(); ++stretches) {
    Work little(20);
    findEyes(map, rows, pyramid, 0, eyes, little);
  }
  CHECK(stretches > 4);
  const auto isPlain = [](const Eye& eye) { return eye.quality > 0.85F; };
  REQUIRE(std::count_if(eyes.begin(), eyes.end(), isPlain) == 12);
  CHECK(eyes[0].centre.y - static_cast<float>(first) == Approx(80).margin(45));
}
