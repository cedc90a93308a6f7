#pragma once

#include <algorithm>
#include <catch2/catch.hpp>
#include <cstdlib>
#include <string>
#include <vector>

#include "guardbar/guardbar.hpp"
#include "synthesis/image.hpp"
#include "synthesis/samples.hpp"

/// Every field of each code as a line of text, sorted, so that one comparison covers them and prints well.
using Lines = std::vector<std::string>;

inline std::string lineOf(guardbar::Format format, std::string_view identifier, std::string_view text,
                          std::string_view addOn, std::string_view gtin) {
  std::string line = "format " + std::to_string(static_cast<int>(format));
  return line.append(" ")
      .append(identifier)
      .append(" ")
      .append(text)
      .append(" +")
      .append(addOn)
      .append(" gtin ")
      .append(gtin);
}

inline Lines linesOf(const std::vector<synthesis::Symbol>& symbols) {
  Lines lines;
  for (const auto& s : symbols) lines.push_back(lineOf(s.format, s.identifier, s.text, s.addOn, s.gtin));
  std::sort(lines.begin(), lines.end());
  return lines;
}

inline Lines linesOf(const synthesis::Symbol& symbol) { return linesOf(std::vector{symbol}); }

inline Lines linesOf(guardbar::Result result) {
  REQUIRE(result.status == guardbar::Status::Ok);
  Lines lines;
  for (const guardbar::Barcode& b : result.barcodes) {
    lines.push_back(
        lineOf(b.format, b.symbologyIdentifier.view(), b.text.view(), b.addOn.view(), b.gtin.view()));
  }
  std::sort(lines.begin(), lines.end());
  return lines;
}

inline Lines read(const synthesis::Image& image, const guardbar::Options& options = {}) {
  return linesOf(guardbar::Decoder(options).decode(image.view()));
}

/// With GUARDBAR_FAILURES set to a folder, an image that reads otherwise is saved there.
inline void checkReads(const synthesis::Image& image, const Lines& expected,
                       const guardbar::Options& options = {}) {
  static int failures = 0;
  const Lines found = read(image, options);
  const char* folder = std::getenv("GUARDBAR_FAILURES");
  if (found != expected && folder != nullptr) {
    const std::string path = std::string(folder) + "/" + std::to_string(++failures) + ".pgm";
    image.save(path);
    UNSCOPED_INFO(path);
  }
  CHECK(found == expected);
}
