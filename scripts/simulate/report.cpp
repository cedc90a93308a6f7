#include "report.hpp"

#include <cstdio>

using namespace synthesis;

void Report::add(const Trial& trial, Outcome outcome) {
  std::size_t band = 0;
  while (band + 1 < kBands.size() && trial.exposure.blur.sigma >= kBands[band]) ++band;
  const auto count = [&](Row& row) {
    for (Counts* counts : {&row[band], &row.back()}) {
      ++counts->trials;
      counts->reads += outcome == Outcome::Read ? 1 : 0;
      counts->wrong += outcome == Outcome::Wrong ? 1 : 0;
    }
  };
  count(all_);
  count(cases_[static_cast<int>(trial.kind)]);
  if (trial.kind == Case::Valid) count(validFormats_[trial.formatName]);
}

void Report::printHeader(const char* title) {
  std::printf("\n| %-16s |    Seeds |", title);
  for (std::size_t band = 0; band < kBands.size(); ++band) {
    std::printf(" %.2f to %.2f |", band == 0 ? 0 : kBands[band - 1], kBands[band]);
  }
  std::printf(" %12s |\n| ---------------- | -------: |", "Any blur");
  for (std::size_t column = 0; column <= kBands.size(); ++column) std::printf(" -----------: |");
  std::printf("\n");
}

void Report::printRow(const std::string& name, const Row& row) {
  if (row.back().trials == 0) return;
  std::printf("| %-16s | %8d |", name.c_str(), row.back().trials);
  for (const Counts& counts : row) {
    std::printf(" %6.1f%%, %3d |", counts.trials == 0 ? 0 : 100.0 * counts.reads / counts.trials,
                counts.wrong);
  }
  std::printf("\n");
}

void Report::print(const std::string& unit) const {
  std::printf("\nBy blur in modules: the share read rightly, and the number of wrong reads.\n");
  printHeader("Case");
  for (std::size_t i = 0; i < cases_.size(); ++i) printRow(kCaseNames[i], cases_[i]);
  printHeader("Valid symbols");
  for (const auto& [name, row] : validFormats_) printRow(name, row);
  std::printf("\n%d wrong reads in %d %s.\n", all_.back().wrong, all_.back().trials, unit.c_str());
}
