#include "content/gs1.hpp"

#include <algorithm>

#include "content/digital_link.hpp"
#include "content/gtin.hpp"

namespace guardbar {
namespace {

/// The length, identifier included, of the elements that need no separator; 0 for the others.
int predefinedLength(int prefix) {
  if (prefix == 0) return 20;
  if (prefix <= 3 || prefix == 41) return 16;
  if (prefix == 4) return 18;
  if (prefix >= 11 && prefix <= 19) return 8;
  if (prefix == 20) return 4;
  return prefix >= 31 && prefix <= 36 ? 10 : 0;
}

/// Whether GS1 has assigned any identifier that starts with these two digits.
bool isAssigned(int prefix) {
  return prefix <= 4 || (prefix >= 10 && prefix <= 25) || (prefix >= 30 && prefix <= 43) ||
         (prefix >= 70 && prefix <= 72) || (prefix >= 80 && prefix <= 82) || prefix >= 90;
}

/// Takes the first element, and the separators after it, off `text`. Empty when the element is malformed.
std::string_view takeElement(std::string_view& text) {
  if (text.size() < 3 || !isAllDigits({text.data(), 2})) return {};
  const int prefix = (text[0] - '0') * 10 + text[1] - '0';
  const std::size_t fixed = predefinedLength(prefix);
  if (!isAssigned(prefix) || fixed > text.size() || !isAllDigits({text.data(), fixed})) return {};
  const std::string_view element(text.data(),
                                 fixed > 0 ? fixed : std::min(text.find(kGs1Separator), text.size()));
  text.remove_prefix(element.size());
  while (text.starts_with(kGs1Separator)) text.remove_prefix(1);
  return element;
}

/// Some labels hold the brackets that belong only under the bars.
FixedString<14> bracketedGtin(std::string_view text) {
  constexpr std::string_view kIdentifier = "(01)";
  while (!text.empty() && !text.starts_with(kIdentifier)) text.remove_prefix(1);
  if (text.empty()) return {};
  text.remove_prefix(kIdentifier.size());
  const std::string_view value(text.data(), std::min(text.find('('), text.size()));
  return value.size() == 14 && isAllDigits(value) && hasGtinCheckDigit(value) ? paddedGtin(value)
                                                                              : FixedString<14>{};
}

FixedString<14> gs1Gtin(std::string_view text) {
  if (text.starts_with('(')) return bracketedGtin(text);
  while (text.starts_with(kGs1Separator)) text.remove_prefix(1);
  for (std::string_view element = takeElement(text); !element.empty(); element = takeElement(text)) {
    if (!element.starts_with("01")) continue;
    element.remove_prefix(2);
    if (hasGtinCheckDigit(element)) return paddedGtin(element);
    break;
  }
  return {};
}

}  // namespace

bool isWellFormedGs1(std::string_view text) {
  while (!text.empty()) {
    if (takeElement(text).size() < 3) return false;
  }
  return true;
}

FixedString<14> gtinIn(std::string_view text, bool isGs1) {
  const FixedString<14> inAddress = digitalLinkGtin(text);
  return inAddress.empty() && isGs1 ? gs1Gtin(text) : inAddress;
}

}  // namespace guardbar
