#pragma once

#include "content/payload.hpp"
#include "correction/block_corrector.hpp"
#include "family/board.hpp"
#include "grid/maxi_code/maxi_lattice.hpp"

namespace guardbar::maxi {

/// From a fitted bullseye to a payload. It is large, so keep it on the heap.
class Reader {
 public:
  /// Reports the symbol round an eye, or else sights it if its orientation shows.
  void read(Eye eye, Board& board, Work& work);

 private:
  Failure tryOrientations(const Pyramid& pyramid, Eye& eye, Work& work);
  Failure readSharp(const Pyramid& pyramid, const Eye& oriented, Work& work);
  Failure readBlurred(const Pyramid& pyramid, const Eye& oriented, Work& work);
  void judgeCells(const Pyramid& pyramid, float radius, float leak, Work& work);
  [[nodiscard]] bool showsOrientation() const;
  void sharpen(float leak, float radius);
  void threshold(float radius);
  Failure decode(Work& work);

  Places places_ = placeBits();
  Lattice lattice_;
  Cells cells_{};                       ///< In the end about 1 for a dark cell, and -1 for a light one.
  std::array<Point, kCells> levels_{};  ///< Near each cell, the darkness of paper as x and of ink as y.
  bool hasPrimary_ = false;  ///< Whether the primary message has decoded, which proves the orientation.
  BlockCorrector corrector_;
  std::array<InspectedCodeword, kCodewords> codewords_{};  ///< Block by block.
  Payload payload_;
};

}  // namespace guardbar::maxi
