// The numbers of the beam search, for its own files alone.
#pragma once

#include "base/simd.hpp"
#include "linear/read/fit/templates.hpp"

namespace guardbar::beam {

/// How a hypothesis is expected to change from one character to the next.
struct Motion {
  /// The share of each change of the module that is expected to go on, as it does round a can.
  static constexpr float kTrendGain = 0.2F;
  /// Modules by which the gap between characters may differ from one.
  static constexpr float kGapDrift = 0.2F;
  /// In a deep search, the variance that each module adds to the stretch, as near the side of a can.
  static constexpr float kStretchOfCan = 1.6e-4F;
  /// A character of at least this many cells is matched again when its end moves by this many modules.
  static constexpr int kLongCharacter = 18;
  static constexpr float kLinearReach = 0.25F;
  /// The factor by which that may lower its error.
  static constexpr float kMostGainOfRematch = 4;
  /// Corrections beyond these are outside the filter's linear reach.
  static constexpr float kMostStretch = 0.3F;
  static constexpr float kMostGain = 0.7F;
  /// The beam starts from module widths this far apart, since one correction reaches only half as far.
  static constexpr float kSeedSpacing = 1.11F;
};

/// How a symbol ends.
struct Ending {
  /// Of fixed length: how far the mean module of its rest may be from the present one, as a share, and how
  /// far the extent's end from its own, in cells.
  static constexpr float kRestStretch = 0.15F;
  static constexpr float kEndDeviation = 3;
  /// Of any length: the cells after its stop that must be blank, and the mean ink that is not.
  static constexpr float kFirstBlankCell = 3;
  static constexpr float kLastBlankCell = 8;
  static constexpr float kInkInBlank = 0.3F;
  /// Samples by which a character may end outside the profile.
  static constexpr float kOverhang = 2;
};

/// Which hypotheses are kept. Keeping more finds more, and takes longer.
struct Pruning {
  /// Those that rank this much worse than the best are dropped.
  static constexpr float kDepth = 14;
  static constexpr float kDeepDepth = 30;
  /// Those that end in the same character within this many modules are one.
  static constexpr float kSamePlace = 0.3F;
  /// The cost that one may run up beyond its allowance for each cell.
  static constexpr float kCredit = 12;
  /// A short start pattern says little about the module, so the first step keeps at least this many.
  static constexpr int kFirstWidth = 12;
};

/// Of matching one window with a group's characters.
inline float workOf(const TemplateGroup& group) {
  constexpr float kPerMatch = 0.35F;
  constexpr float kPerCell = 0.0011F;
  return kPerMatch + kPerCell * static_cast<float>(group.window * simd::roundUp(group.count));
}

}  // namespace guardbar::beam
