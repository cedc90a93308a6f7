#pragma once

#include <optional>
#include <vector>

#include "linear/symbology/symbology.hpp"
#include "synthesis/random.hpp"
#include "synthesis/symbol.hpp"

namespace synthesis {

/// Exact widths, divided as a description says.
struct Characters {
  std::vector<guardbar::Value> values;
  std::vector<int> firstElements;
};

/// The plainest reader of a description: for exact widths, left to right. Gives nothing when they do not fit.
std::optional<Characters> divide(const guardbar::Symbology& symbology, const Widths& widths);

/// What each description that fits a symbol's exact bars makes of them, failures included. Not for add-ons.
std::vector<guardbar::Interpretation> interpretAll(const Symbol& symbol,
                                                   const guardbar::Options& options = {});

/// Any character of an alphabet, as widths.
guardbar::Pattern randomPattern(const guardbar::Alphabet& alphabet, Random& random);

/// -1 when the pattern is not in the alphabet.
int valueIn(const guardbar::Alphabet& alphabet, guardbar::Pattern pattern);

/// Replaces one character so that only the check fails. For single rows, in formats that have a check.
void misprint(Symbol& symbol, Random& random);

}  // namespace synthesis
