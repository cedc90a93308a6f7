#include <sys/wait.h>
#include <unistd.h>

#include <catch2/catch.hpp>
#include <csignal>

#include "base/list.hpp"
#include "guardbar/fixed_vector.hpp"

using namespace guardbar;

namespace {

/// Runs it in a process of its own.
template <typename Action>
bool traps(Action action) {
  const pid_t child = fork();
  if (child == 0) {
    constexpr auto kLeave = [](int) { _exit(1); };
    for (const int trap : {SIGILL, SIGTRAP}) static_cast<void>(std::signal(trap, kLeave));
    action();
    _exit(0);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  return status != 0;
}

}  // namespace

TEMPLATE_TEST_CASE("the tests' build stops at an index outside a container", "[base]", (FixedVector<int, 8>),
                   List<int>) {
  TestType items;
  CHECK(traps([&] { items.pop(); }));
  CHECK(traps([&] { items.back() = 1; }));
  items.push(5);
  CHECK(!traps([&] { items[0] = 1; }));
  CHECK(traps([&] { items[1] = 1; }));
  CHECK(traps([&] { items[-1] = 1; }));
  CHECK(traps([&] { items.erase(1); }));
}

TEST_CASE("a list keeps its items as it grows, and their order when one is erased", "[base]") {
  List<int> list;
  for (int i = 0; i < 1000; ++i) REQUIRE(list.push(i));
  list.erase(500);
  REQUIRE(list.size() == 999);
  for (int i = 0; i < list.size(); ++i) REQUIRE(list[i] == (i < 500 ? i : i + 1));
}
