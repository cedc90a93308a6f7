#pragma once

#include <array>

#include "synthesis/scene.hpp"
#include "synthesis/trial.hpp"

namespace synthesis {

enum class MatrixCase : std::uint8_t {
  Valid,
  Damaged,     ///< Around and past what error correction can repair.
  Piece,       ///< Partly covered, or out of the frame.
  Replaced,    ///< By another symbol of its size: in part, or halfway through a clip.
  RandomGrid,  ///< Real finders and format information, and random codewords.
  Text,        ///< No symbol at all.
};

inline constexpr std::array kMatrixCaseNames{"valid",    "damaged",     "piece",
                                             "replaced", "random grid", "text clutter"};
constexpr float kMostMatrixBlur = 1;

/// One simulated 2D symbol and a way of seeing it. Everything about it follows from its seed.
struct MatrixTrial {
  std::uint64_t seed = 0;
  MatrixCase kind = MatrixCase::Valid;
  MatrixSymbol symbol;
  MatrixSymbol successor;          ///< What the second half of a clip shows.
  std::vector<std::string> texts;  ///< The right readings.
  std::string linearText;          ///< Of a composite symbol, whose `texts` are those of its 2D part.
  Stance stance;
  Camera camera;
  float blur = 0;  ///< In modules.
  float quietZone = 0;
  bool isAmongText = false;
  guardbar::Options options;

  [[nodiscard]] const char* caseName() const { return kMatrixCaseNames[static_cast<int>(kind)]; }
  [[nodiscard]] const char* formatName() const;
};

/// With `Every`, two symbols in three are MaxiCode, MicroPDF417, composite symbols or film edges.
MatrixTrial matrixTrialOf(std::uint64_t seed, Formats formats = Formats::Default);

}  // namespace synthesis
