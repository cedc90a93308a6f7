#pragma once

#include <atomic>
#include <optional>
#include <string_view>
#include <thread>
#include <vector>

#include "linear/read/reader.hpp"
#include "synthesis/trial.hpp"

struct Settings {
  std::string_view as = "profiles";
  std::uint64_t count = 0;  ///< 0 until the option or its default is known.
  std::uint64_t first = 0;
  std::uint64_t threads = std::max(1U, std::thread::hardware_concurrency());
  std::string_view only;
  guardbar::Effort effort = guardbar::Effort::Deep;
  synthesis::Formats formats = synthesis::Formats::Default;
  bool is2d = false;
  bool misses = false;
  bool isPiped = false;
  std::optional<std::uint64_t> dump;

  [[nodiscard]] synthesis::Medium medium() const {
    return as == "profiles" ? synthesis::Medium::Profile : synthesis::Medium::Image;
  }
};

/// Calls `run` with each seed, on the settings' threads.
template <typename Run>
void forEachSeed(const Settings& settings, Run run) {
  std::atomic<std::uint64_t> taken = 0;
  std::vector<std::thread> threads(settings.threads);
  for (std::thread& thread : threads) {
    thread = std::thread([&] {
      for (std::uint64_t index = taken++; index < settings.count; index = taken++)
        run(settings.first + index);
    });
  }
  for (std::thread& thread : threads) thread.join();
}
