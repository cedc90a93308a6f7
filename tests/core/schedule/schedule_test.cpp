// The queue and the budget, with families that only write down what they are asked.
#include "schedule/schedule.hpp"

#include <catch2/catch.hpp>
#include <set>
#include <vector>

using namespace guardbar;

namespace {

constexpr float kWorkOfStep = 100;

class Scripted final : public Family {
 public:
  explicit Scripted(std::vector<int>& taken) : taken_(taken) {}

  [[nodiscard]] std::span<const Allowance> allowances() const override { return steps; }
  void propose(Board& board, std::span<const Carried> /*carried*/, Work& /*work*/) override {
    for (const Proposal& candidate : candidates) board.propose(candidate);
  }
  void advance(const Proposal& candidate, Board& board, Work& work) override {
    taken_.push_back(candidate.item);
    work.spend(kWorkOfStep);
    work.require(hasMemory);
    Barcode barcode;
    barcode.corners = candidate.place.corners();
    if (reads) board.report(barcode);
  }
  void conclude(Board& /*board*/) override {}

  std::vector<Proposal> candidates;
  std::vector<Allowance> steps{{1e9F, 0, 0}, {1e9F, 0, 0}};
  bool reads = false;
  bool hasMemory = true;

 private:
  std::vector<int>& taken_;
};

/// A clue in a place of its own.
Proposal clue(int item, float score, std::uint8_t step = 0) {
  const int row = item / 10;
  return {Box::around(Point{static_cast<float>(item % 10), static_cast<float>(row)} * 30 + Point{15, 15}, 10),
          score, item, step, true};
}

struct Rig {
  Rig() {
    for (int family = 0; family < 2; ++family) families[family] = std::make_unique<Scripted>(taken);
    REQUIRE(pyramid.build(picture));
  }

  Scripted& family(int index) { return static_cast<Scripted&>(*families[index]); }

  /// Returns the items that had a step.
  std::vector<int> search(float budget, float reward = 0, History* history = nullptr) {
    taken.clear();
    board.budget = Work(budget);
    REQUIRE((board.survey.begin(pyramid) && board.codes.reset(picture)));
    schedule.search(families, board, {reward, 1e9F}, history);
    return taken;
  }

  /// A frame of a view that does not change.
  std::vector<int> frame(float budget) {
    REQUIRE((view.update(pyramid) && history.follow(picture, view) && history.beginSearch(picture, true)));
    return search(budget, 0, &history);
  }

  std::vector<std::uint8_t> pixels = std::vector<std::uint8_t>(320 * 320, 128);
  GrayView picture{pixels.data(), 320, 320, 320};
  Pyramid pyramid;
  std::vector<int> taken;
  Schedule::Families families;
  Board board;
  Schedule schedule;
  ViewMotion view;
  History history;
};

}  // namespace

TEST_CASE_METHOD(Rig, "the best candidate goes first, whatever its family; equal ones go as they came",
                 "[schedule]") {
  family(0).candidates = {clue(0, 1), clue(1, 3), clue(2, 1)};
  family(1).candidates = {clue(3, 2), clue(4, 1)};
  CHECK(search(1e6F) == std::vector{1, 3, 0, 2, 4});
}

TEST_CASE_METHOD(Rig, "every family is charged to the one budget", "[schedule]") {
  for (int item = 0; item < 20; ++item)
    family(item % 2).candidates.push_back(clue(item, -static_cast<float>(item)));
  CHECK(search(4.5F * kWorkOfStep) == std::vector{0, 1, 2, 3, 4});
}

TEST_CASE_METHOD(Rig, "a kind of step that has spent its allowance leaves the rest to others", "[schedule]") {
  family(0).steps[0] = {2 * kWorkOfStep, 0, 0};
  family(0).candidates = {clue(0, 5), clue(1, 5), clue(2, 5), clue(3, 0, 1)};
  CHECK(search(1e6F) == std::vector{0, 1, 3});
}

TEST_CASE_METHOD(Rig, "codes that read earn the work for more", "[schedule]") {
  family(0).steps[0] = {kWorkOfStep, 0, kWorkOfStep};
  for (int item = 0; item < 50; ++item) family(0).candidates.push_back(clue(item, 0));
  CHECK(search(2 * kWorkOfStep, kWorkOfStep).size() == 1);
  family(0).reads = true;
  CHECK(search(2 * kWorkOfStep, kWorkOfStep).size() == 50);
}

TEST_CASE_METHOD(Rig, "a lack of memory ends the search, and shows", "[schedule]") {
  family(0).candidates = {clue(0, 1), clue(1, 0)};
  family(0).hasMemory = false;
  CHECK(search(1e6F) == std::vector{0});
  CHECK(board.budget.lacksMemory());
}

TEST_CASE_METHOD(Rig, "over some frames every clue has its turn, and then they rest", "[schedule]") {
  for (int item = 0; item < 60; ++item)
    family(item % 2).candidates.push_back(clue(item, 3 - static_cast<float>(item) / 20));
  frame(0);
  std::set<int> tried;
  for (int index = 0; index < 20; ++index) {
    for (const int item : frame(12 * kWorkOfStep)) tried.insert(item);
  }
  CHECK(tried.size() == 60);

  for (int index = 0; index < 100; ++index) frame(12 * kWorkOfStep);
  std::size_t steps = 0;
  for (int index = 0; index < 64; ++index) steps += frame(12 * kWorkOfStep).size();
  CHECK(steps >= 60);
  CHECK(steps <= 3 * 60);
}

TEST_CASE_METHOD(Rig, "a clue that rests is tried again as soon as its place changes", "[schedule]") {
  family(0).candidates = {clue(0, 2), clue(99, 2)};
  frame(0);
  CHECK(frame(1e6F).size() == 2);
  CHECK(frame(1e6F).empty());
  for (int y = 0; y < 32; ++y) std::fill_n(&pixels[y * 320], 32, 30);
  REQUIRE(pyramid.build(picture));
  CHECK(frame(1e6F) == std::vector{0});
}
