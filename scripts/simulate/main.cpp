// Measures the verdict: how often simulated profiles are read, and how often wrongly.
#include <atomic>
#include <cstdio>
#include <cstdlib>
#include <mutex>
#include <optional>
#include <string_view>
#include <thread>
#include <vector>

#include "report.hpp"

using namespace synthesis;

namespace {

constexpr const char* kHelp = R"(simulate [options]

Each seed gives one profile. Every wrong read is listed with its seed.

  --count n      the number of seeds (200000)
  --first n      the first seed (0)
  --threads n    (one for each processor)
  --only text    only the seeds whose case or format contains the text, such as "cut" or "EAN-8"
  --misses       also lists the valid symbols that did not read
  --dump seed    describes one seed, and prints its gray levels
)";

struct Settings {
  std::uint64_t count = 200'000;
  std::uint64_t first = 0;
  std::uint64_t threads = std::max(1U, std::thread::hardware_concurrency());
  std::string_view only;
  bool misses = false;
  std::optional<std::uint64_t> dump;
};

bool parseNumber(const char* text, std::uint64_t& number) {
  char* end = nullptr;
  number = std::strtoull(text, &end, 10);
  return *text >= '0' && *text <= '9' && *end == '\0';
}

std::optional<Settings> parse(int count, char** arguments) {
  Settings settings;
  for (int i = 1; i < count; ++i) {
    const std::string_view flag = arguments[i];
    if (flag == "--misses") {
      settings.misses = true;
      continue;
    }
    if (++i == count) return std::nullopt;
    if (flag == "--only") {
      settings.only = arguments[i];
      continue;
    }
    std::uint64_t* number = flag == "--count"     ? &settings.count
                            : flag == "--first"   ? &settings.first
                            : flag == "--threads" ? &settings.threads
                            : flag == "--dump"    ? &settings.dump.emplace()
                                                  : nullptr;
    if (number == nullptr || !parseNumber(arguments[i], *number)) return std::nullopt;
  }
  return settings.threads > 0 ? std::optional(settings) : std::nullopt;
}

void dump(std::uint64_t seed) {
  const Trial trial = trialOf(seed);
  std::printf("%s\n", describe(trial, attempt(trial)).c_str());
  for (const float gray : trial.gray) std::printf("%.1f ", gray);
  std::printf("\n");
}

void simulate(const Settings& settings) {
  Report report;
  std::mutex reportMutex;
  std::atomic<std::uint64_t> taken = 0;
  const auto work = [&] {
    for (std::uint64_t index = taken++; index < settings.count; index = taken++) {
      const std::uint64_t seed = settings.first + index;
      const Trial trial = trialOf(seed);
      const std::string name = kCaseNames[static_cast<int>(trial.kind)] + (" " + trial.formatName);
      if (name.find(settings.only) == std::string::npos) continue;
      const Attempt result = attempt(trial);

      const std::lock_guard lock(reportMutex);
      report.add(trial, result.outcome);
      const bool wrong = result.outcome == Outcome::Wrong;
      if (wrong || (settings.misses && trial.kind == Case::Valid && result.outcome == Outcome::Nothing)) {
        std::printf("%s %s, %s\n", wrong ? "WRONG" : "missed", std::to_string(seed).c_str(),
                    describe(trial, result).c_str());
        std::fflush(stdout);
      }
    }
  };
  std::vector<std::thread> threads(settings.threads);
  for (std::thread& thread : threads) thread = std::thread(work);
  for (std::thread& thread : threads) thread.join();
  report.print();
}

}  // namespace

int main(int count, char** arguments) {
  const std::optional<Settings> settings = parse(count, arguments);
  if (!settings) {
    std::fputs(kHelp, stderr);
    return 2;
  }
  if (settings->dump) {
    dump(*settings->dump);
  } else {
    simulate(*settings);
  }
}
