#pragma once

#include "grid/symbol/blocks.hpp"

namespace guardbar {

constexpr int aztecMostLayers(bool isCompact) { return isCompact ? 4 : 32; }

/// From the centre to the ring of the orientation marks and the mode message. The bullseye lies inside it.
constexpr int aztecCoreRadius(bool isCompact) { return isCompact ? 5 : 7; }

/// A full symbol has a line of its reference grid through the centre, and at each multiple of this from
/// there.
constexpr int kAztecGridStep = 16;

/// A compact core with no layers, which holds a number below 256.
constexpr Shape kAztecRune{Format::Aztec, 11, 11, true};

Shape aztecShape(bool isCompact, int layers);

/// 0 for a rune, and when the shape is no Aztec symbol's.
int aztecLayersOf(const Shape& shape);

/// With every codeword counted as data, since only the mode message says how many are.
BlockLayout aztecBlockLayout(bool isCompact, int layers);

/// The `DrawFixedPatterns` of Aztec: the bullseye and the reference grid. They look the same in every
/// orientation, so a finder need not know it.
void drawAztecPatterns(const Shape& shape, KnownModules known);

/// The modules of an upright symbol's codewords, followed by the few at the start of the outermost layer that
/// are left blank.
void placeAztecModules(const Shape& shape, Placement& placement);

}  // namespace guardbar
