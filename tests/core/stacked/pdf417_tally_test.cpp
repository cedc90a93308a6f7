#include "stacked/tally.hpp"

#include <catch2/catch.hpp>
#include <memory>

using namespace guardbar;

TEST_CASE("a PDF417's tally is not that of a like symbol elsewhere, and moves with its own", "[pdf417]") {
  const pdf417::Layout layout{.rows = 6, .columns = 2, .level = 1};
  const auto lattice = std::make_unique<pdf417::Lattice>();
  lattice->layout = layout;
  // Two pixels a module, and six a row.
  for (int rail = 0; rail < layout.columns + 3; ++rail) {
    for (int row = 0; row < layout.rows; ++row)
      lattice->rails[rail][row] = {static_cast<float>(134 + 34 * rail), static_cast<float>(103 + 6 * row)};
  }
  const auto tally = std::make_unique<pdf417::Tally>();
  tally->add(*lattice);

  CHECK(tally->isOf(layout, {134, 118}, 20));
  CHECK(!tally->isOf(layout, {134, 218}, 20));
  CHECK(!tally->isOf({.rows = 6, .columns = 3, .level = 1}, {134, 118}, 20));
  tally->carry(Move{{0, 100}}, 1);
  CHECK(tally->isOf(layout, {134, 218}, 20));
}
