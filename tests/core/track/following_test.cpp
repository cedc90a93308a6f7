// How the view's motion and one track are followed, on films with known places.
#include <catch2/catch.hpp>

#include "synthesis/film.hpp"
#include "track/track.hpp"

using namespace guardbar;
using namespace synthesis;

namespace {

struct Following {
  enum Layer : std::uint8_t { Desk, Label, OtherLabel, Thumb };

  void prepare(CodeType type) {
    Random random(2);
    film.surfaces = {Surface::cluttered({1'000, 700}, random)};
    for (const Code& code : distinctCodes(type, 2, random)) {
      Surface& label =
          film.surfaces.emplace_back(Surface::plain((code.size() + Point{24, 24}) * code.easyModule()));
      label.print(code, label.centre(), code.easyModule());
    }
    film.surfaces.push_back(Surface::plain({60, 60}, 130));
  }

  /// Shows the next frame, and returns where the label's code is in it.
  Quad show(const std::vector<Posture>& layers) {
    film.frames.push_back(layers);
    const int index = static_cast<int>(film.frames.size()) - 1;
    photo = Projector(film).frame(index);
    REQUIRE((pyramid.build(photo.view()) && view.update(pyramid)));
    Work work(1e6F);
    if (track.hasRead) track.follow(pyramid, view, {}, 33, work);
    return film.appearances(index)[0].corners;
  }

  Film film;
  Photo photo;
  Pyramid pyramid;
  ViewMotion view;
  Track track;
  const Point middle = film.centre();
};

const std::array<CodeType, 3> kTypes{Kind::Ean13, Format::QrCode, Format::Pdf417};

}  // namespace

TEST_CASE_METHOD(Following, "the view's shift, turn and zoom are measured, and are no change", "[track]") {
  prepare(Kind::Ean8);
  show({{Desk, middle}});
  const auto [shift, zoom, degrees] =
      GENERATE(table<Point, float, float>({{{0, 0}, 1, 0}, {{30, -12}, 1, 0}, {{-4, 6}, 1.02F, 1}}));
  show({{Desk, middle + shift, zoom, degrees}});
  REQUIRE(view.isKnown());
  CHECK(view.isStill() == (lengthOf(shift) == 0));
  CHECK(lengthOf(view.move().of(middle) - (middle + shift)) < 1);
  CHECK(lengthOf(view.move().right - headingOf(degrees) * zoom) < 0.005F);
  CHECK(!view.changed().touches(Box::around(middle, 100)));
  CHECK(view.changed().touches(Box::around({5, middle.y}, 0)) == (shift.x > 20));
}

TEST_CASE_METHOD(Following, "a thing that comes into a still view is a change there, and no motion",
                 "[track]") {
  prepare(Format::QrCode);
  show({{Desk, middle}});
  show({{Desk, middle}, {Label, {150, 150}}});
  CHECK(view.isStill());
  CHECK(view.changed().touches(Box::around({150, 150}, 30)));
  CHECK(!view.changed().touches({{320, 0}, {640, 360}}));
}

TEST_CASE_METHOD(Following, "a track stays verified on a code that moves by itself", "[track]") {
  const CodeType type = GENERATE(from_range(kTypes));
  CAPTURE(nameOf(type));
  prepare(type);
  track.read(pyramid, show({{Desk, middle}, {Label, {240, 170}}}), type == kTypes[0]);
  for (const float step : {1.0F, 2.0F, 3.0F, 4.0F, 5.0F}) {
    const Quad truth =
        show({{Desk, middle}, {Label, {240 + 4 * step * step, 170 + 3 * step}, 1 + step / 100, step}});
    CHECK(track.hold == Track::Hold::Verified);
    for (int corner = 0; corner < 4; ++corner) CHECK(lengthOf(track.corners[corner] - truth[corner]) < 3);
  }
}

TEST_CASE_METHOD(Following, "a track doubts a swap and a thumb, and is lost with its code", "[track]") {
  const CodeType type = GENERATE(from_range(kTypes));
  CAPTURE(nameOf(type));
  prepare(type);
  const Quad corners = show({{Desk, middle}, {Label, middle}});
  track.read(pyramid, corners, type == kTypes[0]);

  SECTION("swapped") {
    show({{Desk, middle}, {OtherLabel, middle}});
    CHECK(track.hold != Track::Hold::Verified);
  }
  SECTION("covered at one side") {
    show({{Desk, middle}, {Label, middle}, {Thumb, (corners[0] + corners[3]) * 0.5F}});
    CHECK(track.hold == Track::Hold::Alike);
    CHECK(lengthOf(track.centre() - centreOf(corners)) < 3);
  }
  SECTION("taken away") {
    show({{Desk, middle}});
    CHECK(track.hold == Track::Hold::Lost);
  }
  show({{Desk, middle}, {Label, middle}});
  CHECK(track.hold == Track::Hold::Verified);
}
