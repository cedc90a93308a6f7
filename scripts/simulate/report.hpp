#pragma once

#include <array>
#include <map>
#include <string>

#include "synthesis/attempt.hpp"

/// Counts outcomes by case, format and blur, and prints them as Markdown tables.
class Report {
 public:
  void add(const synthesis::Trial& trial, synthesis::Outcome outcome);
  /// `unit` says what was counted, such as "profiles".
  void print(const std::string& unit) const;

 private:
  struct Counts {
    int trials = 0;
    int reads = 0;
    int wrong = 0;
  };
  /// The upper end of each band of blur, in modules.
  static constexpr std::array kBands{0.25F, 0.5F, 0.8F, 1.1F, synthesis::kMostBlur};
  /// The last is the sum of the bands.
  using Row = std::array<Counts, kBands.size() + 1>;

  static void printHeader(const char* title);
  static void printRow(const std::string& name, const Row& row);

  std::array<Row, synthesis::kCaseNames.size()> cases_;
  std::map<std::string, Row> validFormats_;
  Row all_;
};
