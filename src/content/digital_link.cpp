#include "content/digital_link.hpp"

#include <algorithm>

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

/// Takes what stands before the first of the `ends` off the text.
std::string_view takeUntil(std::string_view& text, std::string_view ends) {
  const std::string_view start(text.data(), std::min(text.find_first_of(ends), text.size()));
  text.remove_prefix(start.size());
  return start;
}

/// Takes the last segment and its slash off the path. Empty when only the host is left.
std::string_view takeLastSegment(std::string_view& path) {
  const std::size_t slash = path.rfind('/');
  if (slash == std::string_view::npos) return {};
  const std::string_view segment(path.data() + slash + 1, path.size() - slash - 1);
  path.remove_suffix(segment.size() + 1);
  return segment;
}

/// The identifiers that may start the GS1 part of a path.
bool isKey(std::string_view identifier) {
  for (const std::string_view key : {"00", "01", "253", "255", "401", "402", "414", "415", "417", "8003",
                                     "8004", "8006", "8010", "8013", "8017", "8018"}) {
    if (identifier == key) return true;
  }
  return false;
}

/// Earlier editions of the standard let a GTIN keep its printed length.
FixedString<14> gtinOf(std::string_view value) {
  const bool hasGtinLength = value.size() == 8 || (value.size() >= 12 && value.size() <= 14);
  return hasGtinLength && isAllDigits(value) && hasGtinCheckDigit(value) ? paddedGtin(value)
                                                                         : FixedString<14>{};
}

/// `query` begins with its question mark.
FixedString<14> gtinInQuery(std::string_view query) {
  while (!query.empty()) {
    query.remove_prefix(1);
    std::string_view parameter = takeUntil(query, "&;");
    if (takePrefix(parameter, "01=")) return gtinOf(parameter);
  }
  return {};
}

}  // namespace

FixedString<14> digitalLinkGtin(std::string_view address) {
  if (!takePrefix(address, "https://") && !takePrefix(address, "http://")) return {};
  std::string_view path = takeUntil(address, "?#");
  if (path.ends_with('/')) path.remove_suffix(1);

  // Pairs are taken from the end, since the owner's own part of the path may hold anything.
  while (true) {
    const std::string_view value = takeLastSegment(path);
    const std::string_view identifier = takeLastSegment(path);
    if (path.empty() || identifier.size() < 2 || identifier.size() > 4 || !isAllDigits(identifier)) return {};
    if (isKey(identifier)) return identifier == "01" ? gtinOf(value) : gtinInQuery(takeUntil(address, "#"));
  }
}

}  // namespace guardbar
