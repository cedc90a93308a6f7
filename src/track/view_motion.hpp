#pragma once

#include <array>

#include "base/buffer.hpp"
#include "image/move.hpp"
#include "survey/tile_mask.hpp"
#include "track/patch.hpp"

namespace guardbar {

/// Compares each frame with the one before: how the whole view has moved, and where it has changed beyond
/// that. Both are measured on coarse levels, and cost next to nothing.
class ViewMotion {
 public:
  /// Returns false when out of memory.
  [[nodiscard]] bool update(const Pyramid& pyramid);

  /// From the last frame to this. It is none while the view is still.
  /// Where the frame changed its size, it is that change.
  [[nodiscard]] const Move& move() const { return move_; }
  /// False when the frames have too little in common, or too little to see. `move` is then none.
  [[nodiscard]] bool isKnown() const { return isKnown_; }
  /// Whether no part of the view went further than noise would suggest.
  [[nodiscard]] bool isStill() const { return isStill_; }
  /// What has come into view, or moved by itself.
  [[nodiscard]] const TileMask& changed() const { return changed_; }

 private:
  static constexpr int kColumns = 4;
  static constexpr int kRows = 3;

  void measureMove(const Pyramid& pyramid);
  /// Returns the share of the cells at edges that have stirred at all.
  float findChanges(const Pyramid& pyramid);
  [[nodiscard]] bool remember(const Pyramid& pyramid);
  [[nodiscard]] Box partAt(int index) const;

  Box frame_{};  ///< Of the last frame, which the members down to `thumbnail_` are of too.
  Patch whole_;
  std::array<Patch, kColumns * kRows> parts_;
  Tiling cells_;
  Buffer<float> thumbnail_;

  Move move_;
  bool isKnown_ = false;
  bool isStill_ = false;
  TileMask changed_;
};

}  // namespace guardbar
