#include "image/place_index.hpp"

#include <catch2/catch.hpp>
#include <set>

#include "image/move.hpp"
#include "synthesis/random.hpp"

using namespace guardbar;

TEST_CASE("a place index gives every box that overlaps, in the image or beyond it, and few others",
          "[image]") {
  synthesis::Random random(1);
  const auto randomBox = [&random] {
    return Box::around({random.real(-100, 2'100), random.real(-100, 1'100)}, random.real(0, 40));
  };
  PlaceIndex index;
  REQUIRE(index.reset({nullptr, 2'000, 1'000, 2'000}));
  std::vector<Box> boxes;
  for (int item = 0; item < 300; ++item) REQUIRE(index.add(item, boxes.emplace_back(randomBox())));

  for (int trial = 0; trial < 100; ++trial) {
    const Box box = randomBox();
    std::set<int> given;
    index.any(box, [&given](int item) { return given.insert(item).first == given.end(); });
    CHECK(given.size() < 40);
    for (int item = 0; item < 300; ++item) {
      if (boxes[item].overlaps(box)) CHECK(given.contains(item));
    }
  }
}

TEST_CASE("a move is found again from the points that it took", "[image]") {
  const Move move{{30, -12}, {0.9F, 0.3F}, {-0.3F, 0.9F}};
  const Quad from = Box{{100, 50}, {400, 250}}.corners();
  const Move found = Move::between(from, move.of(from));
  const Point elsewhere{700, 20};
  CHECK(lengthOf(found.of(elsewhere) - move.of(elsewhere)) < 0.05F);
  CHECK(lengthOf(move.sourceOf(move.of(elsewhere)) - elsewhere) < 0.01F);
  CHECK(lengthOf(move.then(move).of(elsewhere) - move.of(move.of(elsewhere))) < 0.01F);
}
