#pragma once

#include "content/payload.hpp"
#include "correction/block_corrector.hpp"
#include "stacked/column.hpp"
#include "stacked/micro/addresses.hpp"
#include "stacked/scan_line.hpp"

namespace guardbar::pdf417 {

/// Where a 2D part may lie: the points whose dot product with `normal` is at most `limit`.
struct Beside {
  Point normal;
  float limit = 0;
};

/// An address with a blank beyond it, which may be at a side of a MicroPDF417.
struct MicroSide {
  Crossing crossing;
  bool isLeft = true;
  bool isInverted = false;
  float likeness = 0;
};

/// Reads the MicroPDF417 that a scan line crosses from side to side. It is large, so keep it on the heap.
class MicroReader {
 public:
  /// What became of the last symbol whose addresses fitted a size.
  struct Outcome {
    Failure failure = Failure::GuardPattern;  ///< That one, if there was none.
    Quad corners{};                           ///< Clockwise, from its top left.
    MicroSize size{};
    float misfit = 1;
    Optics optics{};
  };

  /// The likest side that a line shows from its first end to its last, with modules of a size in pixels.
  [[nodiscard]] MicroSide findSide(const Scene& scene, const ScanLine& line, float leastModule,
                                   float mostModule) const;

  /// Follows a side, and sends scan lines from its middle across the symbol. Sets `ends` to those of the
  /// side.
  Outcome readFrom(const Scene& scene, const MicroSide& side, Matcher& matcher, std::array<Point, 2>& ends);

  /// Looks from the line's first end to its last, for a symbol that holds its centre, and whose
  /// module is roughly this many pixels. With `linear`, it takes only
  /// the 2D part of a composite symbol, and without it never.
  Outcome read(const Scene& scene, const ScanLine& line, float module, const Beside* linear,
               Matcher& matcher);

  // These last until the next call.
  /// The point so many modules and rows from the top left corner.
  [[nodiscard]] Point pointAt(const MicroSize& size, Point cell) const;
  [[nodiscard]] const Payload& payload() const { return payload_; }
  [[nodiscard]] std::span<const InspectedCodeword> codewords() const {
    return {codewords_.begin(), codewords_.end()};
  }

 private:
  static constexpr int kMostCells = kMostMicroColumns * kMostMicroRows;

  struct Attempt {
    const Scene& scene;
    Matcher& matcher;
    const Beside* linear;
    Outcome outcome{};
  };

  bool readBetweenBlanks(const ScanLine& line, float module, Attempt& attempt);
  void readByEdges(const ScanLine& line, Attempt& attempt);
  bool readSides(const Crossing& first, const Crossing& last, int modules, Attempt& attempt);
  void alignCrossings(int rows);
  [[nodiscard]] float likenessOf(const Scene& scene, Crossing crossing) const;
  const MicroSize* findSize(int modules, bool isComponent);
  void readRows(const Scene& scene, Matcher& matcher, bool isComponent, Outcome& outcome);
  [[nodiscard]] Point pointOf(const MicroSize& size, int row, float module) const;
  Optics readColumns(const Scene& scene, Matcher& matcher, float shift, bool isBent, Outcome& outcome);
  Failure decode(const MicroSize& size, bool isComponent, Work& work);

  AddressPictures pictures_;
  ScanLine line_;
  std::array<AddressColumn, 2> sides_;  ///< The first column of addresses, and the last.
  std::array<std::array<Crossing, kMostMicroRows>, 2> rows_{};
  float growth_ = 1;  ///< The root of the factor by which the module grows from the first to the last.
  Column column_;
  std::array<Match, kMostCells> matches_{};  ///< Row by row.
  FixedVector<InspectedCodeword, kMostCells> codewords_;
  std::array<float, kMostCells> doubts_{};
  BlockCorrector corrector_;
  Payload payload_;
};

}  // namespace guardbar::pdf417
