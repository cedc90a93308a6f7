#include "grid/aztec/aztec_patterns.hpp"

namespace guardbar {
namespace {

/// The side without the lines of the reference grid.
int bareSide(bool isCompact, int layers) { return (isCompact ? 11 : 14) + 4 * layers; }

int bitCount(bool isCompact, int layers) { return ((isCompact ? 88 : 112) + 16 * layers) * layers; }

/// From a row or column counted without the reference grid to the one counted with it.
int withGrid(const Shape& shape, int side, int bare) {
  if (shape.isCompact) return bare;
  const bool isBefore = bare < side / 2;
  const int between = isBefore ? side / 2 - 1 - bare : bare - side / 2;
  const int distance = 1 + between + between / (kAztecGridStep - 1);
  return shape.width / 2 + (isBefore ? -distance : distance);
}

}  // namespace

Shape aztecShape(bool isCompact, int layers) {
  int side = bareSide(isCompact, layers);
  if (!isCompact) side += 1 + 2 * ((side / 2 - 1) / (kAztecGridStep - 1));
  return {Format::Aztec, side, side, isCompact};
}

int aztecLayersOf(const Shape& shape) {
  for (int layers = 1; layers <= aztecMostLayers(shape.isCompact); ++layers) {
    if (aztecShape(shape.isCompact, layers) == shape) return layers;
  }
  return 0;
}

BlockLayout aztecBlockLayout(bool isCompact, int layers) {
  constexpr Field kFields[] = {kField64, kField256, kField1024, kField4096};
  constexpr int kReserved = 2;
  const int step = (layers > 2) + (layers > 8) + (layers > 22);
  const int codewordBits = 6 + 2 * step;
  return {{kFields[step], 1, 0, kReserved}, codewordBits, bitCount(isCompact, layers) / codewordBits};
}

void drawAztecPatterns(const Shape& shape, KnownModules known) {
  const Stencil stencil(shape, known);
  stencil.clear();
  const int centre = shape.width / 2;
  for (int line = centre % kAztecGridStep; !shape.isCompact && line < shape.width; line += kAztecGridStep) {
    stencil.timingRow(line, centre % 2);
    stencil.timingColumn(line, centre % 2);
  }
  stencil.rings(centre, centre, aztecCoreRadius(shape.isCompact) - 1, 0b1010101);
}

/// Each layer is two modules thick. The bits run from the outermost layer inward, anticlockwise from the top
/// left, the outer module of each pair first.
void placeAztecModules(const Shape& shape, Placement& placement) {
  const int layers = aztecLayersOf(shape);
  const int side = bareSide(shape.isCompact, layers);
  const int count = bitCount(shape.isCompact, layers);
  placement.shape = shape;
  placement.orientation = 0;
  placement.places.resize(count);
  int bit = count - count % aztecBlockLayout(shape.isCompact, layers).codewordBits;
  for (int inset = 0; inset < 2 * layers; inset += 2) {
    for (int turns = 4; turns > 0; --turns) {
      for (int i = 0; i < 2 * (side - 2 * inset - 2); ++i) {
        const Place onLeft =
            placeAt(withGrid(shape, side, inset + i % 2), withGrid(shape, side, inset + i / 2));
        placement.places[bit++ % count] = turned(onLeft, turns, shape.width);
      }
    }
  }
}

}  // namespace guardbar
