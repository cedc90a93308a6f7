#pragma once

#include <fuzzer/FuzzedDataProvider.h>

#include <algorithm>
#include <cstdio>
#include <cstdlib>

#include "content/gtin.hpp"
#include "guardbar/barcode.hpp"

inline void expect(bool holds, const char* what) {
  if (holds) return;
  std::fprintf(stderr, "Expected %s.\n", what);
  std::abort();
}

inline guardbar::Options takeOptions(FuzzedDataProvider& input) {
  guardbar::Options options;
  // Inverted, so that an input that has run out enables every format.
  options.formats =
      guardbar::FormatSet::fromBits(input.ConsumeBool() ? ~input.ConsumeIntegral<std::uint32_t>() : ~0U);
  options.addOns = static_cast<guardbar::AddOns>(input.ConsumeIntegralInRange(0, 2));
  options.code39FullAscii = input.ConsumeBool();
  options.code39CheckCharacter = input.ConsumeBool();
  if (input.ConsumeBool()) options.itfLengths.set(input.ConsumeIntegralInRange(0, guardbar::kMaxItfLength));
  options.msiCheck = static_cast<guardbar::MsiCheck>(input.ConsumeIntegralInRange(0, 4));
  options.code11Check = static_cast<guardbar::Code11Check>(input.ConsumeIntegralInRange(0, 3));
  options.industrialCheckDigit = !input.ConsumeBool();
  options.telepenMode = static_cast<guardbar::TelepenMode>(input.ConsumeIntegralInRange(0, 2));
  options.composites = !input.ConsumeBool();
  return options;
}

inline bool isDigits(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](char letter) { return letter >= '0' && letter <= '9'; });
}

/// What holds of every code that is reported.
inline void expectWellFormed(const guardbar::Content& content) {
  const std::string_view gtin = content.gtin.view();
  expect(!content.text.empty(), "some text");
  expect(gtin.empty() || (gtin.size() == 14 && isDigits(gtin) && guardbar::hasGtinCheckDigit(gtin)),
         "a valid GTIN or none");
  expect(content.symbologyIdentifier.size() == 3 && content.symbologyIdentifier[0] == ']',
         "a symbology identifier");
  const int addOn = content.addOn.size();
  expect((addOn == 0 || addOn == 2 || addOn == 5) && isDigits(content.addOn.view()),
         "an add-on of 2 or 5 digits or none");
}
