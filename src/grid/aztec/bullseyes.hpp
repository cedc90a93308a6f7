#pragma once

#include "grid/find/eyes.hpp"

namespace guardbar {

/// Finds the bullseyes of Aztec and MaxiCode whose rings are 1 to 4 pixels wide on a level of the pyramid.
///
/// Blur fades those rings sooner than anything else in a symbol, and they then lie on one side of any
/// threshold. So each pixel is set against its neighbours on a line, and only the rhythm counts: seven even
/// runs, from ring 3 to ring 3. Sixteen columns are followed at once, and a row then crosses what they find.
class BullseyeFinder {
 public:
  /// Adds those in the busy parts of a measured map, until the work is spent.
  void find(const InkMap& map, RowCursor& rows, const Pyramid& pyramid, int level, FormatSet formats,
            List<Eye>& eyes, Work& work);

 private:
  Buffer<std::uint8_t> rhythms_;
};

}  // namespace guardbar
