#pragma once

#include <optional>
#include <string>
#include <vector>

#include "grid/symbol/module_grid.hpp"

namespace synthesis {

struct Segment {
  std::string bytes;
  int eci = 0;  ///< 0 declares none.
};

/// What to ask zint for. A number left at 0 is zint's choice.
struct MatrixRequest {
  guardbar::Format format = guardbar::Format::QrCode;
  std::vector<Segment> segments;
  int size = 0;             ///< zint's number for it: a QR Code's version, or an index from 1.
  int level = 0;            ///< Of error correction, from 1.
  int mask = 0;             ///< Of QR Code and Micro QR, from 1.
  bool isGs1 = false;       ///< The data are elements with their identifiers in square brackets.
  bool packsKanji = false;  ///< Pairs of bytes that are Shift JIS go in a QR Code's Kanji mode.
  bool programsReader = false;
  bool isRune = false;  ///< Of Aztec.
  int part = 0;         ///< Of a structured append, from 1.
  int parts = 0;
  std::string partsId{};
  int rows = 0;  ///< Of PDF417, whose `size` is its columns.
  bool isCompactPdf417 = false;
  std::string primary{};  ///< Of MaxiCode, whose `level` is its mode: the postcode, country and service.
};

/// Asks for PDF417's level 0.
constexpr int kLevelZero = -1;

/// The modules of a 2D symbol, row by row: 1 for ink and 0 for paper.
struct MatrixSymbol {
  guardbar::Shape shape;
  std::vector<float> ink;

  [[nodiscard]] guardbar::ModuleGrid grid() const { return {shape, ink}; }
  float& at(int x, int y) { return ink[y * shape.width + x]; }
};

/// Encodes with zint, which shares nothing with the decoder. Nothing when zint refuses, as when the data do
/// not fit. A row of PDF417 is one module high, and MaxiCode has no bullseye.
std::optional<MatrixSymbol> tryEncodeMatrix(const MatrixRequest& request);

/// Throws when zint refuses.
MatrixSymbol encodeMatrix(const MatrixRequest& request);

/// Cuts the request's last segment down until it fits, to within `slack` bytes of the most that does.
MatrixSymbol encodeLongestPrefix(MatrixRequest& request, int slack = 0);

}  // namespace synthesis
