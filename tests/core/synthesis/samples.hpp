#pragma once

#include <array>

#include "synthesis/random.hpp"
#include "synthesis/symbol.hpp"

namespace synthesis {

/// The formats, and those of their forms that are encoded differently.
enum class Kind : std::uint8_t {
  Ean13,
  UpcA,
  Ean8,
  UpcE,
  Code128,
  Gs1128,
  Code39,
  Code93,
  Itf,
  Itf14,
  Codabar,
  DataBar,
  DataBarExpanded,
  DataBarStacked,
  DataBarStackedLow,
  DataBarExpandedStacked,
  DataBarLimited,
  Msi,
  Code11,
  Industrial,
  Iata,
  Telepen,
  Pzn,
  Code32
};

constexpr std::array kRetailKinds{Kind::Ean13, Kind::UpcA, Kind::Ean8, Kind::UpcE};
constexpr std::array kOtherKinds{Kind::Code128, Kind::Gs1128, Kind::Code39, Kind::Code93,
                                 Kind::Itf,     Kind::Itf14,  Kind::Codabar};
constexpr std::array kDataBarKinds{Kind::DataBar, Kind::DataBarExpanded, Kind::DataBarLimited};
constexpr std::array kStackedKinds{Kind::DataBarStacked, Kind::DataBarStackedLow,
                                   Kind::DataBarExpandedStacked};
/// Those that are read only by name. `kAllKinds` has the others.
constexpr std::array kRareKinds{Kind::Msi,     Kind::Code11, Kind::Industrial, Kind::Iata,
                                Kind::Telepen, Kind::Pzn,    Kind::Code32};
constexpr guardbar::FormatSet kEveryFormat = guardbar::FormatSet::fromBits(~0U);
constexpr auto kAllKinds = [] {
  std::array<Kind, static_cast<int>(Kind::DataBarLimited) + 1> kinds{};
  for (std::size_t i = 0; i < kinds.size(); ++i) kinds[i] = static_cast<Kind>(i);
  return kinds;
}();

const char* nameOf(Kind kind);
bool hasTwoWidths(guardbar::Format format);

/// The formats that a symbol of `format` is not. A UPC-A is also an EAN-13, and a Code 39 may be a PZN or a
/// Code 32.
guardbar::FormatSet allFormatsBut(guardbar::Format format);

/// A symbol with every expected field filled. Retail and DataBar numbers come without their check digit, GS1
/// strings with identifiers in square brackets, and Codabar with its start and stop letters. `columns` is the
/// number of finders in a row of Expanded Stacked.
Symbol symbolOf(Kind kind, const std::string& data, int columns = 0);

/// What `symbolOf` takes.
std::string randomData(Kind kind, Random& random);

/// Drops the square brackets, and ends each element of variable length but the last with a separator.
std::string gs1TextOf(const std::string& bracketed);

/// A symbol of a length usual for its kind, and for two-width formats with a ratio from 2 to 3.
Symbol randomSymbol(Kind kind, Random& random);

/// Fourteen digits with a right check digit.
std::string randomGtin(Random& random, char firstDigit);

}  // namespace synthesis
