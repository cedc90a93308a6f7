// Which of several codes in view may fire.
#include "scan/aim.hpp"

#include <catch2/catch.hpp>
#include <vector>

using namespace guardbar;

namespace {

constexpr double kFrameMs = 50;
constexpr Point kCentre{500, 400};

/// 40 pixels high, with its centre at an offset from the frame's.
CodeInView codeAt(std::uint32_t id, Point offset, bool hasRead = true, float length = 200) {
  const Point at = kCentre + offset;
  const float left = at.x - length / 2;
  const float right = at.x + length / 2;
  return {id, {{{left, at.y - 20}, {right, at.y - 20}, {right, at.y + 20}, {left, at.y + 20}}}, hasRead};
}

struct Firing {
  std::uint32_t id;
  double atMs;
  bool operator==(const Firing&) const = default;
};
using Firings = std::vector<Firing>;

struct Camera {
  explicit Camera(Pick pick) : aim(pick) {}

  void show(std::vector<CodeInView> codes, double forMs) {
    for (const double end = nowMs + forMs; nowMs < end; nowMs += kFrameMs) {
      for (CodeInView& code : codes) {
        for (const Firing& firing : firings) code.hasFired = code.hasFired || firing.id == code.id;
      }
      aim.update(nowMs, PixelRegion(region, 1000, 800), codes);
      for (const CodeInView& code : codes) {
        if (code.hasRead && !code.hasFired && aim.mayFire(code.id)) firings.push_back({code.id, nowMs});
      }
    }
  }

  Aim aim;
  ScanRegion region;
  double nowMs = 0;
  Firings firings;
};

}  // namespace

TEST_CASE("a lone code fires in the frame that reads it, anywhere", "[aim]") {
  Camera camera(GENERATE(Pick::All, Pick::Aim, Pick::NearestFirst, Pick::Lone));
  camera.show({codeAt(1, {350, 350}, false), codeAt(2, {300, 350}, false)}, 100);
  camera.show({codeAt(1, {350, 350})}, 100);
  CHECK(camera.firings == Firings{{1, 100}});
}

TEST_CASE("of several codes the one under the aim fires, and another when the aim moves to it", "[aim]") {
  Camera camera(Pick::Aim);
  const auto stackAt = [](float y) {
    return std::vector{codeAt(1, {0, y - 50}, true, 600), codeAt(2, {0, y}), codeAt(3, {0, y + 50}),
                       codeAt(4, {0, y + 100})};
  };
  camera.show(stackAt(0), 2000);
  REQUIRE(camera.aim.aimed() != nullptr);
  CHECK(camera.aim.aimed()->id == 2);
  camera.show(stackAt(-50), Aim::kDwellMs);  // Swept over.
  camera.show(stackAt(-100), 2000);
  CHECK(camera.firings == Firings{{2, Aim::kDwellMs}, {4, 2000 + 2 * Aim::kDwellMs}});
}

TEST_CASE("the end of a long code under the aim beats a short one whose centre is nearer", "[aim]") {
  Camera camera(Pick::Aim);
  camera.show({codeAt(1, {0, 45}), codeAt(2, {250, 0}, true, 600)}, 1000);
  CHECK(camera.firings == Firings{{2, Aim::kDwellMs}});
}

TEST_CASE("a hand that trembles between two codes takes one", "[aim]") {
  Camera camera(Pick::Aim);
  for (int frame = 0; frame < 40; ++frame) {
    const float shake = frame % 2 == 0 ? 4 : -4;
    camera.show({codeAt(1, {0, shake - 40}), codeAt(2, {0, shake + 40})}, kFrameMs);
  }
  CHECK(camera.firings == Firings{{1, Aim::kDwellMs}});
}

TEST_CASE("an unread code under the aim holds back its neighbour, and fires as soon as it reads", "[aim]") {
  Camera camera(Pick::Aim);
  camera.show({codeAt(1, {0, 60}), codeAt(2, {}, false)}, 5000);
  REQUIRE(camera.aim.aimed() != nullptr);
  CHECK(camera.aim.aimed()->holdsBack);
  CHECK(camera.aim.aimed()->id == 0);
  camera.show({codeAt(1, {0, 60}), codeAt(2, {})}, 1000);
  CHECK(camera.firings == Firings{{2, 5000}});
}

TEST_CASE("nearest first, a code waits a second at most, even if it drops out of view now and then",
          "[aim]") {
  Camera camera(Pick::NearestFirst);
  for (int turn = 0; turn < 4; ++turn) {
    camera.show({codeAt(1, {0, 60}), codeAt(2, {}, false)}, 300);
    camera.show({codeAt(2, {}, false)}, 100);
  }
  CHECK(camera.firings == Firings{{1, Aim::kPatienceMs}});
}

TEST_CASE("nearest first, a code that has fired gives way to the next", "[aim]") {
  Camera camera(Pick::NearestFirst);
  camera.show({codeAt(1, {0, 60}), codeAt(2, {})}, 2000);
  CHECK(camera.firings == Firings{{2, Aim::kDwellMs}, {1, 2 * Aim::kDwellMs + kFrameMs}});
}

TEST_CASE("the aim is the centre of the region, and codes outside it are no company", "[aim]") {
  Camera camera(Pick::Aim);
  camera.region = {0, 0, 1, 0.4F};
  camera.show({codeAt(1, {}), codeAt(2, {0, -100})}, 500);
  camera.show({codeAt(3, {0, -100}), codeAt(4, {0, -240})}, 500);
  CHECK(camera.firings == Firings{{2, 0}, {4, 500 + Aim::kDwellMs}});
}

TEST_CASE("left to the user, none of several fires, nor the last to leave the view", "[aim]") {
  Camera camera(Pick::Lone);
  camera.show({codeAt(1, {}), codeAt(2, {0, 60}, GENERATE(true, false))}, 3000);
  CHECK(camera.aim.aimed() == nullptr);
  camera.show({codeAt(1, {})}, 200);
  CHECK(camera.firings.empty());
  camera.show({codeAt(1, {})}, 500);
  CHECK(camera.firings.size() == 1);
}

TEST_CASE("a clock that is set back does not stall the aim", "[aim]") {
  Camera camera(Pick::Aim);
  camera.nowMs = 1e6;
  camera.show({codeAt(1, {}), codeAt(2, {0, 60})}, 100);
  camera.nowMs = 0;
  camera.show({codeAt(1, {}), codeAt(2, {0, 60})}, 1000);
  CHECK(camera.firings == Firings{{1, Aim::kDwellMs}});
}
