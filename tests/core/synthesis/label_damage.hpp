// The kinds of label that something has happened to.
#pragma once

#include "synthesis/label.hpp"

namespace synthesis {

/// A scratch, a glare or a strap from one end to the other.
void scratched(Label& label, Random& random);
/// Glare, or a fold of blank paper, across the bars. It begins after a bar, where it can look like an end.
void streak(Label& label, Random& random);
/// Dead dots of a thermal printer leave a white line, and a dirty head or a pen a black one.
void lineAlongBars(Label& label, Random& random);
/// Dead dots take most of one wide bar, and blur hides what is left of it.
void fadedBar(Label& label, Random& random);
/// A new label, stuck askew over part of an old one of the same layout.
void relabelled(Label& label, Random& random);
/// One corner is torn off, or lies under a sticker, so that some scan lines end early in a blank.
void torn(Label& label, Random& random);
/// An old code of the same layout shows through the paper.
void showThrough(Label& label, Random& random);

}  // namespace synthesis
