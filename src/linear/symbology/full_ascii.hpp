#pragma once

#include <string_view>

namespace guardbar {

/// The characters of Code 39 and Code 93, by value.
constexpr std::string_view kBasicLetters = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ-. $/+%";

/// The ASCII code that a shift ('$', '%', '/' or '+') and the letter after it stand for, or -1.
constexpr int fullAsciiOf(char shift, char letter) {
  if (letter < 'A' || letter > 'Z') return -1;
  const int index = letter - 'A';
  if (shift == '$') return 1 + index;
  if (shift == '/') return '!' + index;
  if (shift == '+') return 'a' + index;
  return "\x1B\x1C\x1D\x1E\x1F;<=>?[\\]^_{|}~\x7F\0@`\x7F\x7F\x7F"[index];
}

}  // namespace guardbar
