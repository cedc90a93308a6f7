#include "symbology/gs1.hpp"

#include <algorithm>

#include "symbology/gtin.hpp"

namespace guardbar {
namespace {

bool isDigits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// The length, identifier included, of the elements that need no separator; 0 for the others.
int predefinedLength(int prefix) {
  if (prefix == 0) return 20;
  if (prefix <= 3 || prefix == 41) return 16;
  if (prefix == 4) return 18;
  if (prefix >= 11 && prefix <= 19) return 8;
  if (prefix == 20) return 4;
  return prefix >= 31 && prefix <= 36 ? 10 : 0;
}

}  // namespace

void findGs1Gtin(Content& content) {
  const auto& text = content.text;
  for (int at = 0; at + 16 <= text.size();) {
    if (!isDigits({&text[at], 2})) return;
    const int prefix = (text[at] - '0') * 10 + text[at + 1] - '0';
    if (prefix == 1) {
      const std::string_view gtin(&text[at + 2], 14);
      if (isDigits(gtin) && hasGtinCheckDigit(gtin)) content.gtin.append(gtin);
      return;
    }
    const int length = predefinedLength(prefix);
    at += length;
    while (length == 0 && at < text.size() && text[at] != kGs1Separator) ++at;
    while (at < text.size() && text[at] == kGs1Separator) ++at;
  }
}

}  // namespace guardbar
