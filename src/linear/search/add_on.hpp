#pragma once

#include "linear/search/look.hpp"

namespace guardbar {

/// The digits of the add-on after the retail symbol that `look` read, or none. `corners` is its outline.
FixedString<5> readAddOn(Tools& tools, const Look& look, const Quad& corners, Work& work);

}  // namespace guardbar
