#pragma once

#include <optional>

#include "grid/find/eyes.hpp"

namespace guardbar::maxi {

/// Takes an eye whose axes are about as long as one ring is wide, and fits it to the round rings there. Its
/// axes are then one module long, and not yet turned the symbol's way. Returns false when the rings are no
/// MaxiCode's.
bool fitRings(const Pyramid& pyramid, Eye& eye, Work& work);

/// Whether a point lies in the rings of one of the eyes.
bool isInRings(Point point, std::span<const Eye> eyes);

/// Blur can fade the rings too much to be found by themselves. This looks for them in the middle of a patch
/// of ink, unless they are among the known eyes.
std::optional<Eye> ringsIn(const Quad& blob, std::span<const Eye> known, const Pyramid& pyramid, Work& work);

/// Some encoders draw narrower rings round a wider centre. The outer light ring is then taken for the outer
/// dark one of a smaller symbol, light on dark. This undoes that.
Eye withOneMoreRing(Eye eye);

/// The ways in which the orientation cells may lie round a fitted eye, the likeliest first. In each, `right`
/// and `down` are one module along the symbol's own axes.
FixedVector<Eye, 6> orientationsOf(const Pyramid& pyramid, const Eye& eye, Work& work);

/// An encoder may put the bullseye off centre, and round the pitch of the cells to its dots. This turns an
/// oriented eye by some radians, and then moves its centre and each axis for as long as the orientation cells
/// gain by it.
Eye adjusted(const Pyramid& pyramid, Eye eye, float turn, Work& work);

}  // namespace guardbar::maxi
