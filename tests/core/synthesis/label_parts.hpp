// What the kinds of label share. Draws are made one statement at a time, or in braces, where their order is
// fixed.
#pragma once

#include "synthesis/label.hpp"
#include "synthesis/samples.hpp"

namespace synthesis {

constexpr std::array kUnchecked{Kind::Code39, Kind::Itf, Kind::Codabar};
constexpr std::array kCommon{Kind::Code128, Kind::Code128, Kind::Code39, Kind::Itf,
                             Kind::Codabar, Kind::Ean13,   Kind::Code93, Kind::Ean8};
constexpr std::string_view kLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";

Shot anyShot(Random& random, float mostBlur = 0.5F);

/// Symbols of one layout. Serial numbers differ only in their last digits.
std::vector<Symbol> seriesOf(Kind kind, int count, Random& random);

/// Prints the label's symbols one above the other.
void printColumn(Label& label, float height, float gap, float caption, Random& random);

/// Prints one symbol at the origin, and returns its length.
float printOne(Label& label, Kind kind, float height, Random& random);

}  // namespace synthesis
