#include "content/digital_link.hpp"

#include "content/gtin.hpp"

namespace guardbar {
namespace {

/// Takes `prefix`, which is in lower case, off the text if that starts with it in either case.
bool takePrefix(std::string_view& text, std::string_view prefix) {
  if (text.size() < prefix.size()) return false;
  for (std::size_t i = 0; i < prefix.size(); ++i) {
    const bool isCapital = text[i] >= 'A' && text[i] <= 'Z';
    if (text[i] + (isCapital ? 'a' - 'A' : 0) != prefix[i]) return false;
  }
  text.remove_prefix(prefix.size());
  return true;
}

/// Takes the last segment and its slash off the path. Empty when only the host is left.
std::string_view takeLastSegment(std::string_view& path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string_view::npos) return {};
  const std::string_view segment(path.data() + slash + 1, path.size() - slash - 1);
  path.remove_suffix(segment.size() + 1);
  return segment;
}

/// The identifiers that may follow a GTIN in the path: variant, batch, serial number and third-party serial.
bool isQualifier(std::string_view identifier) {
  return identifier == "22" || identifier == "10" || identifier == "21" || identifier == "235";
}

}  // namespace

FixedString<14> digitalLinkGtin(std::string_view address) {
  if (!takePrefix(address, "https://") && !takePrefix(address, "http://")) return {};
  std::size_t length = 0;
  while (length < address.size() && address[length] != '?' && address[length] != '#') ++length;
  std::string_view path(address.data(), length);
  if (path.ends_with('/')) path.remove_suffix(1);

  // Pairs are taken from the end, since the owner's own part of the path may hold anything.
  while (true) {
    const std::string_view value = takeLastSegment(path);
    const std::string_view identifier = takeLastSegment(path);
    if (isQualifier(identifier)) continue;
    // Earlier editions of the standard let a GTIN keep its printed length.
    const bool hasGtinLength = value.size() == 8 || (value.size() >= 12 && value.size() <= 14);
    const bool isGtin = identifier == "01" && hasGtinLength && isAllDigits(value) && hasGtinCheckDigit(value);
    return isGtin && !path.empty() ? paddedGtin(value) : FixedString<14>{};
  }
}

}  // namespace guardbar
