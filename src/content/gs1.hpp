#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar {

/// Stands in the text for an FNC1 that ends an element of variable length.
constexpr char kGs1Separator = 29;

/// Whether each element starts with an assigned pair of digits, and those of predefined length are all
/// digits.
bool isWellFormedGs1(std::string_view text);

/// The GTIN in identifier 01 of a GS1 string. Empty when there is none, or its check digit is wrong.
FixedString<14> gs1Gtin(std::string_view text);

inline void findGs1Gtin(Content& content) { content.gtin = gs1Gtin(content.text.view()); }

}  // namespace guardbar
