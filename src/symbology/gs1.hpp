#pragma once

#include "symbology/content.hpp"

namespace guardbar {

/// Stands in the text for an FNC1 that ends an element of variable length.
constexpr char kGs1Separator = 29;

/// Fills `content.gtin` from identifier 01 of the GS1 string in `content.text`, if its check digit is right.
void findGs1Gtin(Content& content);

}  // namespace guardbar
