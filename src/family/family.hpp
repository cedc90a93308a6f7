#pragma once

#include <span>

#include "family/board.hpp"

namespace guardbar {

/// The most work that one kind of step gets on a picture, so that a texture which misleads it cannot starve
/// the other kinds. It grows with each code of the family, so that a page of them reads whole.
struct Allowance {
  float atFirst;
  float perMegapixel;
  float perCode;

  [[nodiscard]] float on(GrayView picture, int codes) const {
    const float megapixels = static_cast<float>(picture.width) * static_cast<float>(picture.height) / 1e6F;
    return atFirst + perMegapixel * megapixels + perCode * static_cast<float>(codes);
  }
};

/// A family of codes that are found and read in one way: bars, grids, or stacked rows. It proposes
/// candidates and advances them, and decides nothing about their order, their cost or their history. What it
/// keeps is the workspace of one picture, and the evidence that its sightings ask to be carried on.
class Family {
 public:
  static constexpr int kMostSteps = 16;

  virtual ~Family() = default;

  /// One for each kind of step, in the order of `Proposal::step`.
  [[nodiscard]] virtual std::span<const Allowance> allowances() const = 0;

  /// Begins on a picture, and proposes its first candidates. Of the items that it sighted in the last frame,
  /// it keeps those in `carried`, and forgets the rest.
  virtual void propose(Board& board, std::span<const Carried> carried, Work& work) = 0;

  /// Takes one bounded step. The candidate has read if that reports a code, is not yet done if it proposes
  /// another, and is dead if it does neither.
  virtual void advance(const Proposal& candidate, Board& board, Work& work) = 0;

  /// Ends the picture. In video it sights what it has not read; for an inspection it fills its part.
  virtual void conclude(Board& board) = 0;
};

}  // namespace guardbar
