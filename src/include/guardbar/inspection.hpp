#pragma once

#include <cstdint>
#include <vector>

#include "guardbar/guardbar.hpp"

namespace guardbar {

enum class Method : std::uint8_t { None, Edges, ModelFit };

struct GrayImage {
  int width = 0;
  int height = 0;
  std::vector<std::uint8_t> pixels;
};

/// One guard or character of the symbol, in reading order.
struct InspectedCharacter {
  int firstBar = 0;  ///< Index into `InspectedRegion::widths` of its first bar or space.
  int barCount = 0;  ///< Its bars and spaces.
  int value = 0;     ///< The digit, or the character's value in its format's table.
  char set = 0;      ///< 'L', 'G' or 'R' for a retail digit, '|' for a guard, start or stop, else 0.
  float margin = 0;  ///< How far ahead of the next best character it was; near 0 means a toss-up.
};

/// The attempt on one region that read it, or else the one that came nearest.
struct InspectedRegion {
  Quad corners;
  GrayImage crop;  ///< Straightened, with its contrast stretched. Spans the same run as `profile`.
  std::vector<float> profile;  ///< Across the bars in reading order; paper is near 1 and ink near 0.
  std::vector<float> model;    ///< The fitted model at each sample of `profile`; empty unless fitted.
  std::vector<float> widths;   ///< The ideal bars and spaces in modules, from the first bar to the last.
  std::vector<float> edges;    ///< Where each of `widths` begins, and the last ends, in samples of `profile`.
  std::vector<InspectedCharacter> characters;
  Method method = Method::None;  ///< With `None`, only the corners, the crop and the profile are set.
  Content content;               ///< What the characters say. Not to be trusted unless `failure` is `None`.
  Failure failure = Failure::GuardPattern;
  int expectedCheck = -1;  ///< The check value that the other characters call for, or -1.
  int foundCheck = -1;
  float pixelsPerModule = 0;
  float blur = 0;      ///< Standard deviation of the point spread, in modules.
  float residual = 0;  ///< The share of the profile's variance that the model leaves unexplained.
};

enum class CodewordState : std::uint8_t {
  Sound,      ///< Read as it was printed.
  Corrected,  ///< Read wrongly, and repaired.
  Erased,     ///< Too doubtful to read, and worked out from the others.
  Lost,       ///< In a block that could not be repaired.
};

struct InspectedCodeword {
  int value = 0;  ///< After any repair.
  CodewordState state = CodewordState::Lost;
};

/// The attempt on one 2D symbol that read it, or else the one that came nearest.
struct InspectedGrid {
  Quad corners;
  GrayImage crop;  ///< Straightened, from corner to corner, with its contrast stretched.
  /// One pixel a module (a row of PDF417 is one pixel high), as measured: 0 is surely ink, 255 surely paper.
  GrayImage modules;
  GrayImage repairs;  ///< Of the same size: 255 where error correction overruled the module, else 0.
  std::vector<InspectedCodeword> codewords;  ///< Block by block, data and error correction.
  Method method = Method::None;              ///< `Edges` stands for sampling the modules with no fit.
  Format format = Format::QrCode;
  Failure failure = Failure::GuardPattern;
  int barcode = -1;  ///< Its index in the result, when it was read.
  float pixelsPerModule = 0;
  float blur = 0;      ///< Standard deviation of the point spread, in modules; 0 unless fitted.
  float residual = 0;  ///< The share of the picture's variance that the model leaves unexplained.
};

struct Inspection {
  GrayImage gradientMap;  ///< How much each cell of the frame looks like bars.
  int cellSize = 0;       ///< Pixels along a cell's side.
  std::vector<InspectedRegion> regions;
  std::vector<InspectedGrid> grids;
};

}  // namespace guardbar
