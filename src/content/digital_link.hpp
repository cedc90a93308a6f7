#pragma once

#include <string_view>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

/// The 14 digits of the GTIN in a GS1 Digital Link address on any host, such as
/// https://example.com/shop/01/09506000134352/10/LOT7?17=271231. Empty for any other text, and when the check
/// digit is wrong.
FixedString<14> digitalLinkGtin(std::string_view address);

}  // namespace guardbar
