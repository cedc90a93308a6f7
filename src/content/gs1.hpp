#pragma once

#include "guardbar/barcode.hpp"

namespace guardbar {

/// Stands in the text for an FNC1 that ends an element of variable length.
constexpr char kGs1Separator = 29;

/// Whether each element starts with an assigned pair of digits, and those of predefined length are all
/// digits.
bool isWellFormedGs1(std::string_view text);

/// Fills `content.gtin` from identifier 01 of the GS1 string in `content.text`, if its check digit is right.
void findGs1Gtin(Content& content);

}  // namespace guardbar
