#include "numeric/vote.hpp"

#include <algorithm>
#include <catch2/catch.hpp>

using guardbar::Vote;

TEST_CASE("a value with over half of the evidence wins a vote in any order", "[vote]") {
  std::vector<std::pair<int, float>> ballots{{1, 3}, {2, 2}, {3, 0.5F}, {7, 1}, {7, 2}, {7, 3}};
  do {
    Vote<int> vote;
    for (const auto& [value, evidence] : ballots) vote.add(value, evidence);
    REQUIRE(vote.value == 7);
    REQUIRE(vote.lead >= 0.5F);
    REQUIRE(vote.lead <= 6);
  } while (std::next_permutation(ballots.begin(), ballots.end()));
}
