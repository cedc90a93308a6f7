#pragma once

#include <array>
#include <map>
#include <string>

#include "synthesis/attempt.hpp"
#include "synthesis/matrix_trial.hpp"

/// What the tables say of a trial.
struct Subject {
  int kind = 0;  ///< Orders the cases. 0 is a valid symbol.
  std::string caseName;
  std::string formatName;
  float blur = 0;
};

/// Counts outcomes by case, format and blur, and prints them as Markdown tables.
class Report {
 public:
  /// The upper end of each band of blur, in modules.
  using Bands = std::array<float, 5>;
  static constexpr Bands kLinearBands{0.25F, 0.5F, 0.8F, 1.1F, synthesis::kMostBlur};
  static constexpr Bands kMatrixBands{0.25F, 0.45F, 0.6F, 0.8F, synthesis::kMostMatrixBlur};

  explicit Report(const Bands& bands) : bands_(bands) {}

  void add(const Subject& subject, synthesis::Outcome outcome);
  /// `unit` says what was counted, such as "profiles".
  void print(const std::string& unit) const;

 private:
  struct Counts {
    int trials = 0;
    int reads = 0;
    int wrong = 0;
  };
  /// The last is the sum of the bands.
  using Row = std::array<Counts, Bands().size() + 1>;

  void printHeader(const char* title) const;
  static void printRow(const std::string& name, const Row& row);

  Bands bands_;
  std::map<std::pair<int, std::string>, Row> cases_;
  std::map<std::string, Row> validFormats_;
  Row all_;
};
