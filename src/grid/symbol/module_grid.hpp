#pragma once

#include <cstdint>
#include <span>

#include "guardbar/format.hpp"

namespace guardbar {

/// The side of a QR Code of version 40, which no other format exceeds.
constexpr int kMaxGridSide = 177;
constexpr int kMaxModules = kMaxGridSide * kMaxGridSide;

/// A format and one of its sizes, in modules, with finders and without the quiet zone.
struct Shape {
  Format format = Format::QrCode;
  int width = 0;
  int height = 0;
  bool isCompact = false;  ///< Of Aztec, whose compact and full symbols share some sizes.

  [[nodiscard]] constexpr int modules() const { return width * height; }
  constexpr bool operator==(const Shape&) const = default;
};

/// The modules of a symbol as they were measured: upright, unmirrored, and row by row from the top left. This
/// is all that passes from finding a symbol to decoding it.
struct ModuleGrid {
  Shape shape;
  std::span<const float> ink;  ///< From 0, surely paper, to 1, surely ink. 0.5 says nothing.

  [[nodiscard]] float at(int x, int y) const { return ink[y * shape.width + x]; }
};

/// What is certain about a module, from the format's fixed patterns or from a block that was decoded.
enum class Known : std::uint8_t { Paper, Ink, No };

/// One for each module, in the order of `ModuleGrid::ink`.
using KnownModules = std::span<Known>;

}  // namespace guardbar
