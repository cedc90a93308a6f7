#pragma once

#include <optional>

#include "grid/find/blobs.hpp"
#include "image/pyramid.hpp"

namespace guardbar {

/// A blob that is busy inside and blank around, with its sides on the ink's border.
struct Outline {
  Quad corners;  ///< Clockwise.
  bool inverted = false;
  /// How often the light turns between dark and light, from corner 0 to 1 and from 0 to 3. A sharp symbol has
  /// half as many turns as modules, a blurred one fewer, and a letter two or three.
  Point turns;
  float paper = 0;   ///< The darkness around it, as a `Probe` gives it.
  float inside = 0;  ///< The mean darkness inside.
  /// The deviation of the darkness inside, over its mean: 1 for a sharp symbol, and 0.3 under a blur of a
  /// module.
  float grain = 0;
  /// How unlike a blurred symbol it is: the sum of squares of how far it is out of the ordinary, in several
  /// ways.
  float oddity = 0;
  float oddityOfBorder = 0;  ///< The part of that which does not come from the texture inside.

  /// What the grain leads one to expect.
  [[nodiscard]] float modulesPerTurn() const;
  /// A module's longer side over its shorter, if so many lie across and down.
  [[nodiscard]] float aspectOf(int across, int down) const;
  /// Whether that many modules agree with its size and its turns.
  [[nodiscard]] bool suits(int across, int down, float leastPixelsPerModule, float mostAspect) const;
};

/// Nothing when the blob is unlike a symbol.
std::optional<Outline> outlineOf(const Pyramid& pyramid, const Blob& blob, Work& work);

}  // namespace guardbar
