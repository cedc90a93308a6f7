#pragma once

#include <string>
#include <vector>

namespace synthesis {

/// What to ask of zint. A size of 0, or a level of -1, leaves the choice to it.
struct Pdf417Request {
  std::string data;
  int columns = 0;
  int rows = 0;
  int level = -1;
  bool isCompact = false;
  int eci = 0;
  bool initialisesReader = false;
  int segment = 0;  ///< Of a Macro PDF417, from 1.
  int segments = 0;
  std::string fileId{};
};

/// One string a row, with '#' for ink and ' ' for paper.
using ModuleRows = std::vector<std::string>;

/// Throws when zint refuses.
ModuleRows encodePdf417(const Pdf417Request& request);

}  // namespace synthesis
