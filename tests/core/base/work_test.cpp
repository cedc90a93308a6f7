#include "base/work.hpp"

#include <catch2/catch.hpp>

using namespace guardbar;

TEST_CASE("a lender pays for what its loan spent, overdraft included", "[work]") {
  Work budget(100);
  {
    Loan loan(budget, 30);
    loan.spend(40);
    CHECK(loan.exhausted());
  }
  CHECK(budget.left() == 60);
  CHECK(Loan(budget, 500).left() == 60);
  CHECK(budget.left() == 60);
}

TEST_CASE("a lack of memory ends the work of every lender", "[work]") {
  Work budget(100);
  {
    Loan outer(budget, 50);
    CHECK(!Loan(outer, 10).require(false));
    CHECK(outer.exhausted());
  }
  CHECK(budget.lacksMemory());
  CHECK(budget.exhausted());
}
