// Which code is which: readings and sightings are put on the board by hand, on pictures that bear them out.
#include "track/tracks.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "synthesis/random.hpp"

using namespace guardbar;

namespace {

constexpr double kRepeatAfterMs = 800;
constexpr int kWidth = 480;
constexpr int kHeight = 160;

struct Shown {
  char text;
  int x;
  bool reads = true;
};

Quad placeAt(int x) { return Box::around({static_cast<float>(x), 80}, 28).corners(); }

struct Scene {
  /// Draws a square of modules for each code, which differ with its text, and notes what reads.
  void frame(float afterMs, const std::vector<Shown>& codes) {
    std::fill(pixels.begin(), pixels.end(), 220);
    for (const Shown& code : codes) {
      synthesis::Random random(code.text);
      for (int module = 0; module < 49; ++module) {
        const int gray = random.chance(0.5F) ? 40 : 220;
        for (int y = 0; y < 8; ++y)
          std::fill_n(&pixels[(52 + module / 7 * 8 + y) * kWidth + code.x - 28 + module % 7 * 8], 8, gray);
      }
    }
    const GrayView picture{pixels.data(), kWidth, kHeight, kWidth};
    History history;
    board.budget = Work(1e6F);
    REQUIRE((pyramid.build(picture) && view.update(pyramid) && board.survey.begin(pyramid) &&
             board.codes.reset(picture) && history.follow(picture, view)));
    tracks.follow(pyramid, view, afterMs, board.budget);
    tracks.brief(board, {}, history);
    for (const Shown& code : codes) {
      Barcode barcode;
      barcode.format = Format::DataMatrix;
      barcode.text.push(code.text);
      if (hasGtins) barcode.gtin.push(code.text);
      barcode.corners = placeAt(code.x);
      if (!code.reads) board.sight({barcode.corners, 1});
      if (code.reads && !board.codes.covers(centreOf(barcode.corners))) board.report(barcode);
    }
    tracks.note(pyramid, board);
  }

  /// Of the codes that have read and are in view.
  [[nodiscard]] std::set<std::uint32_t> ids() const {
    std::set<std::uint32_t> found;
    for (const Track& track : tracks.all()) {
      if (track.isHeld() && track.hasRead && track.readsToCount == 0) found.insert(track.id);
    }
    return found;
  }

  explicit Scene(bool countsCopies = false) : tracks(kRepeatAfterMs, countsCopies) {}

  Tracks tracks;
  bool hasGtins = false;
  std::vector<std::uint8_t> pixels = std::vector<std::uint8_t>(kWidth * kHeight);
  Pyramid pyramid;
  ViewMotion view;
  Board board;
};

using Ids = std::set<std::uint32_t>;

}  // namespace

TEST_CASE_METHOD(Scene, "a code has a new id only after it has been missed for the interval", "[tracks]") {
  const float awayMs = GENERATE(kRepeatAfterMs - 1, kRepeatAfterMs);
  frame(0, {{'A', 60}});
  frame(33, {{'A', 400}});
  CHECK(ids() == Ids{1});
  frame(33, {});
  CHECK(ids().empty());
  frame(awayMs - 33, {{'A', 60}});
  CHECK(ids() == Ids{awayMs < kRepeatAfterMs ? 1U : 2U});
}

TEST_CASE_METHOD(Scene, "a pause between frames is no absence", "[tracks]") {
  frame(0, {{'A', 60}});
  frame(60'000, {{'A', 60}});
  CHECK(ids() == Ids{1});
}

TEST_CASE_METHOD(Scene, "a verified code is put on the board, and not read again", "[tracks]") {
  frame(0, {{'A', 60}});
  frame(33, {{'A', 64}});
  REQUIRE(board.codes.size() == 1);
  CHECK(board.codes.entry(0).isVerified);
  CHECK(lengthOf(centreOf(board.codes.barcode(0).corners) - Point{64, 80}) < 1);
}

TEST_CASE_METHOD(Scene, "a code keeps the id under which it was sighted", "[tracks]") {
  frame(0, {{'A', 60, false}, {'B', 300, false}});
  frame(33, {{'A', 60, false}, {'B', 300}});
  CHECK(ids() == Ids{2});
}

TEST_CASE_METHOD(Scene, "what lies in a place counts only for the code that came up there last", "[tracks]") {
  frame(0, {{'A', 60}});
  frame(33, {{'B', 60}});
  frame(500, {{'B', 60, false}});
  CHECK(ids() == Ids{2});
  frame(500, {{'A', 60}});
  CHECK(ids() == Ids{3});
}

TEST_CASE("a copy counts once three frames have read it, unless it is a second face of a pack", "[tracks]") {
  const auto [hasGtins, countsCopies, count] =
      GENERATE(table<bool, bool, std::size_t>({{false, false, 2}, {true, false, 1}, {true, true, 2}}));
  Scene scene(countsCopies);
  scene.hasGtins = hasGtins;
  for (int frame = 1; frame <= 6; ++frame) {
    scene.frame(33, {{'A', 60}, {'A', 200}});
    CHECK(scene.ids().size() == (frame < 3 ? 1 : count));
  }
}
