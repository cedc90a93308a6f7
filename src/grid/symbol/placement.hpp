#pragma once

#include <array>

#include "grid/symbol/module_grid.hpp"
#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// Those of a QR Code of version 40.
constexpr int kMaxCodewords = 3'706;

/// A module's column and row.
struct Place {
  std::uint8_t x = 0;
  std::uint8_t y = 0;

  constexpr bool operator==(const Place&) const = default;
};

constexpr Place placeAt(int x, int y) { return {static_cast<std::uint8_t>(x), static_cast<std::uint8_t>(y)}; }

/// After quarter turns clockwise about the centre of a square.
constexpr Place turned(Place place, int quarterTurns, int side) {
  for (; quarterTurns > 0; --quarterTurns) place = placeAt(side - 1 - place.y, place.x);
  return place;
}

/// The place of a bit that is always 0 and is not printed.
constexpr Place kUnprinted{255, 255};

/// The module of each bit of a symbol's codewords, in their interleaved order and from the highest bit.
struct Placement {
  Shape shape;          ///< The one that `places` was last worked out for.
  int orientation = 0;  ///< Likewise, in a format whose grids may be turned.
  FixedVector<Place, 8 * kMaxCodewords> places;
  std::array<Known, kMaxModules> scratch{};  ///< For marking the modules that are taken.
};

/// A repeating tile of the modules that are printed inverted.
struct Mask {
  static constexpr int kWidth = 6;
  static constexpr int kHeight = 12;

  std::array<std::uint8_t, kHeight> rows{};  ///< Bit x of each stands for column x.

  [[nodiscard]] bool inverts(Place place) const {
    return (rows[place.y % kHeight] >> place.x % kWidth & 1) != 0;
  }
};

/// Draws on known modules. Whatever lies outside the shape is dropped.
class Stencil {
 public:
  Stencil(const Shape& shape, KnownModules known) : shape_(shape), known_(known) {}

  /// Sets every module to `Known::No`.
  void clear() const;
  void set(int x, int y, bool isInk) const;
  /// Concentric squares up to `radius` modules from the centre. Bit r of `inkRings` inks the one at r.
  void rings(int x, int y, int radius, int inkRings) const;
  /// Whole lines of ink and paper in turn, with ink where the other coordinate has this parity.
  void timingRow(int y, int inkParity = 0) const;
  void timingColumn(int x, int inkParity = 0) const;

 private:
  Shape shape_;
  KnownModules known_;
};

}  // namespace guardbar
