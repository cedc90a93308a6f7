// The scorer of films must notice each fault, or the tests that rest on it could not fail.
#include "synthesis/film_score.hpp"

#include <catch2/catch.hpp>

#include "image/geometry.hpp"
#include "synthesis/film_plots.hpp"

using namespace synthesis;

TEST_CASE("a film's score counts each kind of fault", "[film]") {
  constexpr int kFramesEach = 15;
  Random random(1);
  const std::vector<Code> codes = distinctCodes(guardbar::Format::MicroQrCode, 2, random);
  const Film film = swapFilm(codes, 0.2F);
  REQUIRE(film.frames.size() == 2 * kFramesEach);
  // A faultless stream, but for what `spoil` does to one frame's answer.
  const auto scoreWith = [&](int spoiltFrame, const std::function<void(Answer&)>& spoil) {
    int frame = -1;
    return scoreFilm(film, [&](const Photo&, double) {
      const int code = ++frame / kFramesEach;
      Answer answer{{}, {{codes[code].text, code + 1U, centreOf(film.appearances(frame)[code].corners)}}};
      if (frame % kFramesEach == 0) answer.events = answer.visible;
      if (frame == spoiltFrame) spoil(answer);
      return answer;
    });
  };

  const FilmScore faultless = scoreWith(-1, {});
  CHECK(faultless.faults.empty());
  CHECK(faultless.presentations == 2);
  CHECK(faultless.shareOnOwnCode() == 1);
  CHECK(faultless.shareOutlined() == 1);
  CHECK(scoreWith(15, [](Answer& answer) { answer.events.clear(); }).missed == 1);
  CHECK(scoreWith(5, [](Answer& answer) { answer.events = answer.visible; }).repeated == 1);
  CHECK(scoreWith(15, [&](Answer& answer) { answer.events[0].text = codes[0].text; }).wrong == 1);
  CHECK(scoreWith(5, [](Answer& answer) { answer.visible[0].id = 9; }).wrongIds == 1);
  CHECK(scoreWith(5, [](Answer& answer) { answer.visible[0].centre.x += 40; }).onOwnCode == 29);
  CHECK(scoreWith(5, [](Answer& answer) { answer.visible.clear(); }).outlined == 29);
}
