#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar {

/// Stands in the text for an FNC1 that ends an element of variable length.
constexpr char kGs1Separator = 29;

/// Whether each element starts with an assigned pair of digits, and those of predefined length are all
/// digits.
bool isWellFormedGs1(std::string_view text);

/// The GTIN in identifier 01 of a Digital Link address, or of a text that its symbol marks as GS1 data. Empty
/// when there is none, or its check digit is wrong. It must be the one that `parseGs1` finds.
FixedString<14> gtinIn(std::string_view text, bool isGs1);

}  // namespace guardbar
