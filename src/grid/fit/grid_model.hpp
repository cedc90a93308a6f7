#pragma once

#include "grid/fit/disc_spread.hpp"
#include "grid/fit/sheet.hpp"

namespace guardbar {

/// How the fit lays out its arrays, one cell a module. Rows follow each other with a blank between them, so
/// that a convolution is one loop with no borders.
struct Lattice {
  static constexpr int kRings = 2;   ///< Of modules around the symbol that may hold something.
  static constexpr int kBlank = 4;   ///< Cells around those: the farthest that a convolution reaches.
  static constexpr int kChunk = 16;  ///< Cells that a loop takes at once.

  explicit Lattice(const Shape& shape)
      : stride(shape.width + 2 * kRings + kBlank),
        first(kBlank * (stride + 1)),
        end(first + ((shape.height + 2 * kRings) * stride + kChunk - 1) / kChunk * kChunk) {}

  [[nodiscard]] int cellAt(int x, int y) const { return first + (y + kRings) * stride + x + kRings; }
  [[nodiscard]] int size() const { return end + first; }

  int stride;
  int first;  ///< The cells from here to `end` hold the rings and the symbol.
  int end;
};

/// All that a fit has learnt about one symbol. It is kept from round to round, and from frame to frame. The
/// light at a sample is modelled as
///   paper - contrast * (x + tone * x * (1 - x)),  where x = K * m:
/// m are the modules (0 paper, 1 ink), K is the disc's kernel, and the sheet says where the sample lies and
/// holds paper and contrast there.
struct GridModel {
  Sheet sheet;
  Disc disc;
  float tone = 0;
  Buffer<float> modules;  ///< On the lattice.
  Buffer<Known> known;    ///< Row by row, as a decoder takes them.
  bool hasQuietZone = true;
  bool isBent = false;  ///< The sheet was bent node by node, and is refined so.
  int rounds = 0;
  float overlap = 1;  ///< By how much one wrong module raises the sum of the squared errors.
  /// The least `GridReading::safetyBits` of the blocks in `known`. Once held, they decode as if flawless.
  float safetyBits = 0;
  int doubtfulDecodes = 0;  ///< How often it has decoded with too little safety to be reported at once.
  float residual = 1;       ///< The mean squared error, as a share of the squared contrast.
  float doubt = 1;  ///< The mean of 4 m (1 - m): 1 while nothing is known, 0 when every module is firm.
};

}  // namespace guardbar
