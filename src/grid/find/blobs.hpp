#pragma once

#include "base/work.hpp"
#include "grid/find/corners.hpp"

namespace guardbar {

/// A patch of ink whose hull is nearly a quad.
struct Blob {
  Quad corners;                 ///< Clockwise, in the pixels of the full image.
  float pixelWidth = 1;         ///< Of the level that it was found on.
  float slack = 1;              ///< In pixels: a side may be off by a few times this.
  float noise = 0;              ///< The range of gray levels that noise has on that level.
  bool hasSolidCorner = false;  ///< Two sides that meet are ink from end to end.
  bool inverted = false;        ///< Light on dark.
  /// Only the two solid sides were seen, which meet in corner 0. It is a clue to a sharp Data Matrix, and has
  /// no outline.
  bool isCorner = false;
};

/// Follows the borders in an ink map.
class BlobFinder {
 public:
  /// Appends to `blobs`, until the work is spent. Marks the map's pixels.
  void find(InkMap& map, RowCursor& rows, Threshold threshold, float pixelWidth, List<Blob>& blobs,
            Work& work);

 private:
  /// Where a border meets a line between two rows first and last.
  struct Span {
    int left;
    int right;
  };
  struct Border {
    int left;  ///< The lines between pixels that it reaches.
    int right;
    int top;
    int bottom;
    int length;   ///< In steps.
    bool isDark;  ///< Inside it.
  };

  Border follow(const InkMap& map, int x, int y);
  bool findHull(const Border& border);
  void addQuads(const InkMap& map, Blob blob, List<Blob>& blobs, Work& work);

  // Of the last border.
  Buffer<Step> steps_;
  Buffer<Span> rows_;
  List<SolidCorner> corners_;
  List<Point> hull_;
  List<Point> polygon_;
};

}  // namespace guardbar
