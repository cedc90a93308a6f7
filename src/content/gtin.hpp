#pragma once

#include <string_view>

#include "guardbar/fixed_vector.hpp"

namespace guardbar {

constexpr bool isAllDigits(std::string_view text) {
  for (const char letter : text) {
    if (letter < '0' || letter > '9') return false;
  }
  return true;
}

/// The GS1 modulo 10 digit that should follow `digits`: weights 3 and 1 in turn, from the right.
constexpr int gtinCheckDigit(std::string_view digits) {
  int sum = 0;
  int weight = digits.size() % 2 == 0 ? 1 : 3;
  for (const char digit : digits) {
    sum += weight * (digit - '0');
    weight = 4 - weight;
  }
  return (10 - sum % 10) % 10;
}

constexpr bool hasGtinCheckDigit(std::string_view digits) {
  return gtinCheckDigit({digits.data(), digits.size() - 1}) == digits.back() - '0';
}

/// At most 14 digits, padded with zeros to 14.
constexpr FixedString<14> paddedGtin(std::string_view digits) {
  FixedString<14> gtin;
  for (auto count = digits.size(); count < 14; ++count) gtin.push('0');
  gtin.append(digits);
  return gtin;
}

}  // namespace guardbar
