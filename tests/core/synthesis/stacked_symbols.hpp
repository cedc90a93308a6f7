#pragma once

#include <array>

#include "synthesis/matrix_symbol.hpp"
#include "synthesis/samples.hpp"

namespace synthesis {

/// The linear parts that a GS1 composite symbol may have.
constexpr std::array kCompositeKinds{Kind::Ean13,
                                     Kind::UpcA,
                                     Kind::Ean8,
                                     Kind::UpcE,
                                     Kind::Gs1128,
                                     Kind::DataBar,
                                     Kind::DataBarLimited,
                                     Kind::DataBarStacked,
                                     Kind::DataBarStackedLow,
                                     Kind::DataBarExpanded,
                                     Kind::DataBarExpandedStacked};

enum class Component : std::uint8_t { A = 1, B, C };

struct Composite {
  MatrixSymbol symbol;  ///< In square modules. Its format is that of the linear part.
  int componentHeight = 0;
  std::string linearText;
  std::string componentText;
};

/// Encodes with zint, which takes a larger component where the elements need it. Their identifiers go in
/// square brackets. Only GS1-128 has a CC-C.
Composite randomComposite(Kind kind, Component component, const std::string& elements, Random& random);

/// Elements for each of the ways in which a component is packed.
std::string randomElements(Random& random);

/// A clock track over a data track. With a negative `halfFrame`, it is the short form.
MatrixSymbol encodeFilmEdge(int product, int generation, int halfFrame);

}  // namespace synthesis
