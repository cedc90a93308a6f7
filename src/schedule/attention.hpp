#pragma once

#include "family/family.hpp"
#include "track/history.hpp"

namespace guardbar {

/// Decides which part of each frame is searched, if any.
///
/// What has changed is searched at once. All else has been seen before, and differs only by noise, by focus
/// and by a little motion. It is searched from savings, which a new view fills and a still one barely feeds.
class Attention {
 public:
  /// Marks what is wanted of the board's frame, within a region. Returns whether that is anything.
  bool choose(Board& board, const ViewMotion& view, History& history, const Box& region, float elapsedMs);
  /// After the search of what was chosen.
  void settle(float spent, bool hasRead, History& history);

  /// Whether the next frame that can afford it is searched all over.
  [[nodiscard]] bool isWholeLookDue(const ViewMotion& view) const;
  [[nodiscard]] bool hasSavings() const { return savings_ > 0; }
  /// Whether the chosen frame is worth its long shots too.
  [[nodiscard]] bool isThorough() const { return msSinceWholeLook_ == 0 && wholeLooks_ == 0; }

 private:
  /// Returns whether the change is more than usual.
  bool earn(const ViewMotion& view, const TileMask& changed);
  void narrowToBand(Survey& survey);

  float savings_ = 0;      ///< In units of `Work`.
  float usualChange_ = 0;  ///< The share of the frame that has been changing lately.
  float msSinceWholeLook_ = 1e6F;
  /// As shares of the frame's height: how much one search takes, and where the next begins.
  float band_ = 1;
  float nextBand_ = 0;
  int wholeLooks_ = 0;       ///< Since the last thorough one.
  bool tookChange_ = false;  ///< In the last frame.
  TileMask gathered_;        ///< The change that is not searched yet.
  TileMask setAside_;        ///< What is to be searched, but not in this frame.
};

}  // namespace guardbar
