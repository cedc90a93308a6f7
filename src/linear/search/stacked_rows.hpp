#pragma once

#include <optional>

#include "linear/search/look.hpp"

namespace guardbar {

/// Keeps the rows of stacked symbols that one image has shown, until the other row turns up.
class StackedRows {
 public:
  void clear() { rows_.clear(); }

  /// The symbol of the row that `look` read, if the other row has been seen or is found beside `corners`.
  std::optional<Barcode> complete(Tools& tools, const Look& look, const Quad& corners, Work& work);

 private:
  static constexpr int kMaxRowCharacters = 8;

  struct Row {
    const Symbology* symbology = nullptr;
    FixedVector<std::uint16_t, kMaxRowCharacters> values;
    Quad corners;
  };

  /// Gives the symbol when this row completes one: the two stand one above the other, and their check holds.
  std::optional<Barcode> add(const Candidate& candidate, const Quad& corners, const Options& options);
  static std::optional<Barcode> join(const Row& top, const Row& bottom, const Options& options);

  FixedVector<Row, 32> rows_;
};

}  // namespace guardbar
