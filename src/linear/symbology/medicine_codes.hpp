#pragma once

#include "linear/symbology/symbology.hpp"

namespace guardbar {

/// Sets the result when the values between the asterisks of a Code 39 are a German PZN or an Italian Code 32
/// whose check holds, and `formats` has that format. Otherwise returns false, and leaves the result alone.
bool interpretMedicineCode(Values data, FormatSet formats, Interpretation& result);

}  // namespace guardbar
