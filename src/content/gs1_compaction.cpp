#include "content/gs1_compaction.hpp"

#include <utility>

#include "content/gs1.hpp"

namespace guardbar {

int Gs1Unpacker::unpack(BitReader bits, void (*readFields)(Gs1Unpacker&), std::span<char> text) {
  // A symbol's check covers the bits and not their meaning, so only the text can tell the two rules apart.
  for (const bool staysAfterFnc1 : {false, true}) {
    Gs1Unpacker unpacker(bits, text, staysAfterFnc1);
    readFields(unpacker);
    while (unpacker.text().ends_with(kGs1Separator)) --unpacker.length_;
    if (unpacker.isValid_ && (!unpacker.metFnc1AmongLetters_ || isWellFormedGs1(unpacker.text())))
      return static_cast<int>(unpacker.length_);
    if (!unpacker.metFnc1AmongLetters_) break;
  }
  return 0;
}

int Gs1Unpacker::take(int count) {
  require(count <= bitsLeft());
  return bits_.read(count);
}

bool Gs1Unpacker::takeIf(int bits, int count) {
  if (count > bitsLeft() || peek(count) != bits) return false;
  take(count);
  return true;
}

void Gs1Unpacker::put(int letter) {
  require(length_ < text_.size());
  if (isValid_) text_[length_++] = static_cast<char>(letter);
}

void Gs1Unpacker::append(int letter) {
  const std::string_view implied = std::exchange(implied_, {});
  if (letter == kGs1Separator) {
    if (implied.empty()) put(letter);
    implied_ = std::exchange(impliedNext_, {});
    return;
  }
  for (const char digit : implied) put(digit);
  put(letter);
}

void Gs1Unpacker::appendNumber(int number, int digits) {
  if (digits > 1) appendNumber(number / 10, digits - 1);
  require(digits > 1 || number < 10);
  append('0' + number % 10);
}

void Gs1Unpacker::appendDate(int date) {
  appendNumber(date / 384, 2);
  appendNumber(date % 384 / 32 + 1, 2);
  appendNumber(date % 32, 2);
}

/// Ends where too few bits are left for a character. The padding is latches, which add no text.
void Gs1Unpacker::appendGeneral(Mode mode) {
  mode_ = mode;
  while (isValid_ && bitsLeft() >= (mode_ == Mode::Numeric ? 4 : 5)) {
    if (mode_ == Mode::Numeric) {
      takeNumeric();
    } else {
      takeLetter();
    }
  }
}

void Gs1Unpacker::appendDigitOrSeparator(int value) { append(value == 10 ? kGs1Separator : '0' + value); }

void Gs1Unpacker::takeNumeric() {
  if (takeIf(0b0000, 4)) {
    mode_ = Mode::Alphanumeric;
  } else if (bitsLeft() < 7) {  // A last, odd digit.
    const int digit = take(4) - 1;
    require(digit <= 10);
    appendDigitOrSeparator(digit);
  } else {
    const int pair = take(7) - 8;
    appendDigitOrSeparator(pair / 11);
    appendDigitOrSeparator(pair % 11);
  }
}

void Gs1Unpacker::takeLetter() {
  if (takeIf(0b000, 3)) {
    mode_ = Mode::Numeric;
  } else if (takeIf(0b00100, 5)) {
    mode_ = mode_ == Mode::Iso646 ? Mode::Alphanumeric : Mode::Iso646;
  } else if (peek(1) == 0) {
    const int value = take(5) - 5;
    appendDigitOrSeparator(value);
    metFnc1AmongLetters_ |= value == 10;
    if (value == 10 && !staysAfterFnc1_) mode_ = Mode::Numeric;
  } else if (mode_ == Mode::Alphanumeric) {
    const int value = take(6) - 32;
    value < 26 ? append('A' + value) : appendFrom("*,-./", value - 26);
  } else if (peek(7) < 116) {
    const int value = take(7) - 64;
    append(value < 26 ? 'A' + value : 'a' + value - 26);
  } else {
    appendFrom("!\"%&'()*+,-./:;<=>?_ ", take(8) - 232);
  }
}

void Gs1Unpacker::appendFrom(std::string_view letters, std::size_t index) {
  require(index < letters.size());
  if (isValid_) append(letters[index]);
}

}  // namespace guardbar
