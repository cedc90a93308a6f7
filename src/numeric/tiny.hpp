#pragma once

namespace guardbar {

/// Added to a divisor that may be 0, where the quotient then does not matter.
constexpr float kTiny = 1e-6F;
/// The same for a length in samples, which is added to positions of up to some thousands.
constexpr float kTinyLength = 1e-3F;
/// Larger than any error or level; a search for the least starts from it.
constexpr float kHuge = 1e9F;
/// Light that varies less than this, on its scale from 0 to 1, is flat.
constexpr float kLeastContrast = 1e-4F;

}  // namespace guardbar
