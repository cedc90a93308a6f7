#pragma once

#include <array>
#include <span>

#include "guardbar/barcode.hpp"
#include "synthesis/sheet.hpp"

namespace synthesis {

/// A label as it is met on a parcel or a box: several codes, or one that is damaged or hemmed in.
struct Label {
  Sheet sheet;
  Shot shot;
  std::vector<Symbol> symbols;  ///< What may be reported, each as often as it is listed.
};

struct LabelKind {
  const char* name;
  void (*draw)(Label& label, Random& random);
  bool isReadable;  ///< Whether its symbols should read. Otherwise nothing is a right result too.
};

std::span<const LabelKind> labelKinds();

/// Everything follows from the kind's name and the seed. Throws when there is no such kind.
Label labelOf(std::string_view kind, std::uint64_t seed);

struct Score {
  int reads = 0;
  std::string wrong;  ///< Each text that is not on the label, or that came more often than it is there.
};

/// The label's picture, as a `Decoder` reads it.
Score scoreStill(const Label& label);

/// Frames from an unsteady hand, as a `Stream` reads them. Copies of a GTIN fire once together.
Score scoreClip(const Label& label, int frames);

}  // namespace synthesis
