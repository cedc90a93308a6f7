#include "report.hpp"

#include <cstdio>

using namespace synthesis;

void Report::add(const Subject& subject, Outcome outcome) {
  std::size_t band = 0;
  while (band + 1 < bands_.size() && subject.blur >= bands_[band]) ++band;
  const auto count = [&](Row& row) {
    for (Counts* counts : {&row[band], &row.back()}) {
      ++counts->trials;
      counts->reads += outcome == Outcome::Read ? 1 : 0;
      counts->wrong += outcome == Outcome::Wrong ? 1 : 0;
    }
  };
  count(all_);
  count(cases_[{subject.kind, subject.caseName}]);
  if (subject.kind == 0) count(validFormats_[subject.formatName]);
}

void Report::printHeader(const char* title) const {
  std::printf("\n| %-16s |    Seeds |", title);
  for (std::size_t band = 0; band < bands_.size(); ++band) {
    std::printf(" %.2f to %.2f |", band == 0 ? 0 : bands_[band - 1], bands_[band]);
  }
  std::printf(" %12s |\n| ---------------- | -------: |", "Any blur");
  for (std::size_t column = 0; column <= bands_.size(); ++column) std::printf(" -----------: |");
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
  for (const auto& [key, row] : cases_) printRow(key.second, row);
  printHeader("Valid symbols");
  for (const auto& [name, row] : validFormats_) printRow(name, row);
  std::printf("\n%d wrong reads in %d %s.\n", all_.back().wrong, all_.back().trials, unit.c_str());
}
