#pragma once

#include <optional>

#include "linear/search/look.hpp"

namespace guardbar {

/// Keeps the rows of stacked symbols that one image has shown, until they make a whole symbol.
class StackedRows {
 public:
  void clear() { rows_.clear(); }

  /// The symbol of the row that `look` read, if its other rows have been seen or are found beside `corners`.
  std::optional<Barcode> complete(Tools& tools, const Look& look, const Quad& corners, Work& work);

 private:
  static constexpr int kMostRows = 11;
  /// The 22 characters and 11 finders of the longest symbol, and its guards.
  using Characters = FixedVector<Value, 35>;

  struct Row {
    const Symbology* symbology = nullptr;
    Characters values;  ///< With its guards.
    Quad corners;
    float module = 0;  ///< In pixels.
    bool inverted = false;
    bool isHemmedIn = false;
    bool isRepeated = false;  ///< It was read more than once.
  };

  static Row rowOf(const Candidate& candidate, const Scan& scan, const Quad& corners);
  static std::optional<Row> readBeside(Tools& tools, const Look& look, const Row& row, Point outward,
                                       Work& work);
  static bool liesBeside(const Row& row, const Row& other, const Point& outward);
  static bool append(const Row& row, Characters& characters);
  [[nodiscard]] bool isContradicted(const Row& row) const;
  bool add(const Row& row);
  std::optional<Barcode> join(const Options& options);
  std::optional<Barcode> joinFrom(const Row& first, Point outward, const Options& options);

  FixedVector<Row, 3 * kMostRows> rows_;  ///< The oldest give way.
};

}  // namespace guardbar
