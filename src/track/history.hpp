#pragma once

#include <array>
#include <optional>
#include <span>

#include "family/board.hpp"
#include "track/view_motion.hpp"

namespace guardbar {

/// A clue that led to no code. It moves with the view like any track.
struct DeadEnd {
  Box box;
  int kind = 0;  ///< Its family and step.
  int failures = 0;
  int frames = 0;           ///< Since it was last tried.
  bool isFinished = false;  ///< All that followed from it was tried too.
};

/// What the earlier frames of a stream have found out about each place, so that a keyboard is paid for once
/// and no part of a crowd starves.
class History {
 public:
  /// Begins a frame. Returns false when out of memory.
  [[nodiscard]] bool follow(GrayView frame, const ViewMotion& view);

  /// Where things have changed, so that no clue rests.
  [[nodiscard]] TileMask& changed() { return changed_; }
  /// Where a track is due for another look, so that every clue is tried.
  [[nodiscard]] TileMask& favoured() { return favoured_; }
  /// Where the last search had work left.
  [[nodiscard]] TileMask& postponed() { return postponed_; }

  /// Begins a search of this frame. One that is not thorough leaves out long shots. Returns false when out of
  /// memory.
  [[nodiscard]] bool beginSearch(GrayView frame, bool isThorough);

  [[nodiscard]] bool carry(int family, const Carried& carried) { return carried_[family].push(carried); }
  [[nodiscard]] std::span<const Carried> carried(int family) const { return carried_[family].view(); }

  /// The score that a clue loses for its earlier failures, less what it has regained by waiting. Nothing
  /// while it is not worth another try at all.
  [[nodiscard]] std::optional<float> handicapOf(const DeadEnd& clue, float score) const;

  /// Notes a clue that has not led to a code. Returns false when out of memory.
  [[nodiscard]] bool noteFailure(const DeadEnd& clue, bool wasTried);
  /// Notes a candidate that had no turn, in a search that did or did not read a new code.
  void postpone(const Proposal& candidate, bool hasRead);

  /// Whether the last search's sweeps left too little for what they found.
  bool wasOverwhelmed = false;
  /// For each family: whether this frame is to try a code of its own that has only just been sighted.
  std::array<bool, kMostFamilies> hasFreshCode{};

 private:
  [[nodiscard]] DeadEnd* find(const DeadEnd& clue) const;

  List<DeadEnd> deadEnds_;
  PlaceIndex index_;
  TileMask changed_;
  TileMask favoured_;
  TileMask postponed_;
  std::array<List<Carried>, kMostFamilies> carried_;
  bool isViewStill_ = false;
  bool isThorough_ = false;
};

}  // namespace guardbar
